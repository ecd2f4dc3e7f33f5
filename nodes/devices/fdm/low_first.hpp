#pragma once
#include <vector>

#include "data/region.hpp"
#include "gcode/nozzle_sweep.hpp"
#include "geometry/flat.hpp"

namespace slicegraph {

/// A point as seen from above.
/// A short piece of a path. Heights count from the top of its layer.
struct PathStep : NozzleMove {
  std::size_t path = 0;
  bool is_fixed = false;  ///< Its path must be laid in one go, in its turn, such as a bridge.

  [[nodiscard]] bool is_moved() const { return from.z != 0 || to.z != 0; }
};

/// No step may climb more than this, in mm, which keeps the precedence between steps acyclic.
inline constexpr double most_climb = 0.02;

struct Turn {
  std::size_t step = 0;
  bool is_reversed = false;
};

/// A topological order, in which no step is laid after a higher one that the nozzle would then hit;
/// only fixed steps may break that rule. Paths keep their order where they can, and are otherwise
/// postponed, reversed or split.
/// @pre The steps of a path follow each other.
[[nodiscard]] std::vector<Turn> low_first(const std::vector<PathStep>& steps, double tip);

}  // namespace slicegraph
