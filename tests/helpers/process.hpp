#pragma once
#include <sys/types.h>

#include <string>
#include <vector>

#include "helpers/places.hpp"
#include "helpers/scratch.hpp"

namespace slicegraph {

using Arguments = std::vector<std::string>;

[[nodiscard]] Arguments operator+(Arguments a, const Arguments& b);

struct Exit {
  int status = 0;  ///< The exit status, or minus the signal that ended it.
  std::string out;
  std::string err;
};

/// A program that runs in `folder`, finds the tests' plugins, and starts with an empty cache.
class Process {
 public:
  Process(const Scratch& folder, const Arguments& command);

  void signal(int number) const;
  [[nodiscard]] Exit wait() const;

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

/// Runs slicegraph in `folder` to its end.
Exit run_slicegraph(const Scratch& folder, const Arguments& arguments);

struct Measured {
  Exit outcome;
  double megabytes = 0;  ///< At its peak, by GNU time.
};
Measured run_measured(const Scratch& folder, const Arguments& command);

[[nodiscard]] bool is_on_path(const std::string& program);

/// Ends the test as skipped, from however deep in it.
[[noreturn]] void skip_test(const std::string& reason);
/// Its name, or the test is skipped. Not every system has the programs that we check against.
std::string program_or_skip(const std::string& program);

/// The interpreter that has the tests' Python packages.
[[nodiscard]] std::string test_python();

}  // namespace slicegraph
