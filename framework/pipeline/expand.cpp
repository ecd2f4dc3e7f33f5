#include "framework/pipeline/expand.hpp"

#include <algorithm>

#include "framework/pipeline/ask.hpp"
#include "framework/pipeline/explain_unknown.hpp"
#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"
#include "framework/pipeline/python_use.hpp"
#include "framework/pipeline/wiring.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t most_nodes = 10'000;
constexpr int most_passes = 8;

/// What one pass learns of a use of a pipeline, and the next needs before it opens its nodes.
struct Lessons {
  std::vector<ParamDecl> exposed;
  std::vector<Preset> presets;  ///< Those that its nodes name in their `with`.

  bool operator==(const Lessons& other) const {
    const auto name = [](const ParamDecl& decl) -> const std::string& { return decl.info.name; };
    return std::ranges::equal(exposed, other.exposed, {}, name, name) &&
           std::ranges::equal(presets, other.presets, {}, &Preset::values, &Preset::values);
  }
};
/// By the prefix of the ids of its nodes.
using AllLessons = std::map<std::string, Lessons>;

/// A node's id within its group: `cusp` for metric.cusp, and `mine` for ../mine.yaml.
std::string member_name(const std::string& use) {
  std::string name = Library::names_pipeline(use) ? std::filesystem::path(use).stem().string()
                                                  : use.substr(use.rfind('.') + 1);
  if (const auto python = python_use(use)) name = python->short_name();
  std::ranges::replace_if(
      name, [](char c) { return !is_name_char(c); }, '_');
  return name;
}

/// The parameter in `family.${name}` or `family.${name}_suffix`; empty if `use` has another form.
std::string parameter_after_family(const Yaml& use) {
  const std::size_t dot = use.text.find(".${");
  const std::size_t close = use.text.find('}');
  if (dot == std::string::npos || close == std::string::npos || close < dot ||
      !is_name(use.text.substr(0, dot)) ||
      !std::ranges::all_of(use.text.substr(close + 1), is_name_char))
    return "";
  const std::string name = use.text.substr(dot + 3, close - dot - 3);
  return is_pipeline_name(name) ? name : "";
}

std::vector<std::string> param_names(const Node& node) {
  std::vector<std::string> names;
  names.reserve(node.param_slots.size());
  for (const ParamSlot* slot : node.param_slots) names.push_back(slot->info.name);
  return names;
}

/// All that a node's entry writes under the name of a parameter.
std::vector<const Yaml*> values_in(const NodeDecl& decl) {
  std::vector<const Yaml*> values;
  for (const Yaml* map : {&decl.with, &decl.defaults}) {
    for (const Yaml& item : map->items) values.push_back(&item);
  }
  if (!decl.repeat.is_null()) values.push_back(&decl.repeat);
  return values;
}

/// One pass over a pipeline and those that it uses.
class Pass {
 public:
  Pass(Catalog& catalog, OffNodes off_nodes, const AllLessons& before, std::vector<FlatNode> spare)
      : catalog_(catalog), off_nodes_(off_nodes), before_(before), spare_(std::move(spare)) {
    flat.nodes.reserve(spare_.size());
  }

  FlatPipeline flat;
  AllLessons lessons;
  std::vector<std::string> unknown;  ///< The names in the request that are no parameters.

  /// Leaves `flat` without parameters and wires if there is to be another pass.
  void run(const Request& request, bool is_last) {
    attempt(request.place_of(""), [&] {
      flat.file = &catalog_.library.pipeline(Yaml::scalar(request.pipeline, command_line()),
                                             flat.faults, &flat.files);
    });
    if (flat.file == nullptr || !flat.file->readable) return;

    SettingsByName given;
    for (const auto& [name, text] : request.values) {
      given[name] = {text.empty() ? Yaml{} : Yaml::scalar(text, request.place_of(name)),
                     Origin::given};
    }
    ParamScope scope(*flat.file, {std::move(given)}, learnt_before("").exposed, flat.faults);
    Instance root{.file = flat.file};
    open(root, scope, "");
    if (!is_last && lessons != before_) return;
    for (const auto& value : request.values) {
      if (names_are_complete_ && scope.find(value.first) == nullptr) unknown.push_back(value.first);
    }
    for (const ParamDecl& decl : scope.declarations()) {
      flat.params.push_back({decl, scope.value_of(decl)});
    }
    connect_wires(root, flat);
  }

 private:
  /// The use of a pipeline whose nodes are being opened.
  struct Site {
    Instance& instance;
    ParamScope& scope;
    const std::string& prefix;

