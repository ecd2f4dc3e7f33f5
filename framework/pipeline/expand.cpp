#include "framework/pipeline/expand.hpp"

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "framework/pipeline/wiring.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t most_nodes = 10'000;
constexpr int most_passes = 8;

/// The parameters that the nodes of each use of a pipeline expose, by the prefix of their ids.
using Exposures = std::map<std::string, std::vector<ParamDecl>>;

bool same_names(const Exposures& a, const Exposures& b) {
  const auto name = [](const ParamDecl& decl) { return decl.info.name; };
  return std::ranges::equal(a, b, [&](const auto& x, const auto& y) {
    return x.first == y.first && std::ranges::equal(x.second, y.second, {}, name, name);
  });
}

std::vector<std::string> param_names(const Node& node) {
  std::vector<std::string> names;
  names.reserve(node.param_slots.size());
  for (const ParamSlot* slot : node.param_slots) names.push_back(slot->info.name);
  return names;
}

Fault unknown_param(const std::string& name, const Place& place, std::string_view owner,
                    const std::vector<std::string>& valid) {
  return {place,
          fmt::format("{} has no parameter {}{}", owner, in_quotes(name), suggest(name, valid))};
}

/// One pass over a pipeline and those that it uses.
class Pass {
 public:
  Pass(Catalog& catalog, OffNodes off_nodes, Exposures before)
      : catalog_(catalog), off_nodes_(off_nodes), before_(std::move(before)) {}

  FlatPipeline flat;
  Exposures exposures;

  void run(const Request& request) {
    attempt(request.place_of(""), [&] {
      flat.file = &catalog_.library.pipeline(Yaml::scalar(request.pipeline, command_line()),
                                             flat.faults, &flat.files);
    });
    if (flat.file == nullptr || !flat.file->readable) return;

    std::map<std::string, Setting> given;
    for (const auto& [name, text] : request.values) {
      given[name] = {text.empty() ? Yaml{} : Yaml::scalar(text, request.place_of(name)),
                     Origin::given};
    }
    ParamScope scope(*flat.file, given, before_[""]);
    Instance root{.file = flat.file};
    open(root, scope, "");
    for (const auto& value : request.values) {
      check_param_name(value.first, request.place_of(value.first), request.pipeline, scope.names());
    }
    for (const ParamDecl& decl : scope.declarations()) {
      flat.params.push_back({decl, scope.value_of(decl)});
    }
    connect_wires(root, flat);
  }

 private:
  /// Turns a refusal into a fault, after which the names of parameters cannot be judged.
  template <class Action>
  void attempt(const Place& place, Action action) {
    try {
      action();
    } catch (const BadInput& error) {
      flat.faults.push_back({place, error.what()});
      names_are_complete_ = false;
    }
  }

  void check_param_name(const std::string& name, const Place& place, std::string_view owner,
                        const std::vector<std::string>& valid) {
    if (!names_are_complete_ || std::ranges::count(valid, name) > 0) return;
    flat.faults.push_back(unknown_param(name, place, owner, valid));
  }

  /// Notes that a setting shapes the graph.
  Setting steer(Setting setting, const Place& place) {
    flat.steering.insert(setting.sources.begin(), setting.sources.end());
    if (setting.missing.empty()) return setting;
    if (setting.sources.empty()) {
      flat.faults.push_back({place, "the parameter '" + setting.missing + "' has no value"});
    } else {
      flat.missing.insert(setting.sources.front());
    }
    return setting;
  }

  void open(Instance& instance, ParamScope& scope, const std::string& prefix) {
    std::vector<std::pair<const ParamDecl*, const Yaml*>> presets;
    for (const ParamDecl& decl : scope.declarations()) {
      if (decl.preset.is_null() || scope.defers(decl.info.name)) continue;
      const Setting name = steer(scope.value_of(decl), decl.preset.place);
      if (!name.is_set()) continue;
      attempt(name.value.place, [&] {
        presets.emplace_back(
            &decl, &catalog_.library.preset(name.value, decl.preset, flat.faults, &flat.files));
        scope.add_preset(*presets.back().second);
      });
    }
    for (const ParamDecl& decl : instance.file->params) {
      if (!decl.typed) continue;
      std::ignore =
          parse_param(scope.lookup(decl.info.name).value, decl.info, decl.info.name, flat.faults);
    }
    for (const NodeDecl& decl : instance.file->nodes) {
      open_entry(instance, decl, scope, prefix + decl.id);
    }
    for (const auto& [decl, preset] : presets) check_preset_keys(*decl, *preset, scope);
    exposures[prefix] = scope.exposed();
  }

  void check_preset_keys(const ParamDecl& decl, const Yaml& preset, const ParamScope& scope) {
    std::vector<std::string> valid = scope.names();
    valid.insert(valid.end(), {"slicegraph", "about"});
    for (const std::string& node : decl.settings_of) {
      // Each may load a plugin.
      const auto is_known = [&](const Yaml& item) {
        return std::ranges::count(valid, item.key) > 0;
      };
      if (std::ranges::all_of(preset.items, is_known)) break;
      attempt(decl.preset.place, [&] {
        const auto more = param_names(*catalog_.registry.find(node).make());
        valid.insert(valid.end(), more.begin(), more.end());
      });
    }
    if (names_are_complete_) check_keys(preset, valid, flat.faults);
  }

  bool passes_when(const NodeDecl& decl, const ParamScope& scope) {
    if (decl.when.is_null()) return true;
    const Setting when = steer(scope.substitute(decl.when, flat.faults), decl.when.place);
    if (!when.missing.empty()) return true;
    const std::string text = as_typed(when.value);
    // A 0 is a value like any other number, unless its parameter is a flag.
    return !text.empty() && (text == "0" || parse_flag(text).value_or(true));
  }

