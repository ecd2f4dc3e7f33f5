#include "vdb/close_holes.hpp"

#include <map>
#include <numeric>

#include "model/open_edges.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// Which vertices hang together.
class Groups {
 public:
  explicit Groups(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  std::uint32_t of(std::uint32_t vertex) {
    while (parents_[vertex] != vertex) vertex = parents_[vertex] = parents_[parents_[vertex]];
    return vertex;
  }
  void join(std::uint32_t a, std::uint32_t b) {
    const std::uint32_t root = of(b);
    parents_[of(a)] = root;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

/// The edges that an odd number of triangles have. A flipped face makes none.
std::vector<Edge> rim_edges(const MeshData& mesh) {
  std::vector<Edge> edges;
  for (const Triangle& t : mesh.triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (t[i] != t[(i + 1) % 3]) edges.emplace_back(t[i], t[(i + 1) % 3]);
    }
  }
  const auto undirected = [](const Edge& edge) {
    return Edge(std::minmax(edge.first, edge.second));
  };
  std::ranges::stable_sort(edges, {}, undirected);
  std::vector<Edge> rim;
  for (const Edge& edge : edges) {
    if (!rim.empty() && undirected(rim.back()) == undirected(edge)) {
      rim.pop_back();
    } else {
      rim.push_back(edge);
    }
  }
  return rim;
}

}  // namespace

void close_holes(MeshData& mesh, double largest, std::vector<std::string>& warnings) {
  if (count_open_edges(mesh) == 0) return;
  const std::vector<Edge> rim = rim_edges(mesh);
  Groups groups(mesh.vertices.size());
  for (const Edge& edge : rim) groups.join(edge.first, edge.second);
  std::map<std::uint32_t, std::vector<Edge>> holes;
  for (const Edge& edge : rim) holes[groups.of(edge.first)].push_back(edge);

  double widest = 0;
  Vec3 widest_centre;
  int count = 0;
  for (const auto& [group, edges] : holes) {
    Vec3 centre;
    for (const Edge& edge : edges)
      centre = centre + 1.0 / static_cast<double>(edges.size()) * mesh.vertices[edge.first];
    double width = 0;
    double area = 0;
    for (const auto& [from, to] : edges) {
      width = std::max(width, 2 * length(mesh.vertices[from] - centre));
      area += length(cross(mesh.vertices[from] - centre, mesh.vertices[to] - centre)) / 2;
    }
    if (area < 1e-5 * width * width) continue;  // A straight crack, which no voxel fits through.
    for (const auto& [from, to] : edges)
      mesh.triangles.push_back({to, from, static_cast<std::uint32_t>(mesh.vertices.size())});
    mesh.vertices.push_back(centre);
    ++count;
    if (width > widest) std::tie(widest, widest_centre) = std::pair(width, centre);
  }
  if (widest > largest) {
    throw BadInput(
        "the hole around ({}, {}, {}) is {} mm across, more than max_hole={}; raise that to close "
        "it",
        show(widest_centre.x, 4), show(widest_centre.y, 4), show(widest_centre.z, 4),
        show_rounded_up(widest), show(largest, 4));
  }
  if (count > 0)
    warnings.push_back(
        fmt::format("closed {} holes, the largest {} mm across", count, show(widest, 3)));
}

std::vector<Shells> nested_shells(const MeshData& mesh) {
  Groups groups(mesh.vertices.size());
  for (const Triangle& t : mesh.triangles) {
    groups.join(t[1], t[0]);
    groups.join(t[2], t[0]);
  }
  struct Shell {
    double volume = 0;
    std::vector<Triangle> triangles;
  };
  std::map<std::uint32_t, Shell> by_group;
  for (const Triangle& t : mesh.triangles) {
    const std::uint32_t group = groups.of(t[0]);
    const auto corner = [&](std::size_t i) { return mesh.vertices[t[i]] - mesh.vertices[group]; };
    Shell& shell = by_group[group];
    shell.volume += dot(corner(0), cross(corner(1), corner(2))) / 6;
    shell.triangles.push_back(t);
  }
  std::vector<const Shell*> shells;
  shells.reserve(by_group.size());
  for (const auto& entry : by_group) shells.push_back(&entry.second);
  std::ranges::stable_sort(shells, std::greater(),
                           [](const Shell* shell) { return std::abs(shell->volume); });

  std::vector<Shells> result;
  for (const Shell* shell : shells) {
    const bool is_cavity = shell->volume < 0 && !result.empty();
    if (result.empty() || result.back().are_cavities != is_cavity)
      result.push_back({{}, is_cavity});
    result.back().triangles.insert(result.back().triangles.end(), shell->triangles.begin(),
                                   shell->triangles.end());
  }
  return result;
}

}  // namespace slicegraph
