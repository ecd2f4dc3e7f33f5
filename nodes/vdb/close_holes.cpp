#include "vdb/close_holes.hpp"

#include <map>

#include "geometry/groups.hpp"
#include "model/holes.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

void close_holes(MeshData& mesh, double largest, std::vector<std::string>& warnings) {
  const std::vector<Hole> holes = find_holes(mesh);
  if (holes.empty()) return;
  const Hole& widest = *std::ranges::max_element(holes, {}, &Hole::across);
  if (widest.across > largest) {
    throw BadInput(
        "the hole around ({}, {}, {}) is {} mm across, more than max_hole={}; raise that to close "
        "it",
        show(widest.centre.x, 4), show(widest.centre.y, 4), show(widest.centre.z, 4),
        show_rounded_up(widest.across), show(largest, 4));
  }
  for (const Hole& hole : holes) {
    for (const Triangle& triangle : cover(hole, mesh.vertices)) mesh.triangles.push_back(triangle);
  }
  warnings.push_back(fmt::format("closed {} holes, the largest {} mm across", holes.size(),
                                 show(widest.across, 3)));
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
