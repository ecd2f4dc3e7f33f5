#pragma once
#include <string>

#include "data/weights.hpp"

namespace slicegraph {

/// HTML with pictures of the part from two opposite sides, coloured by weight, and a legend.
[[nodiscard]] std::string weight_views(const Mesh& mesh, const Weights& weights);

}  // namespace slicegraph
