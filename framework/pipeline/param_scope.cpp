#include "framework/pipeline/param_scope.hpp"

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

template <class Decls>
auto* find_in(Decls& decls, const std::string& name) {
  const auto found =
      std::ranges::find_if(decls, [&](const ParamDecl& d) { return d.info.name == name; });
  return found == decls.end() ? nullptr : &*found;
}

/// Fills in what `decl` leaves unsaid from the declaration that it stands in front of.
void inherit(ParamDecl& decl, const ParamDecl& inner) {
  const ParamInfo own = decl.info;
  if (!decl.typed) decl.info = inner.info;
  decl.info.required = own.required;
  decl.info.help = own.help.empty() ? inner.info.help : own.help;
  if (!decl.fallback.is_null()) decl.info.fallback = own.fallback;
  decl.or_node = decl.or_node || inner.or_node;
  if (decl.family.empty()) decl.family = inner.family;
  if (decl.preset.is_null()) {
    decl.preset = inner.preset;
    decl.settings_of = inner.settings_of;
  }
}

void append(std::vector<std::string>& names, const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
}

void absorb(Setting& whole, const Setting& part) {
  if (whole.missing.empty()) whole.missing = part.missing;
  append(whole.sources, part.sources);
  append(whole.deciders, part.deciders);
}

/// The name in text that is only `$name`, `${name}` or `${asked.name}`; otherwise empty.
std::string whole_reference(std::string_view text) {
  if (!text.starts_with('$')) return "";
  text.remove_prefix(1);
  if (!text.starts_with('{') || !text.ends_with('}'))
    return is_pipeline_name(text) ? std::string(text) : "";
  text = text.substr(1, text.size() - 2);
  return std::ranges::all_of(split(text, "."), is_pipeline_name) ? std::string(text) : "";
}

/// Makes each bare name in `value` that of a node of the family.
void qualify(Yaml& value, const std::string& family) {
  std::vector<Yaml> names = names_in(value);
  for (Yaml& name : names) {
    if (is_bare_name(name)) name.text = family + "." + name.text;
  }
  if (value.is_list()) {
    value.items = std::move(names);
  } else if (value.is_scalar()) {
    value.text = as_typed({.kind = Yaml::Kind::list, .items = std::move(names)});
  }
}

}  // namespace

void take_default(ParamDecl& decl, const Setting& fallback) {
  decl.fallback = fallback.value;
  decl.info.fallback = as_typed(fallback.value);
  if (fallback.is_set()) decl.info.required = false;
}

std::vector<Yaml> names_in(const Yaml& value) {
  std::vector<Yaml> names;
  for (const Yaml& item : value.items) std::ranges::move(names_in(item), std::back_inserter(names));
  if (!value.is_scalar()) return names;
  std::error_code ignored;
  if (value.text.find(',') == std::string::npos ||
      std::filesystem::exists(path_from(value.place, value.text), ignored))
    return {value};
  for (const std::string_view piece : split(value.text, ",")) {
    if (!piece.empty()) names.push_back(Yaml::scalar(std::string(piece), value.place));
  }
  return names;
}

ParamScope::ParamScope(const PipelineFile& file, Use use,
                       const std::vector<ParamDecl>& exposed_before, std::vector<Fault>& faults)
    : file_(file), use_(std::move(use)), declarations_(file.params) {
  declarations_.reserve(file.params.size() + exposed_before.size());
  exposed_.reserve(exposed_before.size());
  for (const ParamDecl& inner : exposed_before) {
    if (ParamDecl* own = find_in(declarations_, inner.info.name)) {
      inherit(*own, inner);
    } else {
      declarations_.push_back(inner);
    }
  }
  settle_defaults(faults);
  for (std::size_t i = 0; i < file.params.size(); ++i) {
    if (defers(declarations_[i].info.name)) use_.enclosing->expose(declarations_[i]);
  }
}

/// A default that is a choice sees only the defaults before it, so they cannot form a cycle.
void ParamScope::settle_defaults(std::vector<Fault>& faults) {
  for (ParamDecl& decl : declarations_) {
    if (is_choice(decl.fallback)) decl.fallback = {};
  }
  for (const ParamDecl& decl : file_.params) {
    if (decl.fallback.is_null() || use_.defaults.contains(decl.info.name)) continue;
    Setting fallback = is_choice(decl.fallback) ? choose(decl.fallback, faults)  //
                                                : Setting{decl.fallback};
    use_.defaults[decl.info.name] = std::move(fallback);
  }
  for (const auto& [name, fallback] : use_.defaults) {
    if (ParamDecl* decl = find_in(declarations_, name)) take_default(*decl, fallback);
  }
}

Setting ParamScope::Asked::value_of(const std::string& key) const {
  const auto found = answers.values.find(key);
  if (found == answers.values.end() || found->second.empty()) return {};
  return {.value = Yaml::scalar(found->second, place),
          .origin = answers.firm.contains(key) ? Origin::given : Origin::preset,
          .is_answer = true};
}

Setting ParamScope::from_presets(const std::string& name, Setting setting) const {
  for (const Preset& preset : presets_) {
    // A key that is one parameter's name is no other spelling of another's.
    const Yaml* value = setting.origin == Origin::fallback ? preset.values->find(name) : nullptr;
    if (value != nullptr && (value->key == name || find(value->key) == nullptr))
      setting = {*value, Origin::preset, "", setting.sources, {}, preset.is_assumed};
  }
  if (setting.origin != Origin::fallback && !setting.is_assumed) return setting;
  for (const Asked& asked : asked_) {
    Setting answer = asked.value_of(name);
    if (!answer.is_set()) continue;
    answer.sources = std::move(setting.sources);
    return answer;
  }
  return setting;
}

