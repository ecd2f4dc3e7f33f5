#pragma once
#include "data/mesh.hpp"
#include "support/file.hpp"

// One reader for each format. Each throws BadInput, naming the file and the place, unless every
// coordinate is finite and every index valid.
namespace slicegraph {

[[nodiscard]] MeshData read_stl(const InputFile& file);
[[nodiscard]] MeshData read_obj(const InputFile& file);
[[nodiscard]] MeshData read_off(const InputFile& file);
[[nodiscard]] MeshData read_ply(const InputFile& file);

/// A mesh with the property `weight` or `quality` of its vertices and of its triangles, where they
/// have one.
struct ValuedMesh {
  MeshData mesh;
  std::vector<double> vertex_values;
  std::vector<double> triangle_values;
};
[[nodiscard]] ValuedMesh read_valued_ply(const InputFile& file);

}  // namespace slicegraph
