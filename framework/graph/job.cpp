#include "framework/graph/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "framework/graph/topology.hpp"
#include "framework/graph/twins.hpp"
#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Gives the nodes their parameters, and lets them check themselves.
class Binder {
 public:
  Binder(Job& job, Purpose purpose) : job_(job), flat_(job.pipeline), purpose_(purpose) {}

  void bind_all(const std::vector<bool>& on) {
    std::vector<bool> is_active(flat_.nodes.size());
    for (const std::size_t index : job_.active_nodes()) is_active[index] = true;
    report_ambiguities(flat_.ambiguous, is_active, flat_.faults, job_.warnings);
    std::vector<std::size_t> all = job_.active_nodes();
    for (std::size_t index = 0; index < flat_.nodes.size(); ++index) {
      if (!is_active[index]) all.push_back(index);
    }
    for (const std::size_t index : all) {
      FlatNode& node = flat_.nodes[index];
      const bool runs = is_active[index];
      const std::size_t earlier_faults = flat_.faults.size();
      bool complete = true;
      for (std::size_t slot = 0; slot < node.settings.size(); ++slot) {
        complete &= bind(node, *node.instance->param_slots[slot], node.settings[slot], runs);
      }
      const bool is_sound = complete && flat_.faults.size() == earlier_faults;
      if (on[index] && is_sound && (runs || !takes_given_values(node))) check(index);
      if (runs) note_effects(node);
      if (runs) warn_of_taken_names(node);
      if (runs) pass_on_known_values(index);
      for (const Setting& setting : node.settings) {
        for (const std::string& source : setting.sources)
          is_idle_.try_emplace(source, true).first->second &= on[index] && !runs;
      }
    }
    for (PublicParam& param : flat_.params) finish(param);
  }

 private:
  PublicParam* public_param(const std::string& name) {
    const auto found = std::ranges::find_if(
        flat_.params, [&](const PublicParam& p) { return p.decl.info.name == name; });
    return found == flat_.params.end() ? nullptr : &*found;
  }

  /// A node that does not run has no say on the user's values, so that `check` agrees with `run`.
  static bool is_from_user(const Setting& setting) {
    return !setting.sources.empty() && setting.origin == Origin::given;
  }
  static bool takes_given_values(const FlatNode& node) {
    return std::ranges::any_of(node.settings, is_from_user);
  }

  /// The parameter of the pipeline that arrives unchanged in a setting; null if there is none.
  PublicParam* outer_param(const Setting& setting) {
    PublicParam* outer = setting.sources.size() == 1 ? public_param(setting.sources[0]) : nullptr;
    const bool is_changed = outer != nullptr && outer->setting.is_set() &&
                            setting.origin != Origin::fallback &&
                            as_typed(outer->setting.value) != as_typed(setting.value);
    return is_changed ? nullptr : outer;
  }

  /// Returns whether the parameter has all that it needs.
  bool bind(const FlatNode& node, ParamSlot& slot, const Setting& setting, bool runs) {
    // Messages use the name that the pipeline's user knows.
    PublicParam* outer = outer_param(setting);
    const std::size_t earlier_faults = flat_.faults.size();
    std::vector<Fault> ignored_faults;
    slot.value = parse_param(
        setting.value, slot.info, outer != nullptr ? outer->decl.info.name : slot.info.name,
        !node.switched_on && is_from_user(setting) ? ignored_faults : flat_.faults);
    if (is_file_or_program(slot.info))
      flat_.reaching_files.insert(setting.sources.begin(), setting.sources.end());
    slot.value.origin = setting.origin;
    slot.value.is_cleared = setting.is_cleared;
    slot.value.is_assumed = setting.preset && setting.preset->is_assumed;
    if (std::vector<Fault> unused; setting.overridden != nullptr)
      slot.value.overridden = parse_param(*setting.overridden, slot.info, "", unused).items;
    if (outer != nullptr && ignored_faults.empty()) adopt_type(outer->decl, slot.info);

    const bool lacking = slot.info.required && slot.value.items.empty();
    const bool complete = setting.missing.empty() && !lacking;
    if (!runs || flat_.faults.size() > earlier_faults) return complete;
    if (!complete && !setting.sources.empty()) {
      flat_.missing.insert(setting.sources.size() == 1 ? setting.sources[0] : setting.missing);
    } else if (!complete) {
      flat_.faults.push_back(
          {node.place, fmt::format("node '{}' needs the parameter '{}'", node.id,
                                   setting.missing.empty() ? slot.info.name : setting.missing)});
    }
    note_files(node, slot);
    return complete;
  }

