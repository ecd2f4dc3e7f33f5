#pragma once
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace slicegraph {

/// One of our parsers, with examples of what it reads.
struct FuzzTarget {
  /// It may refuse its input with a message. Any other exception, or a wrong result that it can
  /// tell, leaves it as an exception.
  std::function<void(const std::string&)> read;
  std::vector<std::string> seeds;
};

[[nodiscard]] const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace slicegraph
