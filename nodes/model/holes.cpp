#include "model/holes.hpp"

#include <map>

#include "cgal/span_loop.hpp"
#include "data/unmended_mesh.hpp"
#include "geometry/groups.hpp"
#include "geometry/point_grid.hpp"
#include "model/cracks.hpp"
#include "model/open_edges.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

using VertexPair = std::pair<std::uint32_t, std::uint32_t>;

/// The edges that an odd number of triangles have. A flipped face makes none.
std::vector<VertexPair> rim_edges(const MeshData& mesh) {
  std::vector<VertexPair> edges;
  for (const Triangle& t : mesh.triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (t[i] != t[(i + 1) % 3]) edges.emplace_back(t[i], t[(i + 1) % 3]);
    }
  }
  const auto undirected = [](const VertexPair& edge) {
    return VertexPair(std::minmax(edge.first, edge.second));
  };
  std::ranges::stable_sort(edges, {}, undirected);
  std::vector<VertexPair> rim;
  for (const VertexPair& edge : edges) {
    if (!rim.empty() && undirected(rim.back()) == undirected(edge)) {
      rim.pop_back();
    } else {
      rim.push_back(edge);
    }
  }
  return rim;
}

/// The triangles that bend least, where the rim is one simple loop; otherwise a fan.
std::vector<Triangle> smooth_cover(const Hole& hole, std::vector<Vec3>& vertices) {
  std::map<std::uint32_t, std::uint32_t> before;
  for (const auto& [from, to] : hole.rim) before[to] = from;
  std::vector<std::uint32_t> ring{hole.rim.front().first};
  while (ring.size() <= hole.rim.size() && before.contains(ring.back()))
    ring.push_back(before.extract(ring.back()).mapped());
  if (ring.size() <= hole.rim.size() || ring.back() != ring.front()) return cover(hole, vertices);
  std::vector<Vec3> loop(hole.rim.size());
  for (std::size_t i = 0; i < loop.size(); ++i) loop[i] = vertices[ring[i]];
  std::vector<Triangle> triangles = span_loop(loop);
  for (Triangle& t : triangles) t = {ring[t[0]], ring[t[1]], ring[t[2]]};
  return triangles.empty() ? cover(hole, vertices) : triangles;
}

/// A face at the first vertex of each hole's rim, by that vertex.
std::map<std::uint32_t, std::size_t> faces_beside(const std::vector<Hole>& holes,
                                                  const MeshData& mesh) {
  std::map<std::uint32_t, std::size_t> faces;
  for (const Hole& hole : holes) faces[hole.rim.front().first] = 0;
  for (std::size_t face = 0; face < mesh.triangles.size(); ++face) {
    for (const std::uint32_t corner : mesh.triangles[face]) {
      if (const auto found = faces.find(corner); found != faces.end()) found->second = face;
    }
  }
  return faces;
}

/// What closes a hole.
struct Patch {
  std::vector<Triangle> triangles;
  double width = 0;
  const Hole* hole = nullptr;
};

/// A hole whose outline alone makes it look wide may yet be a curved crack.
std::vector<Patch> patches_for(const std::vector<Hole>& holes, double most,
                               std::vector<Vec3>& vertices) {
  constexpr double narrower = 4;
  std::vector<std::optional<Crack>> cracks;
  cracks.reserve(holes.size());
  for (std::size_t i = 0; i < holes.size(); ++i) {
    const double width = holes[i].width;
    cracks.push_back(width > most / narrower
                         ? as_crack(holes, i, vertices, std::min(most, width / narrower))
                         : std::nullopt);
  }
  std::vector<Patch> patches;
  for (std::size_t i = 0; i < holes.size(); ++i) {
    const std::optional<Crack>& crack = cracks[i];
    if (!crack || !cracks[crack->partner] || cracks[crack->partner]->partner != i) {
      patches.push_back({smooth_cover(holes[i], vertices), holes[i].width, &holes[i]});
    } else if (crack->partner >= i) {
      patches.push_back(
          {close_crack(holes[i], holes[crack->partner], vertices), crack->width, &holes[i]});
    }
  }
  return patches;
}

}  // namespace

