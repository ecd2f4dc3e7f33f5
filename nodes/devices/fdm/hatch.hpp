#pragma once
#include "fdm/path_settings.hpp"

namespace slicegraph {

struct Hatching {
  double degrees = 45;
  double spacing = 0;
  double width = 0;
  double shortest = 0;  ///< Shorter lines are left out.
};

/// Rectilinear infill: parallel lines across a region, in a zigzag. They lie at the same places in
/// every layer. Each path runs on for as long as the next line begins close by.
[[nodiscard]] std::vector<Toolpath> hatch(const Region& region, const Hatching& hatching, Role role,
                                          double thickness);

}  // namespace slicegraph