  void pass_on_known_values(std::size_t index) {
    for (const Link& link : job_.links) {
      if (link.from.node != index || link.gathers != no_loop || link.scatters != no_loop) continue;
      flat_.nodes[link.to.node].instance->input_slots[link.to.port]->wires[link.wire].value =
          flat_.nodes[index].instance->output_slots[link.from.port]->value;
    }
  }

  /// This follows the node's `check`, which may correct a default or ignore a value.
  void note_effects(const FlatNode& node) {
    flat_.decisive.insert(node.deciders.begin(), node.deciders.end());
    for (std::size_t i = 0; i < node.settings.size(); ++i) {
      const Setting& setting = node.settings[i];
      const ParamSlot& slot = *node.instance->param_slots[i];
      flat_.decisive.insert(setting.deciders.begin(), setting.deciders.end());
      for (const std::string& source : setting.sources) {
        std::string& why = ignored_.try_emplace(source, slot.why_ignored).first->second;
        if (slot.why_ignored.empty()) why.clear();
      }
      const PublicParam* outer = outer_param(setting);
      if (outer == nullptr || slot.value.items.empty()) continue;
      const Job::Parsed parsed{slot.info, slot.value, !slot.why_ignored.empty()};
      Job::Parsed& known = job_.parameters.try_emplace(outer->decl.info.name, parsed).first->second;
      const auto depth = std::ranges::count(node.id, '/');
      auto& known_depth = depths_.try_emplace(outer->decl.info.name, depth).first->second;
      const bool is_outer_default = depth < known_depth && known.value.settled_by.empty();
      if (!parsed.is_ignored && (known.is_ignored || is_outer_default))
        std::tie(known, known_depth) = std::pair(parsed, depth);
    }
  }

  /// A function's keyword has its owner in front where the pipeline has a parameter of that name.
  void warn_of_taken_names(const FlatNode& node) {
    for (const ParamSlot& keyword : node.instance->keywords) {
      const std::string& full = keyword.info.name;
      const std::string bare = full.substr(full.rfind('.') + 1);
      const PublicParam* other = bare != full ? public_param(bare) : nullptr;
      if (other == nullptr || other->setting.origin != Origin::given ||
          keyword.value.origin == Origin::given)
        continue;
      const std::string line =
          fmt::format("{} goes to the pipeline; write {} for the function's own", bare, full);
      if (std::ranges::count(job_.warnings, line) == 0) job_.warnings.push_back(line);
    }
  }

  /// A parameter that a pipeline declares without a type has that of the node it goes to.
  static void adopt_type(ParamDecl& decl, const ParamInfo& inner) {
    if (decl.info.help.empty()) decl.info.help = inner.help;
    if (decl.typed) return;
    decl.info.type = inner.type;
    decl.info.shape = inner.shape;
    decl.info.range = inner.range;
    decl.info.choices = inner.choices;
    decl.typed = true;
  }

  void note_files(const FlatNode& node, const ParamSlot& slot) {
    for (const ParamValue::Item& item : slot.value.items) {
      // A program's words may name its script, on which its results depend.
      std::error_code not_a_file;
      const bool is_read = slot.info.type == ParamType::input_file ||
                           (slot.info.type == ParamType::program &&
                            std::filesystem::is_regular_file(item.text, not_a_file));
      if (is_read && std::ranges::count(slot.info.choices, item.text) == 0 &&
          std::ranges::count(job_.input_files, std::filesystem::path(item.text)) == 0) {
        job_.input_files.emplace_back(item.text);
      }
      if (slot.info.type == ParamType::output_file && !written_.insert(item.text).second) {
        flat_.faults.push_back(
            {node.place, fmt::format("node '{}' writes {}, which is already written; set its '{}'",
                                     node.id, in_quotes(item.text), slot.info.name)});
      }
    }
  }

  /// Where a node's parameter was written; or else that of a node which it reads from.
  [[nodiscard]] Place place_of(const std::string& param, std::size_t index) const {
    std::vector<std::size_t> nodes{index};
    for (const Link& link : job_.links) {
      if (link.to.node == index) nodes.push_back(link.from.node);
    }
    for (const std::size_t each : nodes) {
      const FlatNode& node = flat_.nodes[each];
      for (std::size_t slot = 0; slot < node.settings.size(); ++slot) {
        if (node.instance->param_slots[slot]->info.name == param && node.settings[slot].is_set())
          return node.settings[slot].value.place;
      }
    }
    return flat_.nodes[index].place;
  }

  void check(std::size_t index) {
    const FlatNode& node = flat_.nodes[index];
    try {
      node.instance->check();
    } catch (const Rejection& rejection) {
      flat_.faults.push_back({place_of(rejection.param, index), rejection.what()});
    } catch (const std::exception& error) {
      flat_.faults.push_back({node.place, error.what()});
    }
  }