Setting ParamScope::strongest(const std::string& name) const {
  Setting setting;
  if (const auto given = use_.given.find(name); given != use_.given.end()) {
    setting = given->second;
    // `name=` on the command line clears a default; an unset `$name` in `with` does not.
    if (use_.enclosing == nullptr || setting.is_set() || !setting.missing.empty()) return setting;
  } else if (use_.is_exposed) {
    setting = use_.enclosing->lookup(name);
  }
  setting = from_presets(name, std::move(setting));
  if (setting.origin != Origin::fallback) return setting;
  if (const auto own = use_.defaults.find(name); own != use_.defaults.end() && !setting.is_set()) {
    setting.value = own->second.value;
    append(setting.deciders, own->second.deciders);
    if (setting.is_set()) setting.missing.clear();
  }
  return setting;
}

Setting ParamScope::lookup(const std::string& name) const {
  Setting setting = strongest(name);
  if (use_.enclosing == nullptr) setting.sources = {name};
  const ParamDecl* own = find_in(file_.params, name);
  if (own != nullptr && own->info.required && !setting.is_set() && setting.missing.empty()) {
    setting.missing = name;
  }
  const ParamDecl* decl = find(name);
  if (decl != nullptr && !decl->family.empty()) qualify(setting.value, decl->family);
  return setting;
}

const Preset* ParamScope::preset_named_by(const std::string& name) const {
  for (const Preset& preset : presets_) {
    if (preset.named_by.info.name == name) return &preset;
  }
  return use_.enclosing == nullptr || is_given(name) ? nullptr
                                                     : use_.enclosing->preset_named_by(name);
}

Setting ParamScope::preset_value(std::string_view node, const std::string& name) const {
  for (const ParamScope* scope = this; scope != nullptr; scope = scope->use_.enclosing) {
    if (scope->use_.enclosing != nullptr && scope->is_given(name)) break;
    for (const Preset& preset : scope->presets_) {
      const Yaml* value = preset.values->find(name);
      if (value != nullptr && std::ranges::count(preset.named_by.settings_of, node) > 0 &&
          preset_named_by(preset.named_by.info.name) == &preset)
        return {*value, Origin::preset};
    }
  }
  return {};
}

Setting ParamScope::value_of(const ParamDecl& decl) const {
  Setting setting = lookup(decl.info.name);
  if (!setting.is_set() && setting.origin == Origin::fallback) setting.value = decl.fallback;
  // A declared type also settles how the value is spelled, for `use` and `when`.
  if (decl.typed && setting.value.is_scalar() && (!decl.or_node || is_bare_name(setting.value))) {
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
  for (const Asked& asked : asked_) {
    if (name.starts_with(asked.name + "."))
      return asked.value_of(name.substr(asked.name.size() + 1));
  }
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

Setting ParamScope::choose(const Yaml& choice, std::vector<Fault>& faults) const {
  const Yaml& by = *choice.find("by");
  const Setting decider = substitute(by, faults);
  const std::string value = as_typed(decider.value);
  const auto found = std::ranges::find_if(choice.items, [&](const Yaml& item) {
    return &item != &by && (equal_ignoring_case(item.key, value) ||
                            (value.empty() && equal_ignoring_case(item.key, "unset")));
  });
  Setting chosen =
      substitute(found == choice.items.end() ? *choice.find("otherwise") : *found, faults);
  append(chosen.deciders, decider.sources);
  append(chosen.deciders, decider.deciders);
  if (chosen.missing.empty()) chosen.missing = decider.missing;
  return chosen;
}

Setting ParamScope::substitute(const Yaml& written, std::vector<Fault>& faults) const {
  if (written.is_null()) return {};
  if (is_choice(written)) return choose(written, faults);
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
  if (!defers(decl.info.name)) return;
  const auto own = use_.defaults.find(decl.info.name);
  if (own == use_.defaults.end()) return use_.enclosing->expose(decl);
  ParamDecl passed_on = decl;
  take_default(passed_on, own->second);
  use_.enclosing->expose(passed_on);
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

Setting node_setting(std::string_view node, const Place& place, const ParamInfo& info,
                     const ParamScope::Use& values) {
  ParamScope& scope = *values.enclosing;
  Yaml fallback = info.fallback.empty() ? Yaml{} : Yaml::scalar(info.fallback, place);
  const auto own = values.defaults.find(info.name);
  if (own != values.defaults.end()) fallback = own->second.value;
  Setting setting;
  if (const auto given = values.given.find(info.name); given != values.given.end()) {
    setting = given->second;
  } else {
    if (values.is_exposed) {
      ParamDecl decl{.info = info, .typed = true, .fallback = fallback};
      if (own != values.defaults.end()) take_default(decl, own->second);
      scope.expose(decl);
      setting = scope.lookup(info.name);
    }
    if (setting.origin == Origin::fallback) {
      if (Setting preset = scope.preset_value(node, info.name); preset.is_set()) return preset;
    }
  }
  if (!setting.is_set()) {
    setting.value = std::move(fallback);
    setting.origin = Origin::fallback;
  }
  return setting;
}

}  // namespace slicegraph
