#include "geometry/point_grid.hpp"

#include <bit>

namespace slicegraph {
namespace {

Box around(const Vec3& point, double reach) {
  return {point - Vec3{reach, reach, reach}, point + Vec3{reach, reach, reach}};
}

}  // namespace

void PointGrid::add_around(const Vec3& point, double reach, std::uint32_t index) {
  for_each_key_in(around(point, reach), [&](std::uint64_t cell) {
    auto& listed = cells_[cell];
    if (listed.empty() || listed.back() != index) listed.push_back(index);
  });
}

std::span<const std::uint32_t> PointGrid::at(const Vec3& point) const {
  const auto found = cells_.find(key_of(point));
  return found == cells_.end() ? std::span<const std::uint32_t>() : found->second;
}

MeshData welded(const Mesh& mesh, double tolerance) {
  constexpr std::uint32_t none = ~std::uint32_t{0};
  const PointGrid cells(256 * tolerance);
  // Nearly every vertex has a cell of its own, so chains in one array beat a list for each cell.
  struct Link {
    std::uint32_t vertex;
    std::uint32_t next;
  };
  const int bits = static_cast<int>(std::bit_width(mesh.vertex_count())) + 1;
  std::vector<std::uint32_t> chains(std::size_t{1} << bits, none);
  // Eight bits for each chain fit the cache, and tell of most cells that they are not in it.
  std::vector<bool> is_used(8 * chains.size());
  const auto hash_of = [&](std::uint64_t cell) {
    return (cell ^ cell >> 31) * 0x9E3779B97F4A7C15 >> (64 - bits - 3);
  };
  std::vector<Link> links;
  links.reserve(mesh.vertex_count() * 9 / 8);

  MeshData result{.triangles = mesh.triangles()};
  result.vertices.reserve(mesh.vertex_count());
  std::vector<std::uint32_t> new_index(mesh.vertex_count(), none);
  for (std::size_t i = 0; i < new_index.size(); ++i) {
    const Vec3 point = mesh.vertex(i);
    const std::uint64_t own = hash_of(cells.key_of(point));
    // A chain runs from the latest vertex to the earliest, which wins.
    for (std::uint32_t at = is_used[own] ? chains[own / 8] : none; at != none;
         at = links[at].next) {
      if (length(result.vertices[links[at].vertex] - point) <= tolerance)
        new_index[i] = links[at].vertex;
    }
    if (new_index[i] != none) continue;
    new_index[i] = static_cast<std::uint32_t>(result.vertices.size());
    result.vertices.push_back(point);
    cells.for_each_key_in(around(point, tolerance), [&](std::uint64_t cell) {
      is_used[hash_of(cell)] = true;
      std::uint32_t& chain = chains[hash_of(cell) / 8];
      links.push_back({new_index[i], chain});
      chain = static_cast<std::uint32_t>(links.size() - 1);
    });
  }
  for (Triangle& triangle : result.triangles) {
    for (std::uint32_t& corner : triangle) corner = new_index[corner];
  }
  return result;
}

}  // namespace slicegraph
