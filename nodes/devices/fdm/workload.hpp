#pragma once
#include "data/mesh.hpp"
#include "data/progress.hpp"
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// What there is to lay at each height of a part, without laying it. Lengths are in mm.
struct Workload {
  /// Of the section through the middle of one Z step.
  struct Section {
    double outer = 0;    ///< The length of the outer perimeters, and of gap fill.
    double inner = 0;    ///< That of the other perimeters.
    double inside = 0;   ///< The area within them.
    double edge = 0;     ///< The length of that area's outline.
    double treads = 0;   ///< How much of the outline is sloped so gently that solid fill lines it.
    double rings = 0;    ///< The number of outlines and holes.
    double tour = 0;     ///< The travel from each of those to the next.
    double support = 0;  ///< The area of supports, and the length of its outline.
    double support_edge = 0;
    double interface = 0;  ///< The part of that area that is dense.
  };
  std::vector<Section> sections;
  /// For each step, the area that needs a shell under it, a shell over it, and a bridge.
  std::vector<double> roofs;
  std::vector<double> floors;
  std::vector<double> bridges;
  std::vector<double> ledges;  ///< The area, seen from below, that leans out too far for a core.
  double skirt = 0;            ///< The length of the skirt or the brim.
};

/// @throws BadInput if holes in the surface leave the areas without meaning.
[[nodiscard]] Workload workload_of(const Mesh& mesh, const Limits& limits,
                                   const PathSettings& settings, const Progress& progress);

}  // namespace slicegraph
