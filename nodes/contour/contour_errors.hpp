#pragma once
#include "contour/all_layers.hpp"
#include "data/weights.hpp"
#include "sample/columns.hpp"

namespace slicegraph {

/// For each of some sets of contours, the volume that each layer builds wrongly, in mm³. It is
/// counted on the columns and Z steps that the solver uses. `weights` may be null.
[[nodiscard]] std::vector<std::vector<double>> volume_errors(
    const std::vector<const std::vector<Region>*>& contours, const Columns& columns,
    const Plan& plan, const Weights* weights, const Progress& progress = no_progress);

/// Both errors of the layers, and of the middle and bottom sections.
[[nodiscard]] ContourErrors contour_errors(const std::shared_ptr<const Layers>& layers,
                                           const LayeredMesh& layered, const Columns& columns,
                                           const Weights* weights,
                                           const Progress& progress = no_progress);

/// The layers' plan, with their errors among its measures.
[[nodiscard]] Plan measured_plan(const ContourErrors& errors);

}  // namespace slicegraph
