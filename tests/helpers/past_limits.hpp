#pragma once
#include <functional>
#include <string>
#include <vector>

#include "helpers/process.hpp"

namespace slicegraph {

/// Input that no one should have. The tests check its message, and the benchmark its time.
struct PastLimit {
  std::string what;
  std::function<void(const Scratch&)> write;
  Arguments command;
  std::string message;  ///< A part of it.
};
[[nodiscard]] std::vector<PastLimit> inputs_past_limits();

/// Writes m.3mf, as ZIP64: objects that each hold `width` of the one before, down to a pyramid
/// whose faces are there `copies` times.
void write_tower(const Scratch& folder, int depth, int width, int copies = 1);

}  // namespace slicegraph
