#pragma once
#include "data/mesh.hpp"
#include "fdm/outline_steps.hpp"
#include "fdm/path_settings.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {

/// A part as a stack of outlines, simplified to within `stack_tolerance`.
struct OutlineStack {
  const std::vector<Region>& outlines;
  const std::vector<OutlineStep>& steps;
  std::vector<double> z;  ///< The boundaries between them.
  Motion from_corner;     ///< Leads here from the frame of the supports' `areas`.
};

[[nodiscard]] inline Motion from_corner_of(const Box& part, const Motion& onto_stack = {}) {
  return {onto_stack.x_axis, onto_stack({part.min.x, part.min.y})};
}

inline constexpr double stack_tolerance = 0.04;

/// With it, the tip of an island gets a post that can stand.
[[nodiscard]] inline double underside_margin(const PathSettings& settings) {
  return 2.5 * settings.line_width;
}

/// For each layer, where supports must lie under it, with a margin.
///
/// What leans beyond `max_overhang` forms patches, which touch from layer to layer. Unless supports
/// go everywhere, a chain of patches gets none if it is a bridge, or reaches out only a little.
[[nodiscard]] std::vector<Region> undersides_to_hold(const OutlineStack& part,
                                                     const PathSettings& settings);

}  // namespace slicegraph
