#pragma once
#include <span>

#include "data/region.hpp"

namespace slicegraph {

struct Segment {
  Vec2 from;
  Vec2 to;
};

struct Chains {
  Region rings;
  /// The longest jump that was needed to close a ring, and its middle.
  double widest_gap = 0;
  Vec2 gap_at;
};

/// Joins segments whose ends lie on the grid into rings. Where none goes on, the ring jumps to the
/// nearest one that nothing leads to.
[[nodiscard]] Chains chain(std::span<const Segment> segments);

/// Without the pairs of segments that run between the same points in opposite directions.
[[nodiscard]] std::vector<Segment> without_opposites(std::span<const Segment> segments);

}  // namespace slicegraph
