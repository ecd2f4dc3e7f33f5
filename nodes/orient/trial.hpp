#pragma once
#include "data/plan.hpp"
#include "data/poses.hpp"

namespace slicegraph {

/// Faces overhang if they lean out by more than `overhang_angle` degrees and are not on the bed.
/// @pre The mesh is from `stood_up`.
[[nodiscard]] Trial assess(const Mesh& mesh, const Plan& plan, double overhang_angle);

}  // namespace slicegraph
