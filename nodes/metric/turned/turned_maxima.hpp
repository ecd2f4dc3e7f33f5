#pragma once
#include "data/weights.hpp"
#include "geometry/face_table.hpp"
#include "metric/surface_profile.hpp"
#include "metric/turned/profiler.hpp"

namespace slicegraph {

/// Which metrics can have such a profiler, for messages.
inline constexpr const char* densities_of_nz =
    "cusp, roughness, pandey, wasserfall, or a formula of nz alone, as a maximum over triangles";

/// A profiler for the largest density in each step. Each face counts with its largest weight, as
/// `part` stands now; `weights` may be null.
/// @returns Null unless the density depends on n_z alone, and whole numbers can hold it.
[[nodiscard]] ProfilerPtr maxima_profiler(const Mesh& part, std::shared_ptr<const FaceTable> table,
                                          const Density& density, const Weights* weights = nullptr);

/// What `max_profile` gives for the profiler's part as `placed` has it, to about seven digits.
[[nodiscard]] std::vector<double> turned_maxima(const Profiler& profiler, const Mesh& placed,
                                                const Limits& limits);

}  // namespace slicegraph
