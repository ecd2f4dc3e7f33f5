#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "server.hpp"
#include "slicegraph/plugin.hpp"
#include "support/assignments.hpp"
#include "support/held_signals.hpp"

namespace slicegraph {
namespace {

constexpr const char* help = "Open a model in the editor, in a browser";
constexpr int exit_wrong_command = 2;

int run_studio(Host& host, int argc, char** argv) {
  CLI::App app(help, "slicegraph studio");
  Invocation given;
  std::string model;
  std::vector<std::string> assignments;
  int port = 0;
  app.add_option("model", model,
                 "The model or slicer's project to start with; by default a sample");
  app.add_option("values", assignments, "name=value for the parameters of the pipeline");
  app.add_option("--pipeline", given.pipeline,
                 "improve, fdm, resin, studio, or any other that plans, or a file of your own; by "
                 "default the first of those four that takes the values");
  app.add_flag("--allow-programs", given.allow_programs,
               "Let the files that you name here start programs, such as Python");
  app.add_option("--port", port, "By default, any that is free")->check(CLI::Range(0, 65535));
  try {
    app.parse(argc, argv);
    if (model.find('=') != std::string::npos && !std::filesystem::exists(model))
      assignments.push_back(std::exchange(model, ""));
    Assignments typed(assignments);
    if (!typed.faults.empty()) throw CLI::ValidationError(typed.faults.front());
    given.values = std::move(typed.values);
    if (auto named = given.values.extract("model"); named && model.empty()) model = named.mapped();
    given.model = model;
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : exit_wrong_command;
  }

  const HeldSignals held;
  if (model.empty() && !given.pipeline.empty()) {
    const Outline outline = host.outline(given.pipeline, {});
    // A default counts from the file that it stands in.
    if (const Outline::Param* own = param_of(outline, "model");
        own != nullptr && !own->value.empty())
      given.model = std::filesystem::path(given.pipeline).parent_path() / own->value;
  }
  Workspace workspace(host, given);
  Offer offer(workspace);
  workspace.open(given.model.empty() ? host.data_folder() / "models/pawn.stl" : given.model,
                 given.values, {.output = TemporaryFolder(workspace.folder()).path()});
  const StudioServer server(workspace, offer, port);
  fmt::print("{}\n", server.address());
  std::fflush(stdout);
  fmt::print(stderr, "Open this address in a browser. Ctrl-C ends the studio.\n");
  while (held.wait() == HeldSignals::wake_up) continue;
  return 0;
}

}  // namespace
}  // namespace slicegraph

const slicegraph::Command* slicegraph_command() {
  static const slicegraph::Command command{slicegraph::help, slicegraph::run_studio};
  return &command;
}
