#include "framework/pipeline/expand.hpp"

#include <algorithm>
#include <list>

#include "framework/pipeline/explain_unknown.hpp"
#include "framework/pipeline/file_use.hpp"
#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"
#include "framework/pipeline/wiring.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

constexpr std::size_t deepest_nesting = 32;
constexpr std::size_t most_nodes = 10'000;

/// A node's id within its group: `cusp` for metric.cusp, and `mine` for ../mine.yaml.
std::string member_name(const std::string& use, Registry& registry) {
  std::string name = Library::names_pipeline(use) ? std::filesystem::path(use).stem().string()
                                                  : use.substr(use.rfind('.') + 1);
  if (std::string own = file_use_name(use, registry); !own.empty()) name = std::move(own);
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

/// The values in a node's entry whose keys must be parameters of that node. If a parameter names
/// the node, `defaults` may hold keys that it lacks.
std::vector<const Yaml*> values_in(const NodeDecl& decl, bool is_named) {
  std::vector<const Yaml*> values;
  for (const Yaml& item : decl.with.items) values.push_back(&item);
  for (const Yaml& item : decl.defaults.items) {
    if (!is_named) values.push_back(&item);
  }
  if (!decl.repeat.is_null()) values.push_back(&decl.repeat);
  return values;
}

/// Flattens a pipeline: expands it and its subpipelines, depth first, into a list of nodes. A node
/// that a parameter names, such as the metric, is deferred to the end, the main one first. By then
/// it is known which bare names other nodes take.
class Expander {
 public:
  Expander(Catalog& catalog, OffNodes off_nodes) : catalog_(catalog), off_nodes_(off_nodes) {}

  FlatPipeline flat;
  std::vector<std::string> unknown;  ///< The names in the request that are no parameters.

  void run(const Request& request) {
    collecting_faults(request.place_of(""), [&] {
      flat.file = &catalog_.library.pipeline(Yaml::scalar(request.pipeline, command_line()),
                                             flat.faults, &flat.files);
    });
    if (flat.file == nullptr || !flat.file->readable) return;

    SettingsByName given;
    for (const auto& [name, text] : request.values) {
      given[name] = {text.empty() ? Yaml{} : Yaml::scalar(text, request.place_of(name)),
                     Origin::given};
    }
    ParamScope& scope =
        scopes_.emplace_back(*flat.file, ParamScope::Use{std::move(given)}, flat.faults);
    Instance root{.file = flat.file};
    expand_pipeline({root, scope, ""});
    while (!deferred_.empty()) {
      const auto main = std::ranges::find_if(
          deferred_, [](const Deferred& each) { return each.selection.use.is_main; });
      const auto next = main != deferred_.end() ? main : deferred_.begin();
      expand_entry(next->frame, *next->decl, next->selection);
      deferred_.erase(next);
    }
    resolve_settings();
    check_names();

    for (const auto& value : request.values) {
      if (names_are_complete_ && !scope.knows(value.first)) unknown.push_back(value.first);
    }
    for (const ParamDecl& decl : scope.declarations())
      flat.params.push_back({decl, scope.value_of(decl)});
    for (const Claim& claim : scope.claims_by_full_name()) {
      PublicParam& param = flat.params.emplace_back(
          PublicParam{*claim.decl, scope.value_of(*claim.decl, &claim.owner)});
      param.decl.info.name = param.setting.sources.front();
    }
    connect_wires(root, flat);
  }

 private:
  /// The instance of a pipeline that is being expanded, with its scope.
  struct Frame {
    Instance& instance;
    ParamScope& scope;
    std::string prefix;  ///< Of the ids of its nodes.
  };

  /// A node's `use` and `when`, evaluated.
  struct Selection {
    Setting use;
    bool is_on = true;
    std::vector<std::string> deciders;
    std::string label;
    Owner owner;
    std::optional<std::pair<std::string, Setting>> item;  ///< The value that a `for` gives.
  };

  /// A node that a parameter names, and that is yet to be expanded.
  struct Deferred {
    Frame frame;
    const NodeDecl* decl;
    Selection selection;
  };

  /// A pipeline that is used as a node. Its parameters are known only once all nodes are expanded.
  struct Subpipeline {
    const ParamScope* scope;
    std::string name;
    std::vector<const Yaml*> values;
  };

  /// Records BadInput as a fault. Parameters may then be missing, so unknown names go unreported.
  template <class Action>
  void collecting_faults(const Place& place, Action action) {
    try {
      action();
    } catch (const BadInput& error) {
      flat.faults.push_back({place, error.what()});
      names_are_complete_ = false;
    }
  }

  /// For a setting that `use`, `when` or a preset depends on: adds the parameters that it comes
  /// from to `deciders`.
  Setting record_deciders(Setting setting, const Place& place, std::vector<std::string>& deciders) {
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

  void load_preset(const ParamDecl& decl, ParamScope& scope) {
    ParamScope& holder = scope.holder_of(decl.info.name);
    if (std::ranges::count(holder.presets(), decl.info.name, &Preset::named_by) > 0) return;
    std::vector<std::string> deciders;
    const Setting name = record_deciders(scope.value_of(decl), decl.preset.place, deciders);
    flat.decisive.insert(deciders.begin(), deciders.end());
    if (!name.is_set()) return;
    collecting_faults(name.value.place, [&] {
      holder.add_preset(
          {decl.info.name,
           &catalog_.library.preset(name.value, decl.preset, flat.faults, &flat.files),
           name.origin == Origin::fallback});
    });
  }

  void expand_pipeline(const Frame& frame) {
    const PipelineFile& file = *frame.instance.file;
    for (const ParamDecl& decl : file.params) {
      if (!decl.preset.is_null()) load_preset(decl, frame.scope);
    }
    for (const ParamDecl& decl : file.params) {
      if (!decl.typed) continue;
      const Yaml value = frame.scope.lookup(decl.info.name).value;
      if (!decl.or_node || is_bare_name(value))
        std::ignore = parse_param(value, decl.info, decl.info.name, flat.faults);
    }
    for (const NodeDecl& decl : file.nodes) expand_declaration(frame, decl);
  }

  void resolve_settings() {
    for (std::size_t index = 0; index < flat.nodes.size(); ++index) {
      FlatNode& node = flat.nodes[index];
      auto& [decl, values] = uses_[index];
      for (const Yaml& item : decl->with.items)
        values.given[item.key] = values.enclosing->substitute(item, flat.faults);
      node.settings.reserve(node.instance->param_slots.size());
      for (const ParamSlot* slot : node.instance->param_slots)
        node.settings.push_back(node_setting(slot->info, node.place, values));
    }
  }

  void check_names() {
    for (const ParamScope& scope : scopes_)
      std::ranges::move(scope.ambiguous_names(), std::back_inserter(flat.ambiguous));
    if (!names_are_complete_) return;
    for (const auto& [scope, name, values] : subpipelines_) {
      for (const Yaml* item : values) {
        if (!scope->knows(item->key))
          flat.faults.push_back(unknown_param(item->key, item->key_place, name, scope->names()));
      }
    }
    for (const ParamScope& scope : scopes_) {
      for (const Preset& preset : scope.presets()) check_preset_keys(*preset.values, scope);
    }
  }

  /// One preset serves many pipelines, so it may hold values for nodes that this one lacks.
  void check_preset_keys(const Yaml& preset, const ParamScope& scope) {
    std::vector<std::string> valid = scope.names();
    valid.insert(valid.end(), {"slicegraph", "about"});
    const auto is_known = [&](const Yaml& item) { return std::ranges::count(valid, item.key) > 0; };
    for (const std::string& family : catalog_.registry.families_loaded_first()) {
      if (std::ranges::all_of(preset.items, is_known)) return;
      try {
        for (const NodeType& type : catalog_.registry.nodes_of(family))
          std::ranges::move(param_names(*type.make()), std::back_inserter(valid));
      } catch (const BadInput&) {
        continue;  // A plugin that cannot be loaded is reported where it is used.
      }
    }
    check_keys(preset, valid, flat.faults);
  }

  bool passes_when(const NodeDecl& decl, const ParamScope& scope,
                   std::vector<std::string>& deciders) {
    if (decl.when.is_null()) return true;
    std::vector<std::string> own;
    const Setting when =
        record_deciders(scope.substitute(decl.when, flat.faults), decl.when.place, own);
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

  void expand_declaration(const Frame& frame, const NodeDecl& decl) {
    Selection selection{.deciders = frame.instance.deciders, .label = frame.instance.label};
    std::vector<std::string> by_when;
    selection.is_on = passes_when(decl, frame.scope, by_when) && frame.instance.switched_on;
    if (selection.is_on || off_nodes_ == OffNodes::check)
      selection.use = name_of_use(decl, frame.scope);
    flat.naming.insert(selection.use.sources.begin(), selection.use.sources.end());
    if (selection.is_on) record_deciders(selection.use, decl.use.place, selection.deciders);
    selection.deciders.insert(selection.deciders.end(), by_when.begin(), by_when.end());
    const std::string named_by = selection.use.named_by;
    selection.owner = {
        named_by.empty() ? decl.id : named_by,
        named_by.empty() ? "" : member_name(selection.use.value.text, catalog_.registry),
        selection.use.is_main};
    if (!decl.use.is_list() && decl.repeat.is_null())
      return expand_or_defer(frame, decl, selection);

    std::deque<NodeDecl>& group = frame.instance.groups[decl.id];
    const Setting items =
        decl.use.is_list() ? selection.use : frame.scope.substitute(decl.repeat, flat.faults);
    for (Yaml& item : names_in(items.value)) {
      NodeDecl& member = group.emplace_back(decl);
      member.id += "/" + member_name(item.text, catalog_.registry);
      if (frame.instance.entries.contains(member.id)) member.id += std::to_string(group.size());
      if (decl.use.is_list()) {
        const std::string own = member.id.substr(decl.id.size() + 1);
        selection.owner = {(named_by.empty() ? decl.id : named_by) + "." + own, own};
        selection.use.value = std::move(item);
      } else {
        selection.label = item.text;
        selection.item = {decl.repeat.key, {std::move(item), Origin::given, "", items.sources}};
      }
      expand_or_defer(frame, member, selection);
    }
  }

  void expand_or_defer(const Frame& frame, const NodeDecl& decl, const Selection& selection) {
    frame.instance.nodes.push_back(&decl);
    frame.instance.entries.try_emplace(decl.id);
    if (selection.use.named_by.empty()) return expand_entry(frame, decl, selection);
    deferred_.push_back({frame, &decl, selection});
  }

  SettingsByName settings_in(const Yaml& map, const ParamScope& scope) {
    SettingsByName settings;
    for (const Yaml& item : map.items) settings[item.key] = scope.substitute(item, flat.faults);
    return settings;
  }

  void expand_entry(const Frame& frame, const NodeDecl& decl, const Selection& selection) {
    const Setting& use = selection.use;
    const bool on = selection.is_on;
    Instance::Entry& entry = frame.instance.entries[decl.id];
    if (!on) entry.kind = Instance::Entry::Kind::off;
    if (!on && (off_nodes_ == OffNodes::skip || is_left_out(use.value.text))) return;

    // A node's own values wait until all parameters are known.
    const bool is_file_use = !file_use_name(use.value.text, catalog_.registry).empty();
    const bool is_pipeline = Library::names_pipeline(use.value.text) && !is_file_use;
    ParamScope::Use values{is_pipeline ? settings_in(decl.with, frame.scope) : SettingsByName(),
                           settings_in(decl.defaults, frame.scope),
                           &frame.scope,
                           decl.expose,
                           selection.owner,
                           on};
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
    collecting_faults(use.value.place, [&] {
      if (++entry_count_ > most_nodes) throw BadInput("more than {} nodes", most_nodes);
      if (is_file_use) {
        FileUse file = file_use(use.value, decl, use.named_by, catalog_.registry);
        values.given.merge(file.given);
        values.defaults.merge(file.defaults);
        name_apart(file.keywords, frame.scope, selection);
        entry = add_node(file.type, frame, decl, selection, std::move(values),
                         std::move(file.keywords));
      } else if (is_pipeline) {
        entry = add_subpipeline(frame, decl, selection, std::move(values));
      } else {
        entry = add_node(find_node(use.value.text), frame, decl, selection, std::move(values));
      }
    });
    if (!decl.expose && !is_pipeline) names_are_complete_ = were_complete;
  }

  /// The keyword of a function that the user names must not take over a name of the pipeline's,
  /// such as `scale`, so it then has its owner in front.
  void name_apart(std::vector<ParamInfo>& keywords, ParamScope& scope, const Selection& selection) {
    for (ParamInfo& keyword : keywords) {
      const bool is_taken = !selection.use.named_by.empty() &&
                            !keyword_names_.contains(keyword.name) &&
                            scope.holder_of(keyword.name).find(keyword.name) != nullptr;
      if (is_taken) keyword.name = selection.owner.name + "." + keyword.name;
      keyword_names_.insert(keyword.name);
    }
  }

  /// Whether the build lacks the node's plugin. A pipeline that switches it off is still sound.
  [[nodiscard]] bool is_left_out(const std::string& node) const {
    return !catalog_.registry.why_absent(family_of(node)).empty();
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

  Instance::Entry add_subpipeline(const Frame& frame, const NodeDecl& decl,
                                  const Selection& selection, ParamScope::Use values) {
    const Yaml& name = selection.use.value;
    auto inner = std::make_unique<Instance>(Instance{
        &catalog_.library.pipeline(name, flat.faults, &flat.files, flat.file), &frame.instance,
        &decl, selection.is_on, selection.deciders, frame.instance.may_fail || decl.may_fail,
        frame.instance.quiet || decl.quiet, selection.label});
    if (!inner->file->readable) {
      names_are_complete_ = false;
      return {};
    }
    refuse_endless_nesting(*inner);
    const bool is_named = !selection.use.named_by.empty();
    if (!is_named) values.owner.reset();
    ParamScope& scope = scopes_.emplace_back(*inner->file, std::move(values), flat.faults);
    subpipelines_.push_back({&scope, name.text, values_in(decl, is_named)});
    expand_pipeline({*inner, scope, frame.prefix + decl.id + "/"});
    return {.kind = Instance::Entry::Kind::pipeline, .pipeline = std::move(inner)};
  }

  Instance::Entry add_node(const NodeType& type, const Frame& frame, const NodeDecl& decl,
                           const Selection& selection, ParamScope::Use values,
                           std::vector<ParamInfo> keywords = {}) {
    const NodeMaker make = with_keywords(type, std::move(keywords));
    FlatNode& node = flat.nodes.emplace_back(
        FlatNode{frame.prefix + decl.id, decl.place, type.about, make, make(), selection.is_on});
    node.deciders = selection.deciders;
    node.may_fail = frame.instance.may_fail || decl.may_fail;
    node.quiet = frame.instance.quiet || decl.quiet;
    node.label = selection.label;
    node.is_in_users_pipeline = !catalog_.library.is_shipped(flat.file->path.native()) ||
                                !catalog_.library.is_shipped(frame.instance.file->path.native());
    node.is_users_plugin =
        catalog_.registry.library_of(type.about.name).parent_path() != catalog_.plugin_folder;
    const auto& slots = node.instance->param_slots;
    for (const Yaml* item : values_in(decl, !selection.use.named_by.empty())) {
      if (std::ranges::any_of(slots,
                              [&](const ParamSlot* slot) { return slot->info.name == item->key; }))
        continue;
      flat.faults.push_back(
          unknown_param(item->key, item->key_place, node.about.name, param_names(*node.instance)));
    }
    for (const Yaml& item : decl.with.items) values.given.try_emplace(item.key);
    values.owner->family = family_of(type.about.name);
    if (!node.instance->output_slots.empty())
      values.owner->gives = node.instance->output_slots.front()->info.type;
    for (const ParamSlot* slot : slots)
      expose_param(slot->info, node.place, flat.nodes.size() - 1, values);
    uses_.emplace_back(&decl, std::move(values));
    return {.kind = Instance::Entry::Kind::node, .node = flat.nodes.size() - 1};
  }

  Catalog& catalog_;
  OffNodes off_nodes_;
  std::deque<ParamScope> scopes_;
  std::vector<std::pair<const NodeDecl*, ParamScope::Use>> uses_;  ///< For each node.
  std::vector<Subpipeline> subpipelines_;
  std::list<Deferred> deferred_;
  std::set<std::string> keyword_names_;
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
  Expander expander(catalog, off_nodes);
  expander.run(request);
  for (const std::string& name : expander.unknown) {
    expander.flat.faults.push_back(
        off_nodes == OffNodes::check
            ? explain_unknown(name, request, expander.flat, catalog)
            : unknown_param(name, request.place_of(name), request.pipeline, {}));
  }
  for (Fault& fault : expander.flat.faults) fault.what += advice_on(fault.what, catalog);
  return std::move(expander.flat);
}

}  // namespace slicegraph
