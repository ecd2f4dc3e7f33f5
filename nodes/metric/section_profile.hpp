#pragma once
#include <vector>

#include "data/limits.hpp"
#include "data/progress.hpp"
#include "data/surface.hpp"

namespace slicegraph {

/// The horizontal sections of a part, with a value for each Z step from the bed to the top.
struct SectionProfile {
  double z_step = 0;
  std::vector<double> area;     ///< mm², at the middle of the step.
  std::vector<double> outline;  ///< mm, the mean length within the step.
  /// mm² by which sloped faces change the area across the step.
  std::vector<double> growth;
  /// mm², seen from above, of the faces in the step that look up and that look down.
  std::vector<double> roof;
  std::vector<double> floor;
};

/// It needs no polygons: the area at a height is what the faces above it project to.
/// @throws BadInput if holes in the surface leave the areas without meaning.
[[nodiscard]] SectionProfile section_profile(const Surface& surface, const Limits& limits,
                                             const Progress& progress = no_progress);

}  // namespace slicegraph
