#pragma once
#include <span>
#include <vector>

#include "data/limits.hpp"
#include "data/mesh.hpp"

namespace slicegraph {

/// What `max_profile` gives for a density that is known for each triangle. It runs on one thread.
[[nodiscard]] std::vector<double> face_maxima(const Mesh& mesh, const Limits& limits,
                                              std::span<const double> densities);

}  // namespace slicegraph
