#include <unistd.h>

#include "framework/cli/commands.hpp"
#include "framework/cli/interrupt_guard.hpp"
#include "framework/graph/topology.hpp"
#include "framework/run/run_json.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

void require_input_files(const Job& job) {
  for (const auto& path : job.input_files) const InputFile opens(path);
}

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

void run_command(Catalog& catalog, const Request& request, const std::filesystem::path& output,
                 int threads) {
  const HeldSignals held;
  Job job = prepare(request, catalog, Purpose::run);
  require_input_files(job);
  for (const auto& path : catalog.library.files_read()) job.input_files.push_back(path);

  OutputFolder folder(output);
  const InterruptGuard guard(held, [&] { folder.discard(); });
  const RunRecord record =
      execute(job, catalog.registry, folder, {threads, isatty(STDERR_FILENO) != 0});
  folder.write(std::string(run_record_name), run_json(request, job, record, folder.names()));
  folder.commit();

  print_warnings(all_warnings(job, record));
  for (const NodeRecord& node : record.nodes) {
    for (const std::string& line : node.summary) fmt::print("{}\n", line);
  }
  fmt::print("Wrote {} to {} in {:.2f} s.\n", list_files(folder.names()), output.string(),
             record.seconds);
}

void check_command(Catalog& catalog, const Request& request) {
  const Job job = prepare(request, catalog, Purpose::inspect);
  require_input_files(job);
  print_warnings(job.warnings);
  fmt::print("{} is valid: {} of its {} nodes would run.\n", request.pipeline, job.order.size(),
             job.pipeline.nodes.size());
  if (const auto& missing = job.pipeline.missing; !missing.empty()) {
    fmt::print("A run also needs: {}.\n", join({missing.begin(), missing.end()}, ", "));
  }
}

void graph_command(Catalog& catalog, const Request& request) {
  fmt::print("{}", to_dot(prepare(request, catalog, Purpose::inspect)));
}

}  // namespace slicegraph
