#include "model/mesh_building.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr std::uint32_t no_vertex = ~std::uint32_t{0};

}  // namespace

void append(MeshData& mesh, std::span<const Vec3> vertices, std::span<const Triangle> triangles,
            const Transform& map) {
  const auto base = static_cast<std::uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), vertices.begin(), vertices.end());
  for (Vec3& vertex : std::span(mesh.vertices).last(vertices.size())) vertex = map(vertex);
  mesh.triangles.insert(mesh.triangles.end(), triangles.begin(), triangles.end());
  const std::size_t second = map.mirrors() ? 2 : 1;
  if (base == 0 && second == 1) return;
  for (Triangle& t : std::span(mesh.triangles).last(triangles.size()))
    t = {base + t[0], base + t[second], base + t[3 - second]};
}

void require_coordinates_in_range(const MeshData& mesh, const std::string& source) {
  constexpr double largest = 1e12;
  if (std::ranges::all_of(mesh.vertices,
                          [](const Vec3& p) { return dot(p, p) < largest * largest; }))
    return;
  throw BadInput("{}: has a coordinate beyond {} mm", source, largest);
}

void drop_unused_vertices(MeshData& mesh) {
  std::vector<std::uint32_t> new_index(mesh.vertices.size(), no_vertex);
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle) new_index[corner] = 0;
  }
  std::uint32_t kept = 0;
  for (std::size_t i = 0; i < new_index.size(); ++i) {
    if (new_index[i] == no_vertex) continue;
    mesh.vertices[kept] = mesh.vertices[i];
    new_index[i] = kept++;
  }
  if (kept == mesh.vertices.size()) return;
  mesh.vertices.resize(kept);
  for (Triangle& triangle : mesh.triangles) {
    for (std::uint32_t& corner : triangle) corner = new_index[corner];
  }
}

void turn_inside_out(MeshData& mesh) {
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
}

}  // namespace slicegraph
