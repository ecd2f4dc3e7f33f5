#pragma once
#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "data/slice_cost.hpp"
#include "project/rules/plate_groups.hpp"

namespace slicegraph {

/// The volume error of what another slicer's G-code builds, as `simulate` would find it. `stairs`
/// are those of the middle sections, and `edges` those of round beads that are centred on the
/// outline. The slicers keep their beads inside it, and some of their error no layers change; a
/// gain that leaves that out is too high. Without a `group`, the settings are ordinary ones.
[[nodiscard]] CostPtr error_as_sliced(CostPtr stairs, CostPtr edges, const Mesh& mesh,
                                      const Limits& limits, const PlateGroup* group);

}  // namespace slicegraph