    [[nodiscard]] std::string part_for(const Yaml& use) const {
      return instance.parent == nullptr ? use.text : instance.part;
    }
  };

  /// What a node's `use` and `when` come to.
  struct Selection {
    Setting use;
    bool is_on = true;
    std::vector<std::string> deciders;
    std::string label;
    std::optional<std::pair<std::string, Setting>> item;  ///< The value that a `for` gives.
  };

  [[nodiscard]] const Lessons& learnt_before(const std::string& prefix) const {
    static const Lessons none;
    const auto found = before_.find(prefix);
    return found == before_.end() ? none : found->second;
  }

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

  /// Adds the parameters behind a setting that shapes the graph to `deciders`.
  Setting steer(Setting setting, const Place& place, std::vector<std::string>& deciders) {
    std::vector<std::string> names = setting.sources;
    names.insert(names.end(), setting.deciders.begin(), setting.deciders.end());
    flat.steering.insert(names.begin(), names.end());
    deciders.insert(deciders.end(), names.rbegin(), names.rend());
    if (setting.missing.empty()) return setting;
    if (names.empty()) {
      flat.faults.push_back({place, "the parameter '" + setting.missing + "' has no value"});
    } else {
      flat.missing.insert(names.front());
    }
    return setting;
  }

  /// Gives the scope its presets, and returns those that its own parameters name.
  std::vector<Preset> open_presets(ParamScope& scope, const std::string& prefix) {
    std::vector<Preset> named;
    for (const ParamDecl& decl : scope.declarations()) {
      if (decl.preset.is_null() || scope.defers(decl.info.name)) continue;
      std::vector<std::string> deciders;
      const Setting name = steer(scope.value_of(decl), decl.preset.place, deciders);
      flat.decisive.insert(deciders.begin(), deciders.end());
      const Preset* around = scope.preset_named_by(decl.info.name);
      if (around != nullptr && !decl.settings_of.empty() && name.origin == Origin::fallback) {
        scope.add_preset(*around);
      } else if (name.is_set()) {
        attempt(name.value.place, [&] {
          named.push_back(
              {decl, &catalog_.library.preset(name.value, decl.preset, flat.faults, &flat.files),
               name.origin == Origin::fallback});
          scope.add_preset(named.back());
        });
      }
    }
    // A preset that one node names is the whole file's, unless the file has another as well.
    const std::vector<Preset>& of_nodes = learnt_before(prefix).presets;
    for (const Preset& preset : of_nodes) {
      const std::string& name = preset.named_by.info.name;
      const auto is_rival = [&](const Preset& other) {
        return other.named_by.info.name == name && other.values != preset.values;
      };
      if (std::ranges::none_of(of_nodes, is_rival) && scope.preset_named_by(name) == nullptr)
        scope.add_preset(preset);
    }
    return named;
  }

  void open_ask(const NodeDecl& decl, ParamScope& scope) {
    Answers answers;
    attempt(decl.place, [&] {
      if (decl.use.is_null()) return;
      answers =
          ask(catalog_.registry.find(decl.use.text), settings_in(decl.with, scope), flat.warnings);
    });
    scope.add_answers(decl.id, std::move(answers), Place(decl.use.text));
  }

