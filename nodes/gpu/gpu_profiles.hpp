#pragma once
#include <string>

#include "metric/turned/profiler.hpp"

namespace slicegraph {

struct GpuProfiler {
  ProfilerPtr profiler;
  std::string device;  ///< Its name.
  bool is_software = false;
};

/// Sends the part to a GPU, which then makes the `expected` views in batches; see
/// `batched_profiler`. An error of the device, now or later, is a BadInput that names it.
/// @throws BadInput if there is no device, or the part does not fit its memory.
[[nodiscard]] GpuProfiler gpu_profiler(ProfilerPtr on_cpu, std::vector<whole::View> expected);

}  // namespace slicegraph
