#include "framework/pipeline/param_scope.hpp"

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

template <class Decls>
auto* find_in(Decls& decls, const std::string& name) {
  const auto found = std::ranges::find(decls, name, [](const ParamDecl& d) { return d.info.name; });
  return found == decls.end() ? nullptr : &*found;
}

/// Fills in what `decl` leaves unsaid from the declaration that it stands in front of.
void inherit(ParamDecl& decl, const ParamDecl& inner) {
  const ParamInfo own = decl.info;
  if (!decl.typed) decl.info = inner.info;
  decl.info.required = own.required;
  decl.info.help = own.help.empty() ? inner.info.help : own.help;
  if (!decl.fallback.is_null()) decl.info.fallback = own.fallback;
  if (decl.family.empty()) decl.family = inner.family;
  if (decl.preset.is_null()) {
    decl.preset = inner.preset;
    decl.settings_of = inner.settings_of;
  }
}

void absorb(Setting& whole, const Setting& part) {
  if (whole.missing.empty()) whole.missing = part.missing;
  whole.sources.insert(whole.sources.end(), part.sources.begin(), part.sources.end());
}

/// The name in text that is only `$name` or `${name}`; otherwise empty.
std::string whole_reference(std::string_view text) {
  if (!text.starts_with('$')) return "";
  text.remove_prefix(1);
  if (text.starts_with('{') && text.ends_with('}')) text = text.substr(1, text.size() - 2);
  return is_pipeline_name(text) ? std::string(text) : "";
}

}  // namespace

ParamScope::ParamScope(const PipelineFile& file, std::map<std::string, Setting> given,
                       std::vector<ParamDecl> exposed_before)
    : ParamScope(file, std::move(given), std::move(exposed_before), nullptr) {
  outermost_ = true;
}

ParamScope::ParamScope(const PipelineFile& file, std::map<std::string, Setting> given,
                       std::vector<ParamDecl> exposed_before, ParamScope* outer)
    : file_(file), given_(std::move(given)), declarations_(file.params), outer_(outer) {
  for (ParamDecl& inner : exposed_before) {
    if (ParamDecl* own = find_in(declarations_, inner.info.name)) {
      inherit(*own, inner);
    } else {
      declarations_.push_back(std::move(inner));
    }
  }
  for (const ParamDecl& decl : declarations_) {
    if (defers(decl.info.name) && find_in(file.params, decl.info.name) != nullptr) {
      outer_->expose(decl);
    }
  }
}

Setting ParamScope::strongest(const std::string& name) const {
  Setting setting;
  if (const auto given = given_.find(name); given != given_.end()) {
    setting = given->second;
    // `name=` on the command line clears a default; an unset `$name` in `with` does not.
    if (outermost_ || setting.is_set() || !setting.missing.empty()) return setting;
  } else if (outer_ != nullptr) {
    setting = outer_->lookup(name);
  }
  if (setting.origin != Origin::fallback) return setting;

  for (const Yaml* preset : presets_) {
    // A key that is one parameter's name is no other spelling of another's.
    const Yaml* value = preset->find(name);
    if (value != nullptr && (value->key == name || find(value->key) == nullptr))
      return {*value, Origin::preset, "", setting.sources};
  }
  if (const ParamDecl* decl = find_in(file_.params, name); decl != nullptr && !setting.is_set()) {
    setting.value = decl->fallback;
    if (setting.is_set()) setting.missing.clear();
  }
  return setting;
}

Setting ParamScope::lookup(const std::string& name) const {
  Setting setting = strongest(name);
  if (outermost_) setting.sources = {name};
  const ParamDecl* own = find_in(file_.params, name);
  if (own != nullptr && own->info.required && !setting.is_set() && setting.missing.empty()) {
    setting.missing = name;
  }
  const ParamDecl* decl = find(name);
  if (decl != nullptr && !decl->family.empty() && setting.value.is_scalar() &&
      setting.value.text.find_first_of("./") == std::string::npos) {
    setting.value.text = decl->family + "." + setting.value.text;
  }
  return setting;
}

