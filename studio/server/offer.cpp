#include "offer.hpp"

#include <algorithm>
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

const std::vector<std::string> shipped_pipelines{"improve", "fdm", "resin", "studio"};

/// A user's pipeline may pass text on to a `use` in a branch that is not taken yet.
bool is_text_that_names_a_file(const Outline::Param& param, const std::string& value) {
  return param.info.type == ParamType::text &&
         std::ranges::any_of(split(value, ","), [](std::string_view item) {
           const std::filesystem::path path(trim(item));
           std::error_code unreadable;
           return (path.has_extension() || path.has_parent_path()) &&
                  is_regular_file(path, unreadable);
         });
}

}  // namespace

const Outline::Param* param_of(const Outline& outline, std::string_view name) {
  const auto found = std::ranges::find_if(
      outline.params, [&](const Outline::Param& param) { return param.info.name == name; });
  return found == outline.params.end() ? nullptr : &*found;
}

Offer::Offer(Workspace& workspace)
    : workspace_(workspace), pipelines_(shipped_pipelines), first_(workspace.given.pipeline) {
  if (!first_.empty() && !is_shipped(first_)) pipelines_.insert(pipelines_.begin(), first_);
  Values values = workspace.given.values;
  values.erase("saliency");
  std::exception_ptr refusal;
  for (const std::string& pipeline : first_.empty() ? pipelines_for(values) : std::vector{first_}) {
    try {
      std::ignore = workspace.host.outline(pipeline, values);
      first_ = pipeline;
      return;
    } catch (const std::runtime_error&) {
      refusal = std::current_exception();
    }
  }
  std::rethrow_exception(refusal);
}

bool Offer::is_shipped(const std::string& pipeline) {
  return std::ranges::count(shipped_pipelines, pipeline) > 0;
}

std::vector<std::string> Offer::pipelines_for(const Values& values) {
  Values machine;
  for (const char* name : {"machine", "process"}) {
    if (const auto found = values.find(name);
        found != values.end() && (machine.empty() || found->second.find('.') == std::string::npos))
      machine.insert(*found);
  }
  std::vector<std::string> fitting = pipelines_;
  if (machine.empty()) return fitting;
  const auto planning = outline("studio", machine);
  const std::string& process = param_of(*planning, "process")->value;
  std::erase_if(fitting, [&](const std::string& pipeline) {
    if (pipeline == "resin") return process == "filament" || process == "laser";
    return (pipeline == "improve" || pipeline == "fdm") &&
           (process == "resin" || process == "laser");
  });
  return fitting;
}

std::shared_ptr<const Outline> Offer::outline_with(const std::string& pipeline,
                                                   const Values& parts) {
  return outlines_.of({pipeline, parts}, [&] {
    return std::make_shared<const Outline>(workspace_.host.outline(pipeline, parts));
  });
}

std::shared_ptr<const Outline> Offer::outline(const std::string& pipeline, const Values& values) {
  // A part may bring parameters that name further parts.
  for (Values parts;;) {
    auto known = outline_with(pipeline, parts);
    const std::size_t count = parts.size();
    for (const auto& [name, value] : values) {
      const Outline::Param* param = param_of(*known, name);
      if (param == nullptr || !param->names_a_part || parts.contains(name)) continue;
      if (!value.empty() && !is_given(name, value) &&
          std::ranges::count(names_for(pipeline, name), value) == 0) {
        throw BadInput("{} cannot be {} here; other files can be given on the command line", name,
                       in_quotes(value));
      }
      parts[name] = value;
    }
    if (parts.size() == count) return known;
  }
}

Values Offer::permitted(const Values& values, const Outline& outline) const {
  Values result;
  for (const auto& [name, value] : values) {
    const Outline::Param* param = param_of(outline, name);
    if (param == nullptr) continue;
    const bool is_closed =
        !is_open(*param) || (!param->names_a_part && is_text_that_names_a_file(*param, value));
    if (is_closed && !is_given(name, value))
      throw BadInput("{} can only be set on the command line", name);
    result[name] = value;
  }
  return result;
}

std::vector<std::string> Offer::names_for(const std::string& pipeline, const std::string& param) {
  return names_.of({pipeline, param}, [&] {
    std::vector<std::string> names = workspace_.host.names_for(pipeline, param);
    const Values& given = workspace_.given.values;
    if (const auto own = given.find(param);
        own != given.end() && !own->second.empty() && std::ranges::count(names, own->second) == 0)
      names.push_back(own->second);
    return names;
  });
}

bool Offer::is_open(const Outline::Param& param) {
  // The studio sets these itself.
  const std::string& name = param.info.name;
  return (param.names_a_part || !param.reaches_a_file) && name != "report" && name != "contours" &&
         name != "curve" && name != "group";
}

bool Offer::is_given(const std::string& name, const std::string& value) const {
  const auto own = workspace_.given.values.find(name);
  return own != workspace_.given.values.end() && own->second == value;
}

}  // namespace slicegraph
