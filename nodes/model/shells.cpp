#include "model/shells.hpp"

#include <map>
#include <numeric>
#include <unordered_map>

#include "geometry/facets.hpp"
#include "geometry/groups.hpp"
#include "model/open_edges.hpp"

namespace slicegraph {
namespace {

using Index = std::uint32_t;

std::array<Vec3, 3> corners_of(const TaggedMesh& mesh, Index face) {
  const Triangle& t = mesh.triangles[face];
  return {mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]};
}

/// 1 if a ray straight up from the point leaves through the triangle, -1 if it enters, or else 0.
int crossing_above(const Vec3& point, const std::array<Vec3, 3>& p) {
  std::array<double, 3> shares{};
  double height = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 a = p[(i + 1) % 3] - point;
    const Vec3 b = p[(i + 2) % 3] - point;
    shares[i] = a.x * b.y - a.y * b.x;
    height += shares[i] * (p[i].z - point.z);
  }
  if (std::ranges::min(shares) > 0) return height > 0 ? 1 : 0;
  return std::ranges::max(shares) < 0 && height < 0 ? -1 : 0;
}

bool holds(const Box& outer, const Box& inner) {
  const Vec3 below = inner.min - outer.min;
  const Vec3 above = outer.max - inner.max;
  return std::min({below.x, below.y, below.z, above.x, above.y, above.z}) >= 0;
}

}  // namespace

Shells::Shells(TaggedMesh& mesh) : mesh_(mesh) {
  Groups groups(mesh.vertices.size());
  groups.join_corners(mesh.triangles);
  std::unordered_map<Index, std::size_t> shell_of;
  Box all;
  for (Index face = 0; face < mesh.triangles.size(); ++face) {
    const Index root = groups.of(mesh.triangles[face][0]);
    const std::size_t index = shell_of.try_emplace(root, shells_.size()).first->second;
    Shell& shell = index < shells_.size() ? shells_[index] : shells_.emplace_back();
    const auto p = corners_of(mesh, face);
    shell.faces.push_back(face);
    const Vec3 across = doubled_area(mesh.vertices, mesh.triangles[face]);
    shell.volume += dot(p[0] - mesh.vertices[root], across) / 6;
    shell.opening = shell.opening + across;
    shell.area += length(across);
    for (const Vec3& corner : p) {
      shell.box.include(corner);
      all.include(corner);
    }
  }
  // Faces that do not meet at their corners make open patches, whose volumes mean nothing.
  const auto is_patch = [](const Shell& shell) {
    return length(shell.opening) > 0.05 * shell.area;
  };
  const bool is_pieced = shells_.size() > 1 && !edges_pair_up(mesh.vertices, mesh.triangles) &&
                         count_open_edges({mesh.vertices, mesh.triangles}) == 0;
  if (is_pieced || std::ranges::any_of(shells_, is_patch) || !(length(all.size()) > 0))
    shells_.clear();
  nudge_ = 1e-6 * length(all.size());
  std::ranges::stable_sort(shells_, std::greater(),
                           [](const Shell& shell) { return std::abs(shell.volume); });
  if (shells_.size() > 1 &&
      std::ranges::any_of(shells_, [](const Shell& shell) { return shell.volume < 0; }))
    find_nesting();

  std::vector<bool> turns;
  for (Shell& shell : shells_) {
    // A cavity in a cavity can only be meant as a solid.
    const bool in_solid = shell.around && shells_[*shell.around].volume > 0;
    turns.push_back(in_solid ? turns[*shell.around] : shell.volume < 0);
    if (!turns.back()) continue;
    for (const Index face : shell.faces)
      std::swap(mesh.triangles[face][1], mesh.triangles[face][2]);
    shell.volume = -shell.volume;
    ++turned_;
  }
  if (turned_ == shells_.size()) turned_ = 0;
}

Vec3 Shells::beside(Index face, double side, std::size_t variant) const {
  // Irrational steps spread the points, and keep them off the edges of other faces.
  double u = std::fmod(0.31 + 0.7548776662 * static_cast<double>(variant), 1);
  double v = std::fmod(0.17 + 0.5698402910 * static_cast<double>(variant), 1);
  if (u + v > 1) std::tie(u, v) = std::pair(1 - u, 1 - v);
  const auto p = corners_of(mesh_, face);
  const Vec3 normal = doubled_area(mesh_.vertices, mesh_.triangles[face]);
  return p[0] + u * (p[1] - p[0]) + v * (p[2] - p[0]) +
         side * nudge_ / std::max(1e-100, length(normal)) * normal;
}

