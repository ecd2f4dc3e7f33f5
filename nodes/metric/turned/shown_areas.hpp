#pragma once
#include <array>

#include "metric/turned/profiler.hpp"

namespace slicegraph {

/// A profiler for `shown_areas`, which works on the calling thread.
[[nodiscard]] ProfilerPtr area_profiler(const Mesh& part);

/// For each level from the bed to the top, the area seen from above that is nearest to it: of the
/// faces that look down, and of those that look up.
using ShownAreas = std::array<std::vector<double>, 2>;

/// Those of the profiler's part, as `placed` has it.
[[nodiscard]] ShownAreas shown_areas(const Profiler& profiler, const Mesh& placed,
                                     const Limits& limits);

}  // namespace slicegraph