  /// Returns the presets that the pipeline's parameters name.
  std::vector<Preset> open(Instance& instance, ParamScope& scope, const std::string& prefix) {
    std::vector<Preset> presets = open_presets(scope, prefix);
    for (const NodeDecl& decl : instance.file->asks) open_ask(decl, scope);
    for (const ParamDecl& decl : instance.file->params) {
      if (!decl.typed) continue;
      const Yaml value = scope.lookup(decl.info.name).value;
      if (!decl.or_node || is_bare_name(value))
        std::ignore = parse_param(value, decl.info, decl.info.name, flat.faults);
    }
    for (const NodeDecl& decl : instance.file->nodes) open_entries({instance, scope, prefix}, decl);
    for (const Preset& preset : presets) check_preset_keys(preset.named_by, *preset.values, scope);
    lessons[prefix].exposed = scope.take_exposed();
    return presets;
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

  bool passes_when(const NodeDecl& decl, const ParamScope& scope,
                   std::vector<std::string>& deciders) {
    if (decl.when.is_null()) return true;
    std::vector<std::string> own;
    const Setting when = steer(scope.substitute(decl.when, flat.faults), decl.when.place, own);
    const std::string text = as_typed(when.value);
    // A 0 is a value like any other number, unless its parameter is a flag.
    const bool passes = !when.missing.empty() ||
                        (!text.empty() && (text == "0" || parse_flag(text).value_or(true)));
    if (!passes) flat.decisive.insert(own.begin(), own.end());
    deciders.insert(deciders.end(), own.begin(), own.end());
    return passes;
  }

  Setting name_of_use(const NodeDecl& decl, const ParamScope& scope) {
    // `contour.${rule}` stays within that family only if the rule is a bare name.
    if (const std::string name = parameter_after_family(decl.use); !name.empty()) {
      Setting whole = scope.substitute(Yaml::scalar("$" + name, decl.use.place), flat.faults);
      if (!is_bare_name(whole.value)) return whole;
    }
    return scope.substitute(decl.use, flat.faults);
  }

  void open_entries(const Site& site, const NodeDecl& decl) {
    Selection selection{.deciders = site.instance.deciders, .label = site.instance.label};
    std::vector<std::string> by_when;
    selection.is_on = passes_when(decl, site.scope, by_when) && site.instance.switched_on;
    if (selection.is_on || off_nodes_ == OffNodes::check)
      selection.use = name_of_use(decl, site.scope);
    if (selection.is_on) steer(selection.use, decl.use.place, selection.deciders);
    selection.deciders.insert(selection.deciders.end(), by_when.begin(), by_when.end());
    if (!decl.use.is_list() && decl.repeat.is_null()) return open_entry(site, decl, selection);

    std::deque<NodeDecl>& group = site.instance.groups[decl.id];
    const Setting items =
        decl.use.is_list() ? selection.use : site.scope.substitute(decl.repeat, flat.faults);
    for (Yaml& item : names_in(items.value)) {
      NodeDecl& member = group.emplace_back(decl);
      member.id += "/" + member_name(item.text);
      if (site.instance.entries.contains(member.id)) member.id += std::to_string(group.size());
      if (decl.use.is_list()) {
        selection.use.value = std::move(item);
      } else {
        selection.label = item.text;
        selection.item = {decl.repeat.key, {std::move(item), Origin::given, "", items.sources}};
      }
      open_entry(site, member, selection);
    }
  }

  SettingsByName settings_in(const Yaml& map, const ParamScope& scope) {
    SettingsByName settings;
    for (const Yaml& item : map.items) settings[item.key] = scope.substitute(item, flat.faults);
    return settings;
  }

  void open_entry(const Site& site, const NodeDecl& decl, const Selection& selection) {
    const Setting& use = selection.use;
    const bool on = selection.is_on;
    site.instance.nodes.push_back(&decl);
    Instance::Entry& entry = site.instance.entries[decl.id];
    if (!on) entry.kind = Instance::Entry::Kind::off;
    if (!on && off_nodes_ == OffNodes::skip) return;

    ParamScope::Use values{settings_in(decl.with, site.scope),
                           settings_in(decl.defaults, site.scope), &site.scope, decl.expose};
    if (selection.item) values.given.insert(*selection.item);
    if (!use.value.is_scalar()) {
      if (on && decl.expose) names_are_complete_ = false;
      if (on && use.missing.empty() && !decl.use.is_null()) {
        flat.faults.push_back(
            {decl.use.place, in_quotes(as_typed(decl.use)) +
                                 (use.is_set() ? " must be a single name" : " has no value")});
      }
      return;
    }

    const bool were_complete = names_are_complete_;
    attempt(use.value.place, [&] {
      if (++entry_count_ > most_nodes) throw BadInput("more than {} nodes", most_nodes);
      if (const auto python = python_use(use.value.text)) {
        values.given.merge(python->settings(use.value.place));
        entry = open_node(python_node_for(decl, catalog_.registry), site, decl, selection, values);
      } else if (Library::names_pipeline(use.value.text)) {
        entry = open_pipeline(site, decl, selection, std::move(values));
      } else {
        entry = open_node(find_node(use.value.text), site, decl, selection, values);
      }
    });
    if (!decl.expose) names_are_complete_ = were_complete;
  }

  NodeType find_node(const std::string& name) {
    try {
      return catalog_.registry.find(name);
    } catch (const BadInput&) {
      const std::string ours = our_word_for(name, catalog_);
      if (ours.empty()) throw;
      throw BadInput("unknown node {}{}", in_quotes(name), ours);
    }
  }

  static void refuse_endless_nesting(const Instance& inner) {
    std::size_t depth = 0;
    for (const Instance* user = inner.parent; user != nullptr; user = user->parent) {
      if (user->file == inner.file) {
        std::string chain = inner.file->path.filename();
        for (const Instance* step = inner.parent; step != user->parent; step = step->parent)
          chain = fmt::format("{} -> {}", step->file->path.filename().string(), chain);
        throw BadInput("the pipeline uses itself: {}", chain);
      }
      if (++depth > deepest_nesting) {
        throw BadInput("pipelines are nested more than {} deep", deepest_nesting);
      }
    }
  }

  Instance::Entry open_pipeline(const Site& site, const NodeDecl& decl, const Selection& selection,
                                ParamScope::Use values) {
    const Yaml& name = selection.use.value;
    auto inner = std::make_unique<Instance>(
        Instance{&catalog_.library.pipeline(name, flat.faults, &flat.files), &site.instance, &decl,
                 selection.is_on, selection.deciders, site.part_for(name),
                 site.instance.may_fail || decl.may_fail, site.instance.quiet || decl.quiet,
                 selection.label});
    if (!inner->file->readable) {
      names_are_complete_ = false;
      return {};
    }
    refuse_endless_nesting(*inner);
    const std::string prefix = site.prefix + decl.id + "/";
    ParamScope scope(*inner->file, std::move(values), learnt_before(prefix).exposed, flat.faults);
    for (Preset& preset : open(*inner, scope, prefix)) {
      if (selection.is_on && scope.is_given(preset.named_by.info.name) &&
          !preset.named_by.settings_of.empty())
        lessons[site.prefix].presets.push_back(std::move(preset));
    }
    for (const Yaml* item : values_in(decl)) {
      if (names_are_complete_ && scope.find(item->key) == nullptr)
        flat.faults.push_back(unknown_param(item->key, item->key_place, name.text, scope.names()));
    }
    return {.kind = Instance::Entry::Kind::pipeline, .pipeline = std::move(inner)};
  }

  std::unique_ptr<Node> instance_of(const NodeType& type) {
    for (FlatNode& node : spare_) {
      if (node.make == type.make && node.instance) return std::move(node.instance);
    }
    return type.make();
  }

  Instance::Entry open_node(const NodeType& type, const Site& site, const NodeDecl& decl,
                            const Selection& selection, const ParamScope::Use& values) {
    FlatNode& node =
        flat.nodes.emplace_back(FlatNode{site.prefix + decl.id, decl.place, type.about, type.make,
                                         instance_of(type), selection.is_on});
    node.deciders = selection.deciders;
    node.part = site.part_for(selection.use.value);
    node.may_fail = site.instance.may_fail || decl.may_fail;
    node.quiet = site.instance.quiet || decl.quiet;
    node.label = selection.label;
    const auto& slots = node.instance->param_slots;
    for (const Yaml* item : values_in(decl)) {
      if (std::ranges::any_of(slots,
                              [&](const ParamSlot* slot) { return slot->info.name == item->key; }))
        continue;
      flat.faults.push_back(
          unknown_param(item->key, item->key_place, node.about.name, param_names(*node.instance)));
    }
    node.settings.reserve(slots.size());
    for (const ParamSlot* slot : slots)
      node.settings.push_back(node_setting(node.about.name, node.place, slot->info, values));
    return {.kind = Instance::Entry::Kind::node, .node = flat.nodes.size() - 1};
  }

  Catalog& catalog_;
  OffNodes off_nodes_;
  const AllLessons& before_;
  std::vector<FlatNode> spare_;  ///< The previous pass's nodes, which have only been looked at.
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
  AllLessons known;
  std::vector<FlatNode> spare;
  for (int count = 1;; ++count) {
    Pass pass(catalog, off_nodes, known, std::move(spare));
    pass.run(request, count == most_passes);
    if (pass.lessons == known) {
      for (const std::string& name : pass.unknown)
        pass.flat.faults.push_back(
            off_nodes == OffNodes::check
                ? explain_unknown(name, request, pass.flat, catalog)
                : unknown_param(name, request.place_of(name), request.pipeline, {}));
      return std::move(pass.flat);
    }
    if (count == most_passes) {
      pass.flat.faults.push_back(
          {Place(pass.flat.file->path),
           "a node's 'use' or 'when' depends on a parameter that it exposes"});
      return std::move(pass.flat);
    }
    known = std::move(pass.lessons);
    spare = std::move(pass.flat.nodes);
  }
}

}  // namespace slicegraph
