#pragma once
#include <string>

#include "data/mesh.hpp"

namespace slicegraph {

/// The mesh as it is placed.
[[nodiscard]] std::string binary_stl(const Mesh& mesh);

}  // namespace slicegraph
