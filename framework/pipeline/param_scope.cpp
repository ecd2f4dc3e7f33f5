#include "framework/pipeline/param_scope.hpp"

#include <algorithm>

#include "framework/pipeline/file_use.hpp"
#include "framework/pipeline/param_values.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// Fills in what `decl` leaves unsaid from the inner declaration that it shadows.
void inherit(ParamDecl& decl, const ParamDecl& inner) {
  const ParamInfo own = decl.info;
  if (!decl.typed) decl.info = inner.info;
  decl.info.required = own.required;
  decl.info.help = own.help.empty() ? inner.info.help : own.help;
  if (!decl.fallback.is_null()) decl.info.fallback = own.fallback;
}

/// How a parameter's value is resolved to a node or a preset holds in every pipeline that shares
/// it.
void inherit_naming(ParamDecl& decl, const ParamDecl& inner) {
  if (inner.or_node) decl.info.choices = inner.info.choices;
  decl.or_node = decl.or_node || inner.or_node;
  if (decl.family.empty()) decl.family = inner.family;
  decl.is_main = decl.is_main || inner.is_main;
  if (decl.preset.is_null()) decl.preset = inner.preset;
}

void append(std::vector<std::string>& names, const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
}

void absorb(Setting& whole, const Setting& part) {
  if (whole.missing.empty()) whole.missing = part.missing;
  append(whole.sources, part.sources);
  append(whole.deciders, part.deciders);
  if (whole.named_by.empty()) whole.named_by = part.named_by;
  whole.is_main = whole.is_main || part.is_main;
}

/// The name in text that is only `$name` or `${name}`; otherwise empty.
std::string whole_reference(std::string_view text) {
  if (!text.starts_with('$')) return "";
  text.remove_prefix(1);
  if (text.starts_with('{') && text.ends_with('}')) text = text.substr(1, text.size() - 2);
  return is_pipeline_name(text) ? std::string(text) : "";
}

