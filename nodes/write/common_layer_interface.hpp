#pragma once
#include <string>

#include "data/layers.hpp"

namespace slicegraph {

enum class Encoding { ascii, binary };

/// The Common Layer Interface, version 2, in millimetres. An empty first layer gives the bottom.
/// @throws Infeasible if the layers' plan breaks its limits.
[[nodiscard]] std::string common_layer_interface(const Layers& layers, Encoding encoding);

}  // namespace slicegraph