Shells::Windings Shells::windings_at(const std::vector<Vec3>& points) const {
  Box box;
  for (const Vec3& point : points) box.include(point);
  const int across = 1 + static_cast<int>(std::sqrt(points.size()));
  const auto cell = [&](double value, double least, double size) {
    return size > 0
               ? static_cast<int>(std::clamp((value - least) / size * across, 0.0, across - 1.0))
               : 0;
  };
  const auto column_of = [&](double x) { return cell(x, box.min.x, box.size().x); };
  const auto row_of = [&](double y) { return cell(y, box.min.y, box.size().y); };
  std::vector<std::vector<Index>> cells(across * across);
  for (Index i = 0; i < points.size(); ++i)
    cells[row_of(points[i].y) * across + column_of(points[i].x)].push_back(i);

  Windings windings(points.size());
  const auto add = [&](Index point, Index shell, int crossing) {
    auto& list = windings[point];
    if (crossing == 0) return;
    if (list.empty() || list.back().first != shell) list.emplace_back(shell, 0);
    if ((list.back().second += crossing) == 0) list.pop_back();
  };
  for (Index shell = 0; shell < shells_.size(); ++shell) {
    for (const Index face : shells_[shell].faces) {
      const auto p = corners_of(mesh_, face);
      Box own;
      for (const Vec3& corner : p) own.include(corner);
      for (int row = row_of(own.min.y), last_row = row_of(own.max.y); row <= last_row; ++row) {
        for (int column = column_of(own.min.x), last = column_of(own.max.x); column <= last;
             ++column) {
          for (const Index point : cells[row * across + column])
            add(point, shell, crossing_above(points[point], p));
        }
      }
    }
  }
  return windings;
}

void Shells::find_nesting() {
  constexpr std::size_t probes = 12;
  std::vector<Vec3> points;
  for (const Shell& shell : shells_) {
    for (std::size_t i = 0; i < probes; ++i)
      points.push_back(
          beside(shell.faces[i * shell.faces.size() / probes], shell.volume < 0 ? 1 : -1, i));
  }
  const Windings windings = windings_at(points);
  for (Index index = 0; index < shells_.size(); ++index) {
    std::map<Index, std::size_t> hits;
    for (std::size_t i = 0; i < probes; ++i) {
      for (const auto& winding : windings[index * probes + i]) ++hits[winding.first];
    }
    for (const auto& [other, count] : hits) {
      // A ray may slip through a hole of the outer shell, so one miss is forgiven.
      if (other < index && count + 1 >= probes && holds(shells_[other].box, shells_[index].box))
        shells_[index].around = other;
    }
  }
}

bool Shells::overlap() const {
  if (shells_.size() < 2) return false;
  constexpr double probes = 4000;
  std::vector<double> areas;
  areas.reserve(mesh_.triangles.size());
  for (const Triangle& t : mesh_.triangles)
    areas.push_back(length(doubled_area(mesh_.vertices, t)));
  const double each = std::accumulate(areas.begin(), areas.end(), 0.0) / probes;
  std::vector<Vec3> points;
  for (const Shell& shell : shells_) {
    double due = 1;  // So that the smallest gets one too.
    for (const Index face : shell.faces) {
      if (areas[face] == 0) continue;
      for (due += areas[face] / each; due >= 1; --due)
        points.push_back(beside(face, 1, points.size()));
    }
  }
  return std::ranges::any_of(windings_at(points), [](const auto& list) {
    int total = 0;
    for (const auto& winding : list) total += winding.second;
    return total > 0;
  });
}

std::vector<TaggedMesh> Shells::solids() const {
  std::vector<TaggedMesh> all;
  std::vector<std::size_t> solid_of;
  constexpr Index unseen = ~Index{0};
  std::vector<Index> new_index(mesh_.vertices.size(), unseen);
  for (const Shell& shell : shells_) {
    solid_of.push_back(shell.volume < 0 ? solid_of[*shell.around] : all.size());
    TaggedMesh& solid = shell.volume < 0 ? all[solid_of.back()] : all.emplace_back();
    for (const Index face : shell.faces) {
      solid.tags.push_back(mesh_.tags[face]);
      for (Index& corner : solid.triangles.emplace_back(mesh_.triangles[face])) {
        if (new_index[corner] == unseen) {
          new_index[corner] = static_cast<Index>(solid.vertices.size());
          solid.vertices.push_back(mesh_.vertices[corner]);
        }
        corner = new_index[corner];
      }
    }
  }
  return all;
}

}  // namespace slicegraph
