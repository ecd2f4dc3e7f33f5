#pragma once
#include <map>
#include <span>
#include <string>
#include <vector>

namespace slicegraph {

/// Words of the form `name=value`.
struct Assignments {
  explicit Assignments(std::span<const std::string> words);

  std::map<std::string, std::string> values;
  std::vector<std::string> faults;  ///< One for each word that has another form, or repeats a name.
};

}  // namespace slicegraph
