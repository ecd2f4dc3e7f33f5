#include "model/mend.hpp"

#include "data/filed_mesh.hpp"
#include "geometry/groups.hpp"
#include "model/mend_faces.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/shells.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

using Index = std::uint32_t;

/// Beyond these a union would take far longer than the slicing.
constexpr std::size_t most_triangles_to_unite = 300'000;
constexpr std::size_t most_solids_to_unite = 2000;

/// A closed surface has about twice as many faces as vertices, and twice that if they are all there
/// twice.
bool may_have_copies(std::size_t faces, std::size_t vertices) {
  return 2 * faces + 16 > 5 * vertices;
}

/// The STL reader's quick welding leaves some vertices twice, which can split a shell. This joins
/// them, and returns the number of places.
std::size_t join_twins(const MeshData& mesh, Groups& groups) {
  constexpr Index empty = ~Index{0};
  std::vector<Index> table(std::bit_ceil(3 * mesh.vertices.size() / 2 + 1), empty);
  for (Index vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    const Vec3& place = mesh.vertices[vertex];
    std::size_t slot = hash_of(place) & (table.size() - 1);
    while (table[slot] != empty && mesh.vertices[table[slot]] != place)
      slot = (slot + 1) & (table.size() - 1);
    if (table[slot] == empty) table[slot] = vertex;
    groups.join(vertex, table[slot]);
  }
  return table.size() - std::ranges::count(table, empty);
}

/// Whether each body is one closed shell, wound in one way, with nothing that sticks out of it.
bool is_clean(const MeshData& mesh) {
  Groups groups(mesh.vertices.size());
  std::vector<char> on_surface(mesh.vertices.size());
  for (const Triangle& t : mesh.triangles) {
    groups.join(t[1], t[0]);
    groups.join(t[2], t[0]);
    const Vec3& corner = mesh.vertices[t[0]];
    if (cross(mesh.vertices[t[1]] - corner, mesh.vertices[t[2]] - corner) != Vec3{})
      on_surface[t[0]] = on_surface[t[1]] = on_surface[t[2]] = 1;
  }
  const std::size_t places = mesh.bodies.empty() ? join_twins(mesh, groups) : mesh.vertices.size();
  std::size_t shells = 0;
  Box all;
  Box surface;
  for (Index vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    shells += groups.of(vertex) == vertex ? 1 : 0;
    all.include(mesh.vertices[vertex]);
    if (on_surface[vertex] != 0) surface.include(mesh.vertices[vertex]);
  }
  return shells == std::max<std::size_t>(1, mesh.bodies.size()) && all.min == surface.min &&
         all.max == surface.max && !may_have_copies(mesh.triangles.size(), places) &&
         edges_pair_up(mesh);
}

/// Some of a mesh's triangles, tagged with their numbers, with one vertex at each place.
TaggedMesh welded_part(const MeshData& mesh, std::size_t first, std::size_t count) {
  constexpr Index empty = ~Index{0};
  TaggedMesh part;
  std::vector<Index> table(std::bit_ceil(2 * std::min(3 * count, mesh.vertices.size()) + 1), empty);
  for (std::size_t face = first; face < first + count; ++face) {
    part.tags.push_back(static_cast<Index>(face));
    for (Index& corner : part.triangles.emplace_back(mesh.triangles[face])) {
      const Vec3& place = mesh.vertices[corner];
      std::size_t slot = hash_of(place) & (table.size() - 1);
      while (table[slot] != empty && part.vertices[table[slot]] != place)
        slot = (slot + 1) & (table.size() - 1);
      if (table[slot] == empty) {
        table[slot] = static_cast<Index>(part.vertices.size());
        part.vertices.push_back(place);
      }
      corner = table[slot];
    }
  }
  drop_degenerate_faces(part);
  return part;
}

struct Repairs : FaceRepairs {
  std::size_t turned_shells = 0;
  bool still_overlaps = false;
};