Setting ParamScope::value_of(const ParamDecl& decl) const {
  Setting setting = lookup(decl.info.name);
  if (!setting.is_set() && setting.origin == Origin::fallback) setting.value = decl.fallback;
  // A declared type also settles how the value is spelled, for `use` and `when`.
  if (decl.typed && setting.value.is_scalar()) {
    if (!decl.info.choices.empty() && decl.info.type == ParamType::text) {
      // What is none of the choices is reported as such, and must not be looked for as a node too.
      const auto choice = std::ranges::find_if(decl.info.choices, [&](const std::string& each) {
        return equal_ignoring_case(each, setting.value.text);
      });
      setting.value =
          choice == decl.info.choices.end() ? Yaml{} : Yaml::scalar(*choice, setting.value.place);
    }
    if (decl.info.type == ParamType::flag && parse_flag(setting.value.text) == false) {
      setting.value.text = "false";
    }
  }
  return setting;
}

Setting ParamScope::reference(const std::string& name, const Place& place,
                              std::vector<Fault>& faults) const {
  if (const ParamDecl* decl = find(name)) return value_of(*decl);
  faults.push_back({place, "unknown parameter " + in_quotes("$" + name) + suggest(name, names())});
  return {.missing = name, .sources = {name}};
}

Setting ParamScope::interpolate(const Yaml& written, std::vector<Fault>& faults) const {
  Setting result{Yaml::scalar("", written.place), Origin::given};
  bool complete = true;
  std::string_view rest = written.text;
  for (auto open = rest.find('$'); open != std::string_view::npos; open = rest.find('$')) {
    result.value.text += rest.substr(0, open);
    rest.remove_prefix(open);
    if (!rest.starts_with("${")) {
      result.value.text += '$';
      rest.remove_prefix(rest.starts_with("$$") ? 2 : 1);
      continue;
    }
    const auto close = rest.find('}');
    if (close == std::string_view::npos) {
      faults.push_back({written.place, "'${' has no closing '}'"});
      break;
    }
    const Setting part = reference(std::string(rest.substr(2, close - 2)), written.place, faults);
    // A path that starts with a parameter is relative to wherever that was written.
    if (rest.size() == written.text.size() && part.is_set()) result.value.place = part.value.place;
    absorb(result, part);
    complete = complete && part.is_set();
    result.value.text += as_typed(part.value);
    rest.remove_prefix(close + 1);
  }
  result.value.text += rest;
  if (!complete) return {.missing = result.missing, .sources = result.sources};
  return result;
}

Setting ParamScope::substitute(const Yaml& written, std::vector<Fault>& faults) const {
  if (written.is_null()) return {};
  if (written.is_scalar()) {
    const std::string name = whole_reference(written.text);
    return name.empty() ? interpolate(written, faults) : reference(name, written.place, faults);
  }
  Setting result{{.kind = written.kind, .place = written.place}, Origin::given};
  for (const Yaml& item : written.items) {
    Setting part = substitute(item, faults);
    absorb(result, part);
    part.value.key = item.key;
    if (part.is_set()) result.value.items.push_back(std::move(part.value));
  }
  return result;
}

void ParamScope::expose(const ParamDecl& decl) {
  if (find_in(exposed_, decl.info.name) == nullptr) exposed_.push_back(decl);
  if (defers(decl.info.name)) outer_->expose(decl);
}

std::vector<std::string> ParamScope::names() const {
  std::vector<std::string> result;
  result.reserve(declarations_.size());
  for (const ParamDecl& decl : declarations_) result.push_back(decl.info.name);
  return result;
}

const ParamDecl* ParamScope::find(const std::string& name) const {
  return find_in(declarations_, name);
}

}  // namespace slicegraph