  void finish(PublicParam& param) {
    const ParamInfo& info = param.decl.info;
    param.is_idle = is_idle_[info.name] && !flat_.steering.contains(info.name);
    if (purpose_ == Purpose::run && flat_.missing.contains(info.name)) {
      flat_.faults.push_back(
          {command_line(), fmt::format("{}=... is required{}{}", info.name,
                                       info.help.empty() ? "" : ": ", info.help)});
    }
    if (!param.setting.is_set()) return;
    const auto taken = ignored_.find(info.name);
    const bool steers = flat_.decisive.contains(info.name);
    if (steers || flat_.steering.contains(info.name) || taken != ignored_.end()) {
      std::vector<Fault> reported_elsewhere;
      ParamInfo open = info;
      if (param.decl.or_node && !is_bare_name(param.setting.value)) open.choices.clear();
      const bool is_ignored = !steers && taken != ignored_.end() && !taken->second.empty();
      job_.parameters
          .try_emplace(info.name, Job::Parsed{info, parse_param(param.setting.value, open,
                                                                info.name, reported_elsewhere)})
          .first->second.is_ignored = is_ignored;
    }
    const std::string why = taken != ignored_.end() ? taken->second : "no node that runs takes it";
    if (!steers && !why.empty() && param.setting.origin == Origin::given)
      job_.warnings.push_back(fmt::format("{} has no effect: {}", info.name, why));
  }

  Job& job_;
  FlatPipeline& flat_;
  Purpose purpose_;
  /// For each parameter that a running node takes: why all of them ignore it, or else nothing.
  std::map<std::string, std::string> ignored_;
  std::map<std::string, bool> is_idle_;
  std::map<std::string, std::ptrdiff_t>
      depths_;  ///< Of the node that gave each of the job's parameters.
  std::set<std::string> written_{std::string(run_record_name)};
};

/// If all pipelines are ours, a fault in one comes from a value that the user has given, such as a
/// node that does not fit. A place in our files would not help them.
void blame_the_request(FlatPipeline& flat, const Request& request, const Library& library) {
  if (flat.file == nullptr || !library.is_shipped(flat.file->path.native()) ||
      std::ranges::any_of(flat.nodes, &FlatNode::is_in_users_pipeline))
    return;
  for (Fault& fault : flat.faults) {
    if (library.is_shipped(fault.place.source)) fault.place = request.place_of("");
  }
}

Job try_to_prepare(const Request& request, Catalog& catalog, Purpose purpose, OffNodes off_nodes) {
  Job job{expand(request, catalog, off_nodes)};
  Binder(job, purpose).bind_all(schedule(job, purpose));
  if (job.pipeline.faults.empty()) merge_twins(job);
  for (const std::size_t node : job.order) {
    const std::string clash = catalog.registry.clash_over(job.pipeline.nodes[node].about.name);
    if (!clash.empty() && std::ranges::count(job.warnings, clash) == 0)
      job.warnings.push_back(clash);
  }
  std::ranges::move(doubts_about(job.pipeline.params, catalog), std::back_inserter(job.warnings));
  if (job.order.empty()) {
    job.warnings.emplace_back("no node runs: nothing is written, and there are no 'outputs'");
  }
  return job;
}

}  // namespace

std::vector<std::size_t> Job::active_nodes() const {
  std::vector<std::size_t> nodes = order;
  for (const TrialStages& stages : trials) {
    std::ranges::copy_if(stages.nodes, std::back_inserter(nodes),
                         [&](std::size_t node) { return std::ranges::count(order, node) == 0; });
  }
  return nodes;
}

bool Job::is_within(int loop, int outer) const {
  while (loop != outer && loop != no_loop) loop = pipeline.outer_loops[loop];
  return loop == outer;
}

InvalidPipeline::InvalidPipeline(const std::vector<Fault>& faults)
    : std::runtime_error(list_faults(faults)) {}

Job prepare(const Request& request, Catalog& catalog, Purpose purpose) {
  // A run loads only the plugins that it needs. If anything looks wrong, the nodes that are off are
  // consulted too: they may expose a parameter that seemed unknown.
  if (purpose == Purpose::run) {
    Job job = try_to_prepare(request, catalog, purpose, OffNodes::skip);
    if (job.pipeline.faults.empty()) return job;
  }
  Job job = try_to_prepare(request, catalog, purpose, OffNodes::check);
  if (job.pipeline.faults.empty()) return job;
  blame_the_request(job.pipeline, request, catalog.library);
  throw InvalidPipeline(job.pipeline.faults);
}

}  // namespace slicegraph
