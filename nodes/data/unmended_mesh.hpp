#pragma once
#include "mesh.hpp"

namespace slicegraph {

/// What a mesh was before mending changed its faces, so that values which were made for the file's
/// faces or vertices still find their place.
struct UnmendedMesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
  std::vector<std::uint32_t> origins;  ///< For each mended triangle, the one that it stems from.
};

/// Records that the triangles of `mended` stem from these of `before`.
inline void note_origins(MeshData& mended, const MeshData& before,
                         std::vector<std::uint32_t> origins) {
  if (before.unmended) {
    for (std::uint32_t& origin : origins) origin = before.unmended->origins[origin];
  }
  mended.unmended = std::make_shared<UnmendedMesh>(UnmendedMesh{
      before.unmended ? before.unmended->vertices : before.vertices,
      before.unmended ? before.unmended->triangles : before.triangles, std::move(origins)});
}

}  // namespace slicegraph
