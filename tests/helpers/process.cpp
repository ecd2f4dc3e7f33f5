#include "helpers/process.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "support/text.hpp"

namespace slicegraph {

Arguments operator+(Arguments a, const Arguments& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Process::Process(const Scratch& folder, const Arguments& command) {
  setenv("SLICEGRAPH_PLUGIN_PATH", test_plugin_folder().c_str(), 0);
  std::vector<char*> argv;
  for (const std::string& word : command) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);

  // A cache of its own keeps a comparison of two runs from comparing one with itself.
  setenv("XDG_CACHE_HOME", streams_.path("cache").c_str(), 1);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams_.write("out", "").c_str(),
                                   O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams_.write("err", "").c_str(),
                                   O_WRONLY, 0);
  posix_spawn_file_actions_addchdir_np(&actions, folder.path().c_str());
  // A shell makes its background jobs ignore Ctrl-C, and children would inherit that.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  const int error = posix_spawnp(&id_, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) throw std::runtime_error("cannot start " + command.front());
}

void Process::signal(int number) const { kill(id_, number); }

Exit Process::wait() const {
  int status = 0;
  waitpid(id_, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), streams_.read("out"),
          streams_.read("err")};
}

Exit run_slicegraph(const Scratch& folder, const Arguments& arguments) {
  return Process(folder, Arguments{built_program()} + arguments).wait();
}

Measured run_measured(const Scratch& folder, const Arguments& command) {
  // A child would inherit this program's peak memory, so GNU time stands in between.
  Exit outcome =
      Process(folder, Arguments{"time", "--quiet", "--format=%M", "--output=peak"} + command)
          .wait();
  return {std::move(outcome), std::stod(folder.read("peak")) * 1024 / 1e6};
}

bool is_on_path(const std::string& program) {
  const char* path = std::getenv("PATH");
  return std::ranges::any_of(split(path != nullptr ? path : "", ":"), [&](std::string_view folder) {
    return access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0;
  });
}

void skip_test(const std::string& reason) {
  [&] { GTEST_SKIP() << reason; }();
  // GoogleTest takes this exception for a result that has been reported already.
  throw testing::AssertionException(
      {testing::TestPartResult::kSkip, __FILE__, __LINE__, reason.c_str()});
}

std::string program_or_skip(const std::string& program) {
  if (!is_on_path(program)) skip_test("there is no " + program);
  return program;
}

std::string test_python() { return SLICEGRAPH_PYTHON_PROGRAM; }

}  // namespace slicegraph