Yaml fallback_of(const ParamInfo& info, const Place& place, const ParamScope::Use& values) {
  if (const auto own = values.defaults.find(info.name); own != values.defaults.end())
    return own->second.value;
  return info.fallback.empty() ? Yaml{} : Yaml::scalar(info.fallback, place);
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

ParamScope::ParamScope(const PipelineFile& file, Use use, std::vector<Fault>& faults)
    : file_(file), use_(std::move(use)), declarations_(file.params.begin(), file.params.end()) {
  for (ParamDecl& decl : declarations_) names_[decl.info.name] = {&decl, true};
  settle_defaults(faults);
  Claim for_all;
  for (const ParamDecl& decl : declarations_) {
    for_all.decl = std::make_shared<ParamDecl>(decl);
    pass_on(for_all, use_.is_on);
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
    if (const auto found = names_.find(name); found != names_.end())
      take_default(*found->second.decl, fallback);
  }
}

std::string ParamScope::key_for(const std::string& name, const Owner* owner) const {
  if (owner == nullptr) return name;
  for (const auto& given : use_.given) {
    if (owner->qualifies(given.first, name)) return given.first;
  }
  const auto found = names_.find(name);
  if (found == names_.end() || found->second.is_shared) return name;
  const auto is_ahead = [&](const Claim& claim) {
    return claim.owner.is_main && !claim.owner.shares_with(*owner);
  };
  return std::ranges::any_of(found->second.claims, is_ahead) ? owner->name + "." + name : name;
}

Setting ParamScope::from_presets(const std::string& name, Setting setting) const {
  for (const Preset& preset : presets_) {
    const Yaml* value = preset.values->find(name);
    // An exact match with another parameter wins over a loose match with this one.
    if (value == nullptr || (value->key != name && find(value->key) != nullptr)) continue;
    if (setting.origin == Origin::fallback)
      return {
          .value = *value, .origin = Origin::preset, .sources = setting.sources, .preset = preset};
    if (setting.origin == Origin::given && setting.overridden == nullptr)
      setting.overridden = value;
  }
  return setting;
}

Setting ParamScope::strongest(const std::string& name, const std::string& key,
                              const Owner* owner) const {
  Setting setting;
  if (const auto given = use_.given.find(key); given != use_.given.end()) {
    setting = given->second;
    // `name=` on the command line clears a default; an unset `$name` in `with` does not.
    if (!setting.is_set() && (use_.enclosing == nullptr || !setting.missing.empty()))
      return setting;
    if (setting.is_set() && setting.origin == Origin::fallback) return setting;
  } else if (defers(name)) {
    setting = use_.enclosing->lookup(name, use_.owner ? &*use_.owner : owner);
  }
  setting = from_presets(name, std::move(setting));
  if (setting.origin != Origin::fallback) return setting;
  if (const auto own = use_.defaults.find(name); own != use_.defaults.end() && !setting.is_set()) {
    setting.value = own->second.value;
    setting.named_by = own->second.named_by;
    setting.is_main = own->second.is_main;
    append(setting.deciders, own->second.deciders);
    if (setting.is_set()) setting.missing.clear();
  }
  return setting;
}

Setting ParamScope::lookup(const std::string& name, const Owner* owner) const {
  const std::string key = key_for(name, owner);
  Setting setting = strongest(name, key, owner);
  if (use_.enclosing == nullptr) setting.sources = {key};
  const auto is_required_here = [&](const ParamDecl& own) {
    return own.info.name == name && own.info.required;
  };
  if (!setting.is_set() && setting.missing.empty() &&
      std::ranges::any_of(file_.params, is_required_here))
    setting.missing = name;
  const ParamDecl* decl = find(name);
  if (decl != nullptr && !decl->family.empty()) qualify(setting.value, decl->family);
  return setting;
}

Setting ParamScope::value_of(const ParamDecl& decl, const Owner* owner) const {
  Setting setting = lookup(decl.info.name, owner);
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
  if (const ParamDecl* decl = find(name)) {
    Setting setting = value_of(*decl);
    if (setting.named_by.empty() || decl->is_main) setting.named_by = name;
    setting.is_main = setting.is_main || decl->is_main;
    return setting;
  }
  faults.push_back({place, "unknown parameter " + in_quotes("$" + name) +
                               ", which 'params' must declare" + suggest(name, names())});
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
                            (value.empty() && equal_ignoring_case(item.key, "unset")) ||
                            (equal_ignoring_case(item.key, "function") && python_use(value)));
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

void ParamScope::expose(Claim claim, bool is_on) {
  const ParamDecl& decl = *claim.decl;
  Name& name = names_[decl.info.name];
  const bool is_first_main =
      is_on && claim.owner.is_main && !name.is_shared &&
      std::ranges::none_of(name.claims, [](const Claim& other) { return other.owner.is_main; });
  if (name.decl == nullptr || is_first_main) {
    if (name.decl == nullptr) name.decl = &declarations_.emplace_back();
    *name.decl = decl;
    if (const auto own = use_.defaults.find(decl.info.name); own != use_.defaults.end())
      take_default(*name.decl, own->second);
  } else if (name.is_shared && !name.is_inherited) {
    inherit(*name.decl, decl);
    const auto is_own = [&](const ParamDecl& own) { return own.info.name == decl.info.name; };
    if (name.decl->fallback.is_null() && std::ranges::none_of(file_.params, is_own))
      name.decl->fallback = decl.fallback;
  }
  // A pipeline may declare a name just to read it. The first declaration with help says the rest.
  name.is_inherited = name.is_inherited || !decl.info.help.empty();
  name.is_shared = name.is_shared || claim.owner.name.empty() || decl.info.is_shared;
  if (name.is_shared) inherit_naming(*name.decl, decl);
  if (is_on && !claim.owner.name.empty()) name.claims.push_back(claim);
  pass_on(std::move(claim), is_on);
}

void ParamScope::pass_on(Claim claim, bool is_on) {
  const std::string name = claim.decl->info.name;
  if (!defers(name)) return;
  if (use_.owner) claim.owner = *use_.owner;
  if (const auto own = use_.defaults.find(name); own != use_.defaults.end()) {
    const auto changed = std::make_shared<ParamDecl>(*claim.decl);
    take_default(*changed, own->second);
    claim.decl = changed;
  }
  use_.enclosing->expose(std::move(claim), is_on);
}

ParamScope& ParamScope::holder_of(const std::string& name) {
  return defers(name) ? use_.enclosing->holder_of(name) : *this;
}

std::vector<Claim> ParamScope::claims_on(const std::string& key) const {
  const auto found = names_.find(std::string_view(key).substr(key.rfind('.') + 1));
  if (found == names_.end()) return {};
  std::vector<Claim> claims = found->second.claims;
  if (key != found->first)
    std::erase_if(claims,
                  [&](const Claim& claim) { return !claim.owner.qualifies(key, found->first); });
  return claims;
}

bool ParamScope::knows(const std::string& name) const {
  return names_.contains(name) || !claims_on(name).empty();
}

std::vector<Claim> ParamScope::claims_by_full_name() const {
  std::map<std::string, Claim> by_key;
  for (const auto& [name, entry] : names_) {
    for (const Claim& claim : entry.claims) {
      if (std::string key = key_for(name, &claim.owner); key != name)
        by_key.try_emplace(std::move(key), claim);
    }
  }
  std::vector<Claim> claims;
  claims.reserve(by_key.size());
  for (auto& entry : by_key) claims.push_back(std::move(entry.second));
  return claims;
}

std::vector<AmbiguousName> ParamScope::ambiguous_names() const {
  std::vector<AmbiguousName> ambiguous;
  for (const auto& [key, setting] : use_.given) {
    const auto bare = names_.find(key);
    if (!setting.is_set() || (bare != names_.end() && bare->second.is_shared)) continue;
    std::vector<Claim> claims = claims_on(key);
    // An owner that has a value by the qualified name does not claim the bare one.
    std::erase_if(claims, [&, &key = key](const Claim& claim) {
      const std::string own = key_for(claim.decl->info.name, &claim.owner);
      return own != key && use_.given.contains(own);
    });
    if (claims.size() > 1) ambiguous.push_back({key, setting.value.place, std::move(claims)});
  }
  return ambiguous;
}

std::vector<std::string> ParamScope::names() const {
  std::vector<std::string> result;
  result.reserve(declarations_.size());
  for (const ParamDecl& decl : declarations_) result.push_back(decl.info.name);
  return result;
}

const ParamDecl* ParamScope::find(const std::string& name) const {
  const auto found = names_.find(name);
  return found == names_.end() ? nullptr : found->second.decl;
}

void expose_param(const ParamInfo& info, const Place& place, std::size_t node,
                  const ParamScope::Use& values) {
  if (!values.is_exposed || values.given.contains(info.name)) return;
  const auto decl = std::make_shared<ParamDecl>(
      ParamDecl{.info = info, .typed = true, .fallback = fallback_of(info, place, values)});
  if (const auto own = values.defaults.find(info.name); own != values.defaults.end())
    take_default(*decl, own->second);
  values.enclosing->expose({*values.owner, decl, node}, values.is_on);
}

Setting node_setting(const ParamInfo& info, const Place& place, const ParamScope::Use& values) {
  Setting setting;
  if (const auto given = values.given.find(info.name); given != values.given.end()) {
    setting = given->second;
  } else if (values.is_exposed) {
    setting = values.enclosing->lookup(info.name, &*values.owner);
  }
  if (!setting.is_set()) {
    setting.is_cleared = setting.origin == Origin::given;
    setting.value = fallback_of(info, place, values);
    setting.origin = Origin::fallback;
  }
  return setting;
}

}  // namespace slicegraph
