#pragma once
#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Other programs. They are started from a list of words, never through a shell.
namespace slicegraph {

/// A running program. It is killed if it outlives this.
class Child {
 public:
  struct Handed {
    int ours;
    int as;  ///< The descriptor's number in the child.
  };
  enum class Group {
    ours,
    own,  ///< Then killing it also kills what it has started.
  };

  /// @throws BadInput, naming the program, if it cannot be started.
  Child(const std::vector<std::string>& words, const std::vector<Handed>& descriptors, Group group);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { stop(); }

  /// Its status as `waitpid` gives it, once it has ended.
  [[nodiscard]] std::optional<int> poll();
  /// Kills it unless it has ended, and returns that status.
  int stop();
  [[nodiscard]] double resident_bytes() const;

 private:
  pid_t id_ = 0;
  Group group_;
  std::optional<int> status_;
};

/// "ended with status 3", or "was ended by a signal: Segmentation fault".
[[nodiscard]] std::string describe_ending(int status);

/// Runs a program to its end, and returns its standard output. `while_waiting` is called every few
/// milliseconds, and may throw to kill it.
/// @throws BadInput, with the end of its standard error, unless it succeeds.
[[nodiscard]] std::string output_of(const std::vector<std::string>& words,
                                    std::string_view input = {},
                                    const std::function<void()>& while_waiting = {});

/// A line that a POSIX shell splits into exactly these words.
[[nodiscard]] std::string shell_line(const std::vector<std::string>& words);

}  // namespace slicegraph
