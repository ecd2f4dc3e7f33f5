#include "framework/cli/commands.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

std::vector<std::string> changes_in(const ReadFiles& inputs, const std::filesystem::path& directory,
                                    FileHashes& hashes) {
  std::vector<std::string> changes;
  for (const auto& [path, then] : inputs) {
    const std::string now = hashes.hex_of(directory / path);
    if (now == then) continue;
    changes.push_back(one_line(path) + (now.empty()    ? " is missing"
                                        : then.empty() ? " was not there before"
                                                       : " has changed"));
  }
  return changes;
}

/// A record that has been moved without its inputs can be repeated from where those are.
void go_to_inputs(const PastRun& past, const std::filesystem::path& record, FileHashes& hashes) {
  const auto changes = changes_in(past.inputs, past.directory, hashes);
  if (changes.empty() && is_directory(past.directory))
    return std::filesystem::current_path(past.directory);
  const auto changes_here = changes_in(past.inputs, ".", hashes);
  if (changes_here.empty()) return;
  throw BadInput(
      "{} cannot be repeated: {}", record.string(),
      join(changes.empty() || changes_here.size() < changes.size() ? changes_here : changes, ", "));
}

std::vector<std::string> differences(const Digests& then, const Digests& now) {
  Digests both = now;
  both.insert(then.begin(), then.end());
  std::vector<std::string> names;
  for (const auto& [name, hash] : both) {
    if (!now.contains(name) || !then.contains(name) || then.at(name) != hash)
      names.push_back(one_line(name));
  }
  return names;
}

}  // namespace

bool rerun_command(Catalog& catalog, const std::filesystem::path& record, RunSettings settings) {
  namespace fs = std::filesystem;
  PastRun past = read_run_json(record);
  past.request.places[""] = record.string();
  for (const auto& value : past.request.values) past.request.places[value.first] = record.string();
  const fs::path output = fs::weakly_canonical(fs::absolute(settings.output));
  const bool replaces_it = output == fs::canonical(record).parent_path();
  const fs::path started_in = fs::current_path();
  go_to_inputs(past, record, catalog.hashes);
  if (fs::current_path() != started_in) settings.output = output;

  std::string fault;
  run_command(catalog, past.request, settings, [&](const Digests& digests) {
    const std::vector<std::string> names = differences(past.digests, digests);
    if (names.empty()) return;
    fault =
        fmt::format("{} came out differently, though no input has changed; {}", list_some(names),
                    past.version != SLICEGRAPH_VERSION
                        ? "the run was made by slicegraph " + one_line(past.version)
                        : "slicegraph or a library is another build, or a script is random");
    if (replaces_it) throw BadInput("{}. Nothing was replaced: name another folder with -o", fault);
  });
  if (!fault.empty()) fmt::print(stderr, "error: {}\n", fault);
  if (fault.empty()) fmt::print("The results have the same bytes as before.\n");
  return fault.empty();
}

}  // namespace slicegraph
