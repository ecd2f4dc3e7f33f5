#pragma once
#include <string>

#include "data/layers.hpp"
#include "data/mesh.hpp"

// Each of these throws Infeasible if the layers' plan breaks its limits.
namespace slicegraph {

enum class Encoding { ascii, binary };

/// The Common Layer Interface, version 2, in millimetres. An empty first layer gives the bottom.
[[nodiscard]] std::string common_layer_interface(const Layers& layers, Encoding encoding);

/// The layers as closed prisms. Each reaches a hair into the next, so that no two share a vertex.
/// @throws Infeasible if all of them are empty.
[[nodiscard]] Mesh stack_of(const Layers& layers);

}  // namespace slicegraph
