#include "framework/run/whole_run.hpp"

#include <fmt/core.h>

#include "framework/graph/probes.hpp"
#include "support/program.hpp"
#include "support/temporary_folder.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Runs the pipeline with other values, and adds all that it says to `first` as if it were one
/// node.
void run_again(RunRecord& first, const std::vector<std::string>& known_warnings,
               OutputFolder& folder, const std::string& name, Request request,
               const std::map<std::string, std::string>& values, Catalog& catalog,
               const RunOptions& options) {
  for (const auto& [param, value] : values) request.values[param] = value;
  Job job = prepare(request, catalog, Purpose::run);
  folder.go_on_in(name);
  RunRecord record;
  try {
    record = execute(job, catalog, folder, options);
  } catch (const NodeFailure& failure) {
    throw NodeFailure(fmt::format("{}: {}", name, failure.what()), failure.is_infeasible,
                      failure.read);
  }
  folder.go_on_in("");
  NodeRecord whole{.id = name, .use = request.pipeline, .end_s = record.seconds, .label = name};
  whole.notes.summary = {fmt::format("In {}/:", name)};
  for (const NodeRecord& node : record.nodes) {
    for (const std::string& line : node.notes.summary) whole.notes.summary.push_back("  " + line);
  }
  whole.notes.warnings = all_warnings(job, record);
  std::erase_if(whole.notes.warnings, [&](const std::string& line) {
    return std::ranges::count(known_warnings, line) > 0;
  });
  first.nodes.push_back(std::move(whole));
  first.seconds += record.seconds;
  first.inputs.merge(record.inputs);
  first.read.merge(record.read);
}

}  // namespace

std::vector<Fault> programs_in(const Job& job) {
  std::vector<Fault> faults;
  for (const std::size_t index : job.active_nodes()) {
    const FlatNode& node = job.pipeline.nodes[index];
    const ParamSlot* program = program_of(*node.instance);
    if (program == nullptr) continue;
    std::vector<std::string> words;
    for (const ParamValue::Item& item : program->value.items) words.push_back(item.text);
    // It is the script that has to be trusted, more than its interpreter.
    for (const ParamSlot* param : node.instance->param_slots) {
      if (param->info.name == "script" && !param->value.items.empty())
        words.push_back(param->value.items.front().text);
    }
    faults.push_back(
        {node.is_in_users_pipeline ? node.place : command_line(),
         fmt::format("{} would start the program {}; if you trust it, add --allow-programs",
                     node.is_in_users_pipeline ? "node '" + node.id + "'" : "this run",
                     one_line(shell_line(words)))});
  }
  return faults;
}

void require_input_files(const Job& job) {
  for (const auto& path : job.input_files) const InputFile opens(path);
}

Job prepare_run(const Request& request, Catalog& catalog, bool allow_programs) {
  Job job = prepare(request, catalog, Purpose::run);
  if (const auto faults = programs_in(job); !faults.empty() && !allow_programs)
    throw InvalidPipeline(faults);
  require_input_files(job);
  return job;
}

void settle_values(Job& job, Catalog& catalog, const Caches& caches) {
  std::vector<std::size_t> settling = job.order;
  std::erase_if(settling, [&](std::size_t node) {
    return !job.pipeline.nodes[node].instance->settles_values || job.ancestors[node].empty() ||
           job.loop_of[node] != no_loop;
  });
  if (!job.pipeline.missing.empty() || !job.pipeline.file->inputs.empty() || settling.empty())
    return;

  const auto order = job.order;
  const auto links = job.links;
  job.outputs.clear();
  job.trials.clear();
  run_only(job, settling);
  try {
    const TemporaryFolder unused;
    OutputFolder folder(unused.path());
    std::ignore = execute(job, catalog, folder, {.caches = caches});
  } catch (const std::runtime_error& failure) {
    job.warnings.emplace_back(failure.what());  // The other values are still worth showing.
  }
  job.order = order;
  job.links = links;
}

RunRecord run_into(OutputFolder& folder, const Request& request, Job& job, Catalog& catalog,
                   const RunOptions& options, const std::function<void(const Digests&)>& approve) {
  RunRecord record = execute(job, catalog, folder, options);
  decltype(Notes::further_runs) further;
  for (const NodeRecord& node : record.nodes)
    further.insert(node.notes.further_runs.begin(), node.notes.further_runs.end());
  // Each further run takes from the last what their values have not changed, such as the model.
  MemoryCache shared;
  RunOptions sharing = options;
  if (sharing.caches.memory == nullptr) sharing.caches.memory = &shared;
  for (const auto& [name, values] : further) {
    run_again(record, job.warnings, folder, name, request, values, catalog, sharing);
    shared.age(1);
  }

  Digests digests;
  for (const std::string& name : folder.names()) {
    if (!record.timed_files.contains(name)) digests[name] = hash_of_file(folder.staged(name)).hex();
  }
  if (approve) approve(digests);
  folder.write(std::string(run_record_name),
               run_json(request, job, record, folder, digests, catalog));
  std::vector<std::filesystem::path> inputs;
  for (const auto& input : record.inputs) inputs.push_back(input.first);
  for (const auto& input : record.read) inputs.emplace_back(input.first);
  folder.commit_run(inputs);
  return record;
}

}  // namespace slicegraph
