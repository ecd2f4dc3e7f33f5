#include "exports.hpp"

#include <algorithm>
#include "pipeline_zip.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// The one file that a printer or a slicer takes, or else a zip of all.
std::filesystem::path result_of(const Setup& setup, const std::vector<std::string>& files,
                                const std::filesystem::path& folder) {
  if (setup.pipeline == "studio") return folder / "plan.json";
  const auto main = std::ranges::find_if(files, [](const std::string& name) {
    return name == "plan.3mf" || (name.starts_with("print.") && name != "print.csv");
  });
  if (Offer::is_shipped(setup.pipeline) && main != files.end() && !setup.values.contains("writer"))
    return folder / *main;
  std::filesystem::path path = folder / "files.zip";
  ZipWriter zip(path);
  for (const std::string& name : files) {
    // Its paths are the workspace's, which end with the studio.
    if (name != "run.json") zip.add(name, InputFile(folder / name).bytes());
  }
  zip.finish();
  return path;
}

}  // namespace

std::optional<std::string> pipeline_of_export(const std::string& kind) {
  const std::vector<std::string> kinds{"result",  "plan", "report", "pipeline",
                                       "handoff", "fdm",  "resin"};
  if (std::ranges::count(kinds, kind) == 0)
    throw BadInput("the kinds of export are {}", join(kinds, ", "));
  if (kind == "handoff") return "improve";
  return kind == "fdm" || kind == "resin" ? std::optional(kind) : std::nullopt;
}

std::filesystem::path export_file(const std::string& kind, const Setup& setup, Workspace& workspace,
                                  const RunSettings& settings) {
  if (pipeline_of_export(kind).value_or(setup.pipeline) != setup.pipeline)
    throw BadInput("{} does not suit this machine", kind);
  const Runs runs(workspace, setup, settings);
  std::vector<std::string> shown_before;
  const Values values =
      kind == "plan" ? runs.values_for(setup.plate()) : runs.values_for_file(shown_before);
  const Results results = runs.whole(values, kind == "report");
  if (kind == "pipeline") return pipeline_zip(setup, runs, values, workspace, settings.output);
  if (kind != "plan" && kind != "report") return result_of(setup, results.files, settings.output);
  const std::string name = kind == "plan" ? "plan.json" : "report.html";
  if (std::ranges::count(results.files, name) == 0)
    throw BadInput("this pipeline writes no {}", name);
  return settings.output / name;
}

}  // namespace slicegraph
