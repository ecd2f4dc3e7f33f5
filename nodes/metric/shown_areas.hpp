#pragma once
#include <array>

#include "data/mesh.hpp"
#include "metric/bins.hpp"

namespace slicegraph {

/// For each bin, the area seen from above of the faces in it that look down, and of those that look
/// up. The part counts as lifted by `raise`.
[[nodiscard]] std::array<std::vector<double>, 2> shown_areas(const Mesh& mesh, const Bins& bins,
                                                             double raise);

}  // namespace slicegraph
