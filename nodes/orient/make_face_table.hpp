#pragma once
#include "data/face_table.hpp"
#include "data/mesh.hpp"

namespace slicegraph {

/// @pre The mesh encloses a volume.
[[nodiscard]] FaceTable make_face_table(const MeshData& mesh);

}  // namespace slicegraph
