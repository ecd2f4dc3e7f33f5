#include "support/program.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <fstream>
#include <thread>

#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::size_t most_output = std::size_t{1} << 30;
constexpr std::size_t quoted_error = 2000;

Descriptor memory_file() { return Descriptor(memfd_create("stream", MFD_CLOEXEC), "a stream"); }

std::size_t size_of(const Descriptor& file) { return lseek(file.number(), 0, SEEK_CUR); }

std::string last_bytes(const Descriptor& file, std::size_t most) {
  const std::size_t size = lseek(file.number(), 0, SEEK_END);
  std::string bytes(std::min(size, most), '\0');
  lseek(file.number(), static_cast<off_t>(size - bytes.size()), SEEK_SET);
  return file.read(bytes) ? bytes : "";
}

}  // namespace

Child::Child(const std::vector<std::string>& words, const std::vector<Handed>& descriptors,
             Group group)
    : group_(group) {
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const Handed& each : descriptors)
    posix_spawn_file_actions_adddup2(&actions, each.ours, each.as);
  // The signals that we hold back must reach the child.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(
      &attributes, POSIX_SPAWN_SETSIGMASK | (group == Group::own ? POSIX_SPAWN_SETPGROUP : 0));

  const int error = posix_spawnp(&id_, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0)
    throw BadInput("{} cannot be started: {}", words.front(),
                   std::generic_category().message(error));
}

std::optional<int> Child::poll() {
  if (int status = 0; !status_ && waitpid(id_, &status, WNOHANG) != 0) status_ = status;
  return status_;
}

int Child::stop() {
  if (status_) return *status_;
  kill(group_ == Group::own ? -id_ : id_, SIGKILL);
  int status = 0;
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  return *(status_ = status);
}

double Child::resident_bytes() const {
  double all_pages = 0;
  double resident_pages = 0;
  std::ifstream(fmt::format("/proc/{}/statm", id_)) >> all_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

std::string describe_ending(int status) {
  return WIFEXITED(status) ? fmt::format("ended with status {}", WEXITSTATUS(status))
                           : fmt::format("was ended by a signal: {}", strsignal(WTERMSIG(status)));
}

std::string output_of(const std::vector<std::string>& words, std::string_view input,
                      const std::function<void()>& while_waiting) {
  // Files, unlike pipes, cannot stall a program that writes before it has read everything.
  const Descriptor in = memory_file();
  const Descriptor out = memory_file();
  const Descriptor err = memory_file();
  if (!in.write(input)) throw std::bad_alloc();
  lseek(in.number(), 0, SEEK_SET);
  Child child(
      words,
      {{in.number(), STDIN_FILENO}, {out.number(), STDOUT_FILENO}, {err.number(), STDERR_FILENO}},
      Child::Group::ours);
  for (bool ended = false; !ended;) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
    ended = child.poll().has_value();
    if (size_of(out) + size_of(err) > most_output)
      throw BadInput("{} printed more than 1 GB", words.front());
    if (while_waiting) while_waiting();
  }
  if (const int status = child.stop(); status != 0) {
    const std::string said(trim(last_bytes(err, quoted_error)));
    throw BadInput("{} {}{}", words.front(), describe_ending(status),
                   said.empty() ? "" : ":\n" + said);
  }
  return last_bytes(out, most_output);
}

std::string shell_line(const std::vector<std::string>& words) {
  const auto is_plain = [](char c) {
    return is_name_char(c) || std::string_view("-./,:=+").find(c) != std::string_view::npos;
  };
  std::vector<std::string> quoted;
  for (const std::string& word : words) {
    if (!word.empty() && word.front() != '=' && std::ranges::all_of(word, is_plain)) {
      quoted.push_back(word);
      continue;
    }
    std::string& text = quoted.emplace_back("'");
    for (const char c : word) text += c == '\'' ? R"('\'')" : std::string(1, c);
    text += '\'';
  }
  return join(quoted, " ");
}

}  // namespace slicegraph
