#include "model/mend_faces.hpp"

#include <span>
#include <utility>

#include "geometry/facets.hpp"
#include "geometry/groups.hpp"

namespace slicegraph {
namespace {

using Index = std::uint32_t;

double area_of(const TaggedMesh& mesh, const Triangle& t) {
  return length(doubled_area(mesh.vertices, t)) / 2;
}

void keep_faces(TaggedMesh& mesh, const std::vector<bool>& kept) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i]) continue;
    mesh.triangles[count] = mesh.triangles[i];
    mesh.tags[count++] = mesh.tags[i];
  }
  mesh.triangles.resize(count);
  mesh.tags.resize(count);
}

enum class Copies { none, wound_alike, all };

void drop_copies(TaggedMesh& mesh, Copies which) {
  std::vector<std::pair<Triangle, Index>> faces;
  for (const Triangle& face : mesh.triangles) {
    Triangle t = lowest_first(face);
    if (which == Copies::all) std::ranges::sort(t);
    faces.emplace_back(t, faces.size());
  }
  std::ranges::sort(faces);
  std::vector<bool> kept(faces.size(), true);
  for (std::size_t i = 1; i < faces.size(); ++i)
    kept[faces[i].second] = faces[i].first != faces[i - 1].first;
  keep_faces(mesh, kept);
}

struct Side {
  std::uint64_t edge;
  Index face;
  bool ascends;
};

/// The sides of all faces, with those of one edge together.
std::vector<Side> sides_of(const TaggedMesh& mesh) {
  std::vector<Side> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (Index face = 0; face < mesh.triangles.size(); ++face) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Index from = mesh.triangles[face][i];
      const Index to = mesh.triangles[face][(i + 1) % 3];
      sides.push_back(
          {std::uint64_t{std::min(from, to)} << 32 | std::max(from, to), face, from < to});
    }
  }
  std::ranges::stable_sort(sides, {}, &Side::edge);
  return sides;
}

template <class Visit>
void for_each_run_of_sides(const std::vector<Side>& sides, Visit visit) {
  for (auto first = sides.begin(), end = first; first != sides.end(); first = end) {
    end = std::find_if(first, sides.end(),
                       [&](const Side& side) { return side.edge != first->edge; });
    visit(std::span(first, end));
  }
}

/// Which faces to flip. Each face has two states, as it is and flipped, and an edge between exactly
/// two faces ties a state of one to a state of the other.
std::vector<bool> faces_to_flip(const TaggedMesh& mesh, const std::vector<Side>& sides) {
  Groups states(2 * mesh.triangles.size());
  for_each_run_of_sides(sides, [&](std::span<const Side> edge) {
    if (edge.size() != 2) return;
    const Index disagree = edge[0].ascends == edge[1].ascends ? 1 : 0;
    for (const Index state : {0U, 1U})
      states.join(2 * edge[0].face + state, 2 * edge[1].face + (state ^ disagree));
  });
  std::vector<double> votes(2 * mesh.triangles.size());
  for (Index face = 0; face < mesh.triangles.size(); ++face)
    votes[states.of(2 * face)] += area_of(mesh, mesh.triangles[face]);
  std::vector<bool> flips(mesh.triangles.size());
  for (Index face = 0; face < flips.size(); ++face) {
    const auto weight = [&](Index state) {
      return std::pair(votes[states.of(state)], states.of(state));
    };
    flips[face] = weight(2 * face + 1) > weight(2 * face);
  }
  return flips;
}

std::size_t open_sides(const std::vector<Side>& sides, const std::vector<bool>& flips) {
  std::size_t count = 0;
  for_each_run_of_sides(sides, [&](std::span<const Side> edge) {
    int balance = 0;
    for (const Side& side : edge) balance += side.ascends != flips[side.face] ? 1 : -1;
    count += std::abs(balance);
  });
  return count;
}

}  // namespace

void drop_degenerate_faces(TaggedMesh& mesh) {
  std::vector<bool> on_surface(mesh.vertices.size());
  for (const Triangle& t : mesh.triangles) {
    if (area_of(mesh, t) == 0) continue;
    for (const Index corner : t) on_surface[corner] = true;
  }
  std::vector<bool> kept;
  kept.reserve(mesh.triangles.size());
  for (const Triangle& t : mesh.triangles)
    kept.push_back(t[0] != t[1] && t[1] != t[2] && t[2] != t[0] && on_surface[t[0]] &&
                   on_surface[t[1]] && on_surface[t[2]]);
  keep_faces(mesh, kept);
}

FaceRepairs mend_faces(TaggedMesh& mesh) {
  TaggedMesh best;
  FaceRepairs repairs;
  std::size_t fewest_open = SIZE_MAX;
  std::size_t last_size = SIZE_MAX;
  for (const Copies which : {Copies::all, Copies::wound_alike, Copies::none}) {
    TaggedMesh trial = mesh;
    if (which != Copies::none) drop_copies(trial, which);
    if (std::exchange(last_size, trial.triangles.size()) == trial.triangles.size()) continue;
    const std::vector<Side> sides = sides_of(trial);
    std::vector<bool> flips = faces_to_flip(trial, sides);
    const std::vector<bool> none(flips.size());
    if (open_sides(sides, none) <= open_sides(sides, flips)) flips = none;
    const std::size_t open = open_sides(sides, flips);
    if (open >= fewest_open) continue;
    fewest_open = open;
    repairs = {static_cast<std::size_t>(std::count(flips.begin(), flips.end(), true)),
               mesh.triangles.size() - trial.triangles.size()};
    for (std::size_t face = 0; face < flips.size(); ++face) {
      if (flips[face]) std::swap(trial.triangles[face][1], trial.triangles[face][2]);
    }
    best = std::move(trial);
    if (open == 0 || repairs.doubled == 0) break;
  }
  mesh = std::move(best);
  return repairs;
}

}  // namespace slicegraph
