#pragma once
#include <vector>

#include "data/region.hpp"

namespace slicegraph {

/// How far an outline lies from the one below it, at most. It tells cheaply which layers are worth
/// a Boolean.
struct OutlineStep {
  double outwards = 0;  ///< Over air.
  double inwards = 0;
};

/// For each layer; the first has none. Steps up to `ignored` may count as less.
[[nodiscard]] std::vector<OutlineStep> outline_steps(const std::vector<Region>& outlines,
                                                     double ignored);

}  // namespace slicegraph
