#pragma once
#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "data/progress.hpp"
#include "data/slice_cost.hpp"
#include "sample/columns.hpp"

namespace slicegraph {

class Profiler;

/// Which outline a slice is built with.
enum class SliceOutline {
  best,    ///< Each pixel is what most of its column is.
  middle,  ///< The section halfway up, which is what slicers use.
};

/// The volume that each slice builds wrongly, in mm³ (Alexa et al., section 4). It is exact for the
/// pixels and Z steps, and takes memory in proportion to the part's height.
[[nodiscard]] CostPtr volume_error(const Columns& columns, const Limits& limits,
                                   SliceOutline rule = SliceOutline::best,
                                   const Progress& progress = no_progress);

/// Whether the cost is one of those, without weights.
[[nodiscard]] bool is_volume_error(const SliceCost& cost, SliceOutline rule);

/// The same without rays, and so much sooner. It is too high where a vertical line meets the
/// surface twice within a slice: along sharp rims, and in plates and gaps that are thinner than a
/// layer. The profiler is one for the areas of that part.
[[nodiscard]] CostPtr estimated_volume_error(const Profiler& profiler, const Mesh& mesh,
                                             const Limits& limits);

}  // namespace slicegraph
