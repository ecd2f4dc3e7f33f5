#include <CLI/CLI.hpp>
#include <cstdlib>

#include "framework/cli/commands.hpp"
#include "framework/graph/job.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr int exit_job_failed = 1;
constexpr int exit_wrong_command = 2;
constexpr int most_threads = 1024;

/// The plugins and pipelines that lie beside the program, and the user's own plugins.
Catalog installed_catalog() {
  const auto prefix = std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
  std::vector<std::filesystem::path> folders;
  if (const char* extra = std::getenv("SLICEGRAPH_PLUGIN_PATH")) {
    for (const std::string_view folder : split(extra, ":")) folders.emplace_back(folder);
  }
  folders.push_back(prefix / SLICEGRAPH_PLUGIN_DIR);
  return {Registry(folders), Library(prefix / SLICEGRAPH_PIPELINE_DIR)};
}

Request make_request(const std::string& pipeline, const std::vector<std::string>& assignments) {
  Request request{pipeline};
  std::vector<Fault> faults;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    const std::string name = assignment.substr(0, equals);
    if (equals == std::string::npos || name.empty()) {
      faults.push_back({command_line(), "expected name=value, found " + in_quotes(assignment)});
    } else if (!request.values.emplace(name, assignment.substr(equals + 1)).second) {
      faults.push_back({command_line(), in_quotes(name) + " is given twice"});
    }
  }
  if (!faults.empty()) throw InvalidPipeline(faults);
  return request;
}

void require_known_command(const CLI::App& app, std::string_view word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
  throw InvalidPipeline(
      {{command_line(), "unknown command " + in_quotes(word) + suggest(word, names)}});
}

int dispatch(int argc, char** argv) {
  CLI::App app("Plans how a part is cut into layers, by running a pipeline of nodes.",
               "slicegraph");
  app.set_version_flag("--version", "slicegraph " SLICEGRAPH_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Example:\n  slicegraph run optimal model=part.stl layers=240 -o out\n\n"
      "Exit status: 0 done, 1 the job could not be done, 2 the command or pipeline is wrong.");

  std::string pipeline;
  std::vector<std::string> values;
  const auto with_pipeline = [&](const char* name, const char* help, const char* subject) {
    CLI::App* command = app.add_subcommand(name, help);
    command->add_option("pipeline", pipeline, subject)->required();
    command->add_option("values", values, "name=value for its parameters; a list is a,b,c");
    return command;
  };
  constexpr const char* a_pipeline = "A pipeline file, or the name of a shipped one";
  CLI::App* run = with_pipeline("run", "Run a pipeline", a_pipeline);
  const CLI::App* check = with_pipeline("check", "Check a pipeline without running it", a_pipeline);
  const CLI::App* graph = with_pipeline("graph", "Print a pipeline as Graphviz DOT", a_pipeline);
  const CLI::App* nodes = app.add_subcommand("nodes", "List the nodes and the shipped pipelines");
  const CLI::App* describe =
      with_pipeline("describe", "Show how to use a node or a pipeline", "A node or a pipeline");
  const CLI::App* schema = app.add_subcommand("schema", "Print the JSON Schema of pipeline files");

  std::string output = "out";
  int threads = 0;
  run->add_option("-o,--output", output, "The folder to write into")->capture_default_str();
  run->add_option("--threads", threads, "How many threads to use; by default, one for each core")
      ->check(CLI::Range(1, most_threads));
  run->add_flag("--no-cache")->description("Compute every result afresh");

  if (argc > 1) require_known_command(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? EXIT_SUCCESS : exit_wrong_command;
  }

  Catalog catalog = installed_catalog();
  const Request request = make_request(pipeline, values);
  if (run->parsed()) run_command(catalog, request, output, threads);
  if (check->parsed()) check_command(catalog, request);
  if (graph->parsed()) graph_command(catalog, request);
  if (nodes->parsed()) nodes_command(catalog);
  if (describe->parsed()) describe_command(catalog, request);
  if (schema->parsed()) schema_command(catalog);
  if (std::fflush(stdout) != 0) throw BadInput("standard output cannot be written");
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace slicegraph

int main(int argc, char** argv) {
  try {
    return slicegraph::dispatch(argc, argv);
  } catch (const slicegraph::InvalidPipeline& faults) {
    std::fprintf(stderr, "%s\n", faults.what());
    return slicegraph::exit_wrong_command;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return slicegraph::exit_job_failed;
  }
}
