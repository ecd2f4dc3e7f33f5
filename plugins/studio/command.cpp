#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "server.hpp"
#include "slicegraph/plugin.hpp"

namespace slicegraph {
namespace {

constexpr const char* help = "Open a model in the editor, in a browser";
constexpr int exit_wrong_command = 2;

/// Held back in every thread that starts from here on, they can be waited for.
sigset_t hold_ending_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  return signals;
}

int run_studio(Host& host, int argc, char** argv) {
  CLI::App app(help, "slicegraph studio");
  std::string model;
  std::vector<std::string> assignments;
  int port = 0;
  app.add_option("model", model, "The part to start with")->required();
  app.add_option("values", assignments, "name=value for the parameters of the pipeline 'studio'");
  app.add_option("--port", port, "By default, any that is free")->check(CLI::Range(0, 65535));
  Values given;
  try {
    app.parse(argc, argv);
    for (const std::string& word : assignments) {
      const std::size_t equals = word.find('=');
      if (equals == std::string::npos ||
          !given.emplace(word.substr(0, equals), word.substr(equals + 1)).second)
        throw CLI::ValidationError("expected name=value, each name once, but found " + word);
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : exit_wrong_command;
  }

  const sigset_t ending = hold_ending_signals();
  Workspace workspace(host, given);
  workspace.open(model, given, {.output = TemporaryFolder(workspace.folder()).path()});
  const StudioServer server(workspace, port);
  fmt::print("{}\n", server.address());
  std::fflush(stdout);
  fmt::print(stderr, "Open this address in a browser. Ctrl-C ends the studio.\n");
  int signal = 0;
  sigwait(&ending, &signal);
  return 0;
}

}  // namespace
}  // namespace slicegraph

const slicegraph::Command* slicegraph_command() {
  static const slicegraph::Command command{slicegraph::help, slicegraph::run_studio};
  return &command;
}
