#include "model/open_edges.hpp"

#include <atomic>
#include <bit>

#include "model/mesh_building.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

struct Edge {
  /// It changes sign with the edge's direction, so the codes of a closed surface sum to zero.
  std::uint64_t code;
  std::uint32_t from;
  std::uint32_t to;

  [[nodiscard]] std::uint64_t undirected() const { return std::min(code, -code); }
};

constexpr std::size_t piece_size = 1 << 15;

std::vector<std::uint64_t> hashes_of(const std::vector<Vec3>& vertices) {
  std::vector<std::uint64_t> hashes(vertices.size());
  parallel_pieces(hashes.size(), piece_size, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) hashes[i] = hash_of(vertices[i]);
  });
  return hashes;
}

template <class Visit>
void for_each_edge(std::span<const Triangle> triangles, const std::vector<std::uint64_t>& hashes,
                   Visit visit) {
  for (const Triangle& t : triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      const std::uint64_t a = hashes[t[i]];
      const std::uint64_t b = hashes[t[(i + 1) % 3]];
      visit(Edge{a * std::rotl(b, 31) - b * std::rotl(a, 31), t[i], t[(i + 1) % 3]});
    }
  }
}

std::vector<Edge> unmatched(std::vector<Edge> edges) {
  std::ranges::sort(edges, {}, &Edge::undirected);
  std::vector<Edge> open;
  for (const Edge& edge : edges) {
    if (!open.empty() && open.back().code == -edge.code) {
      open.pop_back();
    } else if (edge.code != 0) {
      open.push_back(edge);
    }
  }
  return open;
}

/// By Stokes' theorem, a smooth field integrated along the open edges gives its curl through the
/// holes that they bound. The fields are waves with no symmetry, so that holes do not cancel.
bool enclose_area(const MeshData& mesh, const std::vector<Edge>& edges) {
  constexpr double negligible = 1e-6;  // Of the part's size squared.
  constexpr std::array<Vec3, 3> waves{{{3.1, 4.7, -1.9}, {-5.3, 1.3, 3.7}, {2.3, -2.9, 6.1}}};
  Box box;
  for (const Vec3& vertex : mesh.vertices) box.include(vertex);
  const double scale = 1 / length(box.size());
  return std::ranges::any_of(waves, [&](const Vec3& wave) {
    Vec3 integral;
    for (const Edge& edge : edges) {
      const Vec3 from = scale * (mesh.vertices[edge.from] - box.min);
      const Vec3 along = scale * (mesh.vertices[edge.to] - mesh.vertices[edge.from]);
      const double half = dot(wave, along) / 2;
      const double mean =
          std::sin(dot(wave, from) + half) * (half == 0 ? 1 : std::sin(half) / half);
      integral = integral + mean * along;
    }
    return length(integral) > negligible * length(wave);
  });
}

}  // namespace

bool edges_pair_up(const std::vector<Vec3>& vertices, const std::vector<Triangle>& triangles) {
  const std::vector<std::uint64_t> hashes = hashes_of(vertices);
  std::atomic<std::uint64_t> total = 0;
  parallel_pieces(triangles.size(), piece_size, [&](std::size_t begin, std::size_t end) {
    std::uint64_t sum = 0;
    for_each_edge({&triangles[begin], end - begin}, hashes,
                  [&](const Edge& edge) { sum += edge.code; });
    total += sum;
  });
  return total == 0;
}

std::size_t count_open_edges(const MeshData& mesh) {
  if (edges_pair_up(mesh.vertices, mesh.triangles)) return 0;
  std::vector<Edge> edges;
  edges.reserve(3 * mesh.triangles.size());
  for_each_edge(mesh.triangles, hashes_of(mesh.vertices),
                [&](const Edge& edge) { edges.push_back(edge); });
  edges = unmatched(std::move(edges));
  return enclose_area(mesh, edges) ? edges.size() : 0;
}

}  // namespace slicegraph
