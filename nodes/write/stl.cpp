#include "write/stl.hpp"

#include "support/bytes.hpp"

namespace slicegraph {

std::string binary_stl(const Mesh& mesh) {
  constexpr std::size_t header_size = 80;
  constexpr std::size_t triangle_size = 50;
  std::string bytes = "slicegraph, in millimetres";
  bytes.resize(header_size, ' ');
  put(bytes, static_cast<std::uint32_t>(mesh.triangles().size()));
  bytes.reserve(bytes.size() + triangle_size * mesh.triangles().size());
  for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
    const auto [a, b, c] = mesh.corners(i);
    const Vec3 normal = cross(b - a, c - a);
    for (const Vec3& p : {(1 / std::max(length(normal), 1e-30)) * normal, a, b, c}) {
      for (const double coordinate : {p.x, p.y, p.z}) put(bytes, static_cast<float>(coordinate));
    }
    put(bytes, std::uint16_t{0});
  }
  return bytes;
}

}  // namespace slicegraph
