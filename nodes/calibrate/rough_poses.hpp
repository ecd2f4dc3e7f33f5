#pragma once
#include "calibrate/nearest_surface.hpp"
#include "data/progress.hpp"

namespace slicegraph {

/// Rigid maps from a scan in any pose to about where it fits the part, with the part's centre as
/// the origin. They differ from each other. The first starts from the scan's own pose, and the
/// others are the best from all poses.
[[nodiscard]] std::vector<Transform> rough_poses(const std::vector<Vec3>& scan, const Mesh& whole,
                                                 const Progress& progress);

}  // namespace slicegraph
