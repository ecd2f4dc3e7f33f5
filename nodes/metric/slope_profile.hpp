#pragma once
#include <functional>

#include "data/limits.hpp"
#include "data/mesh.hpp"

namespace slicegraph {

/// What `max_profile` gives for a density that never falls as |n_z| rises, but
/// without looking at most triangles. It runs on one thread.
/// @pre The mesh has a face table.
[[nodiscard]] std::vector<double> slope_profile(const Mesh& mesh, const Limits& limits,
                                                const std::function<double(double)>& of_slope);

}  // namespace slicegraph