std::vector<Hole> find_holes(const MeshData& mesh) {
  if (count_open_edges(mesh) == 0) return {};
  const std::vector<VertexPair> rim = rim_edges(mesh);
  Groups groups(mesh.vertices.size());
  for (const VertexPair& edge : rim) groups.join(edge.first, edge.second);
  std::map<std::uint32_t, Hole> by_group;
  for (const VertexPair& edge : rim) by_group[groups.of(edge.first)].rim.push_back(edge);

  std::vector<Hole> holes;
  for (auto& [group, hole] : by_group) {
    for (const VertexPair& edge : hole.rim) {
      hole.centre =
          hole.centre + 1.0 / static_cast<double>(hole.rim.size()) * mesh.vertices[edge.first];
    }
    double area = 0;
    double around = 0;
    for (const auto& [from, to] : hole.rim) {
      const Vec3 a = mesh.vertices[from] - hole.centre;
      const Vec3 b = mesh.vertices[to] - hole.centre;
      hole.across = std::max(hole.across, 2 * length(a));
      area += length(cross(a, b)) / 2;
      around += length(b - a);
    }
    hole.width = 4 * area / around;
    if (area >= 1e-5 * hole.across * hole.across) holes.push_back(std::move(hole));
  }
  return holes;
}

std::vector<Triangle> cover(const Hole& hole, std::vector<Vec3>& vertices) {
  std::vector<Triangle> fan;
  fan.reserve(hole.rim.size());
  for (const auto& [from, to] : hole.rim)
    fan.push_back({to, from, static_cast<std::uint32_t>(vertices.size())});
  vertices.push_back(hole.centre);
  return fan;
}

Mesh close_gaps(const Mesh& mesh, double max_gap, WideGaps wide_gaps,
                std::vector<std::string>& warnings) {
  if (count_open_edges(mesh.as_read()) == 0) return mesh;
  // In the model's own coordinates, which painted weights refer to.
  const Mesh unplaced(mesh.as_read());
  const MeshData whole = welded(unplaced, 1e-6 * length(unplaced.bounds().size()));
  const double scale = mesh.scale();
  MeshData closed{.vertices = whole.vertices};
  std::vector<std::uint32_t> origins;
  double widest = 0;
  std::string place;
  int count = 0;
  for (MeshData::Body body : mesh.bodies()) {
    const Triangle* first = &whole.triangles[body.first_triangle];
    MeshData own{whole.vertices, {first, first + body.triangle_count}};
    const std::vector<Hole> holes = find_holes(own);
    auto face_at = faces_beside(holes, own);
    for (std::size_t i = 0; i < body.triangle_count; ++i)
      origins.push_back(static_cast<std::uint32_t>(body.first_triangle + i));
    for (const auto& [triangles, width, hole] :
         patches_for(holes, max_gap / scale, closed.vertices)) {
      if (scale * width > widest) {
        widest = scale * width;
        Box box;
        for (const VertexPair& edge : hole->rim)
          box.include(mesh.placement()(own.vertices[edge.first]));
        place = fmt::format("{} has a gap {} mm wide from the height {} mm to {} mm", body.name,
                            show_rounded_up(widest), show(box.min.z, 5), show(box.max.z, 5));
      }
      own.triangles.insert(own.triangles.end(), triangles.begin(), triangles.end());
      const std::uint32_t origin =
          origins[closed.triangles.size() + face_at[hole->rim.front().first]];
      origins.insert(origins.end(), triangles.size(), origin);
      ++count;
    }
    body.first_triangle = closed.triangles.size();
    body.triangle_count = own.triangles.size();
    closed.bodies.push_back(std::move(body));
    closed.triangles.insert(closed.triangles.end(), own.triangles.begin(), own.triangles.end());
  }
  const bool is_wide = widest > max_gap;
  if (count == 0 || (is_wide && wide_gaps == WideGaps::leave)) return mesh;
  if (is_wide && wide_gaps == WideGaps::refuse) {
    throw BadInput(
        "{}, more than max_gap={}; add max_gap={} to cover it as it is, or repair it, or use the "
        "voxel pipeline",
        place, show(max_gap), show_rounded_up(widest));
  }
  warnings.push_back(
      is_wide ? place + "; it is covered, so check the part in the slicer"
      : count == 1
          ? fmt::format("closed a gap of {} mm in the mesh", show(widest, 3))
          : fmt::format("closed {} gaps in the mesh, the widest of {} mm", count, show(widest, 3)));
  note_origins(closed, mesh.as_read(), std::move(origins));
  return Mesh(std::move(closed)).transformed(mesh.placement());
}

}  // namespace slicegraph
