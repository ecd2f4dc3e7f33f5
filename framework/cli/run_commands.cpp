#include <unistd.h>

#include "framework/cli/commands.hpp"
#include "framework/cli/interrupt_guard.hpp"
#include "framework/graph/topology.hpp"
#include "framework/run/progress_line.hpp"
#include "framework/run/whole_run.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& line : warnings) fmt::print(stderr, "warning: {}\n", line);
}

/// Files in a folder are only counted.
std::string list_files(const std::vector<std::string>& names) {
  std::vector<std::string> items;
  std::map<std::string, int> folders;
  for (const std::string& name : names) {
    if (const std::size_t slash = name.find('/'); slash != std::string::npos) {
      ++folders[name.substr(0, slash + 1)];
    } else {
      items.push_back(name);
    }
  }
  for (const auto& [folder, count] : folders)
    items.push_back(
        fmt::format("{} in {}", count == 1 ? "1 file" : fmt::format("{} files", count), folder));
  return join(items, ", ");
}

}  // namespace

void run_command(Catalog& catalog, const Request& request, const RunSettings& settings,
                 const std::function<void(const Digests&)>& approve) {
  const HeldSignals held;
  Job job = prepare_run(request, catalog, settings.allow_programs);
  const auto disk = settings.use_cache ? std::make_unique<DiskCache>() : nullptr;

  OutputFolder folder(settings.output);
  const InterruptGuard guard(held, [&] { folder.discard(); });
  std::optional<ProgressLine> progress(isatty(STDERR_FILENO) != 0);
  const RunRecord record = run_into(
      folder, request, job, catalog,
      {.threads = settings.threads,
       .caches = {.disk = disk.get()},
       .progress = [&](const std::string& node, double share) { progress->update(node, share); }},
      approve);
  progress.reset();

  print_warnings(all_warnings(job, record));
  for (const NodeRecord& node : record.nodes) {
    for (const std::string& line : node.notes.summary) fmt::print("{}\n", line);
  }
  fmt::print("Wrote {} to {} in {:.2f} s.\n", list_files(folder.names()), settings.output.string(),
             record.seconds);
}

void check_command(Catalog& catalog, const Request& request) {
  const Job job = prepare(request, catalog, Purpose::inspect);
  require_input_files(job);
  print_warnings(job.warnings);
  for (const Fault& program : programs_in(job)) print_warnings({program.text()});
  fmt::print("{} is valid: {} of its {} nodes would run.\n", request.pipeline, job.order.size(),
             job.pipeline.nodes.size());
  if (const auto& missing = job.pipeline.missing; !missing.empty()) {
    fmt::print("A run also needs: {}.\n", join({missing.begin(), missing.end()}, ", "));
  }
}

void graph_command(Catalog& catalog, const Request& request, bool with_idle_nodes) {
  fmt::print("{}", to_dot(prepare(request, catalog, Purpose::inspect), with_idle_nodes));
}

}  // namespace slicegraph
