#pragma once
#include "mesh.hpp"

namespace slicegraph {

/// What a mesh was before mending changed its faces, so that values which were made for the file's
/// faces or vertices still find their place.
struct FiledMesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
  std::vector<std::uint32_t> origins;  ///< For each mended triangle, the one that it stems from.
};

/// Records that the triangles of `mended` stem from these of `before`.
inline void note_origins(MeshData& mended, const MeshData& before,
                         std::vector<std::uint32_t> origins) {
  if (before.filed) {
    for (std::uint32_t& origin : origins) origin = before.filed->origins[origin];
  }
  mended.filed = std::make_shared<FiledMesh>(
      FiledMesh{before.filed ? before.filed->vertices : before.vertices,
                before.filed ? before.filed->triangles : before.triangles, std::move(origins)});
}

}  // namespace slicegraph
