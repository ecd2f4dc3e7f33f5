#pragma once
#include "geometry/face_table.hpp"
#include "metric/turned/profiler.hpp"

namespace slicegraph {

/// Finds the maxima of a task on the calling thread, without a close look at most triangles.
[[nodiscard]] ProfilerPtr sweep_profiler(ProfileTask task, std::shared_ptr<const FaceTable> table);

}  // namespace slicegraph