void mend_body(TaggedMesh& body, Repairs& repairs) {
  if (body.triangles.empty()) return;
  if (may_have_copies(body.triangles.size(), body.vertices.size()) ||
      !edges_pair_up({body.vertices, body.triangles})) {
    const FaceRepairs own = mend_faces(body);
    repairs.flipped += own.flipped;
    repairs.doubled += own.doubled;
  }
  const Shells shells(body);
  repairs.turned_shells += shells.turned();
  if (!shells.overlap()) return;
  const std::vector<TaggedMesh> solids = shells.solids();
  auto united =
      body.triangles.size() <= most_triangles_to_unite && solids.size() <= most_solids_to_unite
          ? unite_solids(solids, {})
          : std::nullopt;
  if (united) body = std::move(*united);
  repairs.still_overlaps = repairs.still_overlaps || !united;
}

void report(const Repairs& repairs, const std::string& source, std::vector<std::string>& warnings) {
  const auto note = [&](std::size_t count, const char* verb, const char* what, const char* which) {
    if (count > 0)
      warnings.push_back(fmt::format("{}: {} {} {}{} that {} {}", source, verb, count, what,
                                     count == 1 ? "" : "s", count == 1 ? "was" : "were", which));
  };
  note(repairs.doubled, "dropped", "face", "there twice");
  note(repairs.flipped, "turned", "face", "flipped");
  note(repairs.turned_shells, "turned", "shell", "inside out");
  if (repairs.still_overlaps) {
    warnings.push_back(
        source +
        ": its shells overlap, and cannot be made one surface. Volume errors and contours unite "
        "them, but profiles "
        "and times also count hidden faces; sampling=rays leaves those out of profiles");
  }
}

std::vector<TaggedMesh> solids_of(const MeshData& mesh) {
  TaggedMesh whole = welded_part(mesh, 0, mesh.triangles.size());
  mend_faces(whole);
  return Shells(whole).solids();
}

}  // namespace

MeshData mended(MeshData mesh, const std::string& source, std::vector<std::string>& warnings) {
  drop_unused_vertices(mesh);
  require_coordinates_in_range(mesh, source);
  if (is_clean(mesh)) return mesh;

  MeshData result;
  std::vector<Index> origins;
  Repairs repairs;
  for (MeshData::Body body :
       mesh.bodies.empty() ? std::vector<MeshData::Body>{{.triangle_count = mesh.triangles.size()}}
                           : mesh.bodies) {
    TaggedMesh part = welded_part(mesh, body.first_triangle, body.triangle_count);
    mend_body(part, repairs);
    if (part.triangles.empty()) continue;
    body.first_triangle = result.triangles.size();
    body.triangle_count = part.triangles.size();
    body.follows = !result.bodies.empty();
    result.bodies.push_back(std::move(body));
    append(result, part.vertices, part.triangles, {});
    origins.insert(origins.end(), part.tags.begin(), part.tags.end());
  }
  drop_unused_vertices(result);
  report(repairs, source, warnings);
  note_origins(result, mesh, std::move(origins));
  return result;
}

MeshData subtracted(const MeshData& body, const std::vector<MeshData>& cutters,
                    const std::string& what) {
  require_coordinates_in_range(body, what);
  std::vector<TaggedMesh> negative;
  bool is_whole = true;
  for (const MeshData& cutter : cutters) {
    require_coordinates_in_range(cutter, what);
    std::vector<TaggedMesh> own = solids_of(cutter);
    is_whole = is_whole && (!own.empty() || cutter.triangles.empty());
    std::ranges::move(own, std::back_inserter(negative));
  }
  const std::vector<TaggedMesh> positive = solids_of(body);
  auto rest = is_whole && !positive.empty() ? unite_solids(positive, negative) : std::nullopt;
  if (!rest) {
    throw BadInput(
        "{}: a negative part cannot be subtracted, since a surface is open, or crosses or touches "
        "itself; export the result as one mesh from the slicer",
        what);
  }
  return {std::move(rest->vertices), std::move(rest->triangles)};
}

}  // namespace slicegraph