  const Yaml& chosen_use(const NodeDecl& decl, const ParamScope& scope) {
    if (decl.cases.is_null()) return decl.use;
    const Yaml& by = *decl.cases.find("by");
    const std::string value = as_typed(steer(scope.substitute(by, flat.faults), by.place).value);
    const auto found = std::ranges::find_if(decl.cases.items, [&](const Yaml& item) {
      return &item != &by && equal_ignoring_case(item.key, value);
    });
    return found == decl.cases.items.end() ? decl.use : *found;
  }

  void open_entry(Instance& instance, const NodeDecl& decl, ParamScope& scope,
                  const std::string& id) {
    Instance::Entry& entry = instance.entries[decl.id];
    const bool on = passes_when(decl, scope) && instance.switched_on;
    if (!on) entry.kind = Instance::Entry::Kind::off;
    if (!on && off_nodes_ == OffNodes::skip) return;

    Setting use = scope.substitute(chosen_use(decl, scope), flat.faults);
    if (on) use = steer(use, decl.use.place);
    std::map<std::string, Setting> with;
    for (const Yaml& item : decl.with.items) with[item.key] = scope.substitute(item, flat.faults);
    if (!use.is_set()) {
      if (on && decl.expose) names_are_complete_ = false;
      if (on && use.missing.empty() && !decl.use.is_null()) {
        flat.faults.push_back({decl.use.place, in_quotes(decl.use.text) + " has no value"});
      }
      return;
    }

    const bool were_complete = names_are_complete_;
    attempt(use.value.place, [&] {
      if (++entry_count_ > most_nodes) throw BadInput("more than {} nodes", most_nodes);
      if (Library::names_pipeline(use.value.text)) {
        auto inner = std::make_unique<Instance>(Instance{
            &catalog_.library.pipeline(use.value, flat.faults, &flat.files), &instance, &decl, on});
        if (!inner->file->readable) {
          names_are_complete_ = false;
          return;
        }
        open_pipeline(*inner, scope, id, std::move(with));
        entry = {.kind = Instance::Entry::Kind::pipeline, .pipeline = std::move(inner)};
      } else {
        const NodeType type = catalog_.registry.find(use.value.text);
        entry = {.kind = Instance::Entry::Kind::node, .node = flat.nodes.size()};
        flat.nodes.push_back({id, decl.place, type.about, type.make, type.make(), on});
        configure(flat.nodes.back(), decl, scope, with);
      }
    });
    if (!decl.expose) names_are_complete_ = were_complete;
  }

  void open_pipeline(Instance& inner, ParamScope& scope, const std::string& id,
                     std::map<std::string, Setting> with) {
    std::string chain = inner.file->path.filename();
    std::size_t depth = 0;
    for (const Instance* user = inner.parent; user != nullptr; user = user->parent) {
      chain = fmt::format("{} -> {}", user->file->path.filename().string(), chain);
      if (user->file == inner.file) throw BadInput("the pipeline uses itself: {}", chain);
      if (++depth > deepest_nesting) {
        throw BadInput("pipelines are nested more than {} deep", deepest_nesting);
      }
    }
    const NodeDecl& decl = *inner.used_as;
    const std::string prefix = id + "/";
    ParamScope inner_scope(*inner.file, std::move(with), before_[prefix],
                           decl.expose ? &scope : nullptr);
    open(inner, inner_scope, prefix);
    for (const Yaml& item : decl.with.items) {
      check_param_name(item.key, item.key_place, decl.use.text, inner_scope.names());
    }
  }

  void configure(FlatNode& node, const NodeDecl& decl, ParamScope& scope,
                 const std::map<std::string, Setting>& with) {
    const auto valid = param_names(*node.instance);
    for (const Yaml& item : decl.with.items) {
      if (std::ranges::count(valid, item.key) > 0) continue;
      flat.faults.push_back(unknown_param(item.key, item.key_place, node.about.name, valid));
    }
    for (const ParamSlot* slot : node.instance->param_slots) {
      const ParamInfo& info = slot->info;
      const Yaml fallback =
          info.fallback.empty() ? Yaml{} : Yaml::scalar(info.fallback, decl.place);
      Setting& setting = node.settings.emplace_back();
      if (const auto given = with.find(info.name); given != with.end()) {
        setting = given->second;
      } else if (decl.expose) {
        scope.expose({.info = info, .typed = true, .fallback = fallback});
        setting = scope.lookup(info.name);
      }
      if (!setting.is_set()) {
        setting.value = fallback;
        setting.origin = Origin::fallback;
      }
    }
  }

  Catalog& catalog_;
  OffNodes off_nodes_;
  Exposures before_;
  std::size_t entry_count_ = 0;
  bool names_are_complete_ = true;
};

}  // namespace

Place command_line() { return Place("command line"); }

Place Request::place_of(const std::string& name) const {
  const auto found = places.find(name);
  return found == places.end() ? command_line() : Place(found->second);
}

FlatPipeline expand(const Request& request, Catalog& catalog, OffNodes off_nodes) {
  // Which parameters a pipeline has depends on its nodes, through `expose`, and which nodes it has
  // depends on its parameters, through `use`, `when` and presets. So go round until they agree.
  Exposures known;
  for (int count = 1;; ++count) {
    Pass pass(catalog, off_nodes, known);
    pass.run(request);
    if (same_names(pass.exposures, known)) return std::move(pass.flat);
    if (count == most_passes) {
      pass.flat.faults.push_back(
          {Place(pass.flat.file->path),
           "a node's 'use' or 'when' depends on a parameter that it exposes"});
      return std::move(pass.flat);
    }
    known = std::move(pass.exposures);
  }
}

}  // namespace slicegraph
