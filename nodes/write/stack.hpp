#pragma once
#include "data/layers.hpp"
#include "data/mesh.hpp"

namespace slicegraph {

/// The layers as closed prisms. Each reaches a hair into the next, so that no two share a vertex.
/// @throws Infeasible if all of them are empty, or their plan breaks its limits.
[[nodiscard]] Mesh stack_of(const Layers& layers);

}  // namespace slicegraph
