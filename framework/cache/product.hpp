#pragma once
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "framework/cache/hashes.hpp"

namespace slicegraph {

using Figures = std::vector<std::pair<std::string, double>>;

/// What a result depends on beyond its key, as it came to light while the node or those before it
/// ran. A cached result counts only where all of this still holds.
struct Conditions {
  std::map<std::string, std::string> builds;             ///< Of the plugins that were called.
  std::optional<std::vector<std::string>> job_warnings;  ///< If they were asked for.
  ReadFiles files;
  /// An outside program may read anything, so its results do not outlive the process.
  bool ran_a_program = false;
  bool is_reproducible = true;  ///< If not, it is not kept at all.
  bool holds_times = false;     ///< It follows from a measured time, so no two runs agree.

  void include(const Conditions& other) {
    builds.insert(other.builds.begin(), other.builds.end());
    files.insert(other.files.begin(), other.files.end());
    holds_times = holds_times || other.holds_times;
    if (other.job_warnings) job_warnings = other.job_warnings;
    ran_a_program = ran_a_program || other.ran_a_program;
    is_reproducible = is_reproducible && other.is_reproducible;
  }
};

/// A parameter that its node gave another value while it ran.
struct SettledValue {
  std::size_t slot = 0;
  std::string text;  ///< As it would be typed.
  std::string source;
};

/// What a node told the engine.
struct Notes {
  std::vector<std::string> summary;
  std::vector<std::string> warnings;
  Figures figures;
  std::vector<SettledValue> settled;
  /// The values of further runs, by their folders.
  std::map<std::string, std::map<std::string, std::string>> further_runs;
  std::optional<std::size_t> items;  ///< Of a loop.
  double seconds = 0;                ///< That it took to compute.
  Conditions conditions;
};

/// All that a node, or a loop, leaves behind.
struct Product {
  Notes notes;
  std::map<std::string, std::shared_ptr<const std::string>> files;  ///< By name.
  std::map<std::string, std::shared_ptr<const void>> values;  ///< By port; some may be lacking.
};

}  // namespace slicegraph
