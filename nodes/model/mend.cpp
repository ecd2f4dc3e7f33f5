#include "model/mend.hpp"

#include "data/unmended_mesh.hpp"
#include "geometry/facets.hpp"
#include "geometry/groups.hpp"
#include "model/mend_faces.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/self_crossing.hpp"
#include "model/shells.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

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

/// Finds the first vertex at each place.
class Places {
 public:
  /// `vertices` may grow, up to `most`.
  Places(const std::vector<Vec3>& vertices, std::size_t most)
      : vertices_(vertices),
        table_(std::bit_ceil(3 * most / 2 + 1), empty),
        index_bits_(static_cast<Index>(std::bit_ceil(most + 2) - 1)) {}

  /// Starts to fetch what a question about this place will need. The table outgrows the cache.
  void expect(const Vec3& place) const {
    __builtin_prefetch(&table_[hash_of(place) & (table_.size() - 1)]);
  }

  /// At a new place that is `candidate`.
  Index first_at(const Vec3& place, std::size_t candidate) {
    const std::uint64_t hash = hash_of(place);
    const Index mark = static_cast<Index>(hash >> 32) & ~index_bits_;
    for (std::size_t slot = hash;; ++slot) {
      Index& entry = table_[slot & (table_.size() - 1)];
      if (entry == empty) {
        entry = mark | static_cast<Index>(candidate);
        return static_cast<Index>(candidate);
      }
      if ((entry & ~index_bits_) == mark && vertices_[entry & index_bits_] == place)
        return entry & index_bits_;
    }
  }

 private:
  static constexpr Index empty = ~Index{0};
  const std::vector<Vec3>& vertices_;
  /// Above an index, an entry has some bits of its place's hash. They spare most looks at vertices.
  std::vector<Index> table_;
  Index index_bits_;
};

/// The STL reader's quick welding leaves some vertices twice. These are the pairs.
std::vector<std::pair<Index, Index>> twins_in(const MeshData& mesh) {
  std::vector<std::pair<Index, Index>> twins;
  Places places(mesh.vertices, mesh.vertices.size());
  for (Index vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    constexpr Index ahead = 16;
    if (vertex + ahead < mesh.vertices.size()) places.expect(mesh.vertices[vertex + ahead]);
    if (const Index first = places.first_at(mesh.vertices[vertex], vertex); first != vertex)
      twins.emplace_back(vertex, first);
  }
  return twins;
}

/// Whether faces without an area widen the mesh's bounds.
bool has_spikes(const MeshData& mesh) {
  Box all;
  for (const Vec3& vertex : mesh.vertices) all.include(vertex);
  // Only the faces that touch the bounds matter.
  std::vector<char> touches(mesh.vertices.size());
  std::ranges::transform(mesh.vertices, touches.begin(), [&](const Vec3& p) {
    return p.x == all.min.x || p.y == all.min.y || p.z == all.min.z || p.x == all.max.x ||
           p.y == all.max.y || p.z == all.max.z;
  });
  Box surface;
  for (const Triangle& t : mesh.triangles) {
    if ((touches[t[0]] | touches[t[1]] | touches[t[2]]) == 0 ||
        doubled_area(mesh.vertices, t) == Vec3{})
      continue;
    for (const Index corner : t) surface.include(mesh.vertices[corner]);
  }
  return all.min != surface.min || all.max != surface.max;
}

/// Whether each body is one closed shell, wound in one way, that does not cross itself, with
/// nothing that sticks out of it.
bool is_clean(const MeshData& mesh) {
  Groups shells(mesh.vertices.size());
  std::vector<std::pair<Index, Index>> twins;
  bool is_spiky = false;
  bool is_crossed = false;
  parallel_for(4, [&](std::size_t pass) {
    if (pass == 3) is_crossed = crosses_itself(mesh.vertices, mesh.triangles);
    if (pass == 0) shells.join_corners(mesh.triangles);
    if (pass == 1 && mesh.bodies.empty()) twins = twins_in(mesh);
    if (pass == 2) is_spiky = has_spikes(mesh);
  });
  for (const auto& [twin, first] : twins) shells.join(twin, first);
  return !is_spiky && !is_crossed &&
         shells.count() == std::max<std::size_t>(1, mesh.bodies.size()) &&
         !may_have_copies(mesh.triangles.size(), mesh.vertices.size() - twins.size()) &&
         edges_pair_up(mesh.vertices, mesh.triangles);
}

/// Some of a mesh's triangles, tagged with their numbers, with one vertex at each place.
TaggedMesh welded_part(const MeshData& mesh, std::size_t first, std::size_t count) {
  TaggedMesh part;
  Places places(part.vertices, std::min(3 * count, mesh.vertices.size()));
  for (std::size_t face = first; face < first + count; ++face) {
    part.tags.push_back(static_cast<Index>(face));
    for (Index& corner : part.triangles.emplace_back(mesh.triangles[face])) {
      const Vec3& place = mesh.vertices[corner];
      corner = places.first_at(place, part.vertices.size());
      if (corner == part.vertices.size()) part.vertices.push_back(place);
    }
  }
  drop_degenerate_faces(part);
  return part;
}

struct Repairs : FaceRepairs {
  std::size_t turned_shells = 0;
  std::size_t uncrossed = 0;
  bool still_overlaps = false;
};

void uncross(TaggedMesh& body, Repairs& repairs) {
  if (!edges_pair_up(body.vertices, body.triangles) ||
      !crosses_itself(body.vertices, body.triangles))
    return;
  auto skin = body.triangles.size() <= most_triangles_to_unite ? outer_skin(body) : std::nullopt;
  if (!skin || crosses_itself(skin->vertices, skin->triangles)) {
    repairs.still_overlaps = true;
    return;
  }
  body = std::move(*skin);
  ++repairs.uncrossed;
}

void mend_body(TaggedMesh& body, Repairs& repairs) {
  if (body.triangles.empty()) return;
  if (may_have_copies(body.triangles.size(), body.vertices.size()) ||
      !edges_pair_up(body.vertices, body.triangles)) {
    const FaceRepairs own = mend_faces(body);
    repairs.flipped += own.flipped;
    repairs.doubled += own.doubled;
  }
  const Shells shells(body);
  repairs.turned_shells += shells.turned();
  if (!shells.overlap()) return uncross(body, repairs);
  const std::vector<TaggedMesh> solids = shells.solids();
  if (solids.size() == 1 && crosses_itself(body.vertices, body.triangles))
    return uncross(body, repairs);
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
  if (repairs.uncrossed > 0)
    warnings.push_back(source +
                       ": its surface crosses itself; the faces hidden inside are dropped");
  if (repairs.still_overlaps) {
    warnings.push_back(
        source +
        ": its shells overlap or cross themselves, and cannot be made one surface. Volume errors "
        "and contours unite "
        "them, but profiles and times also count hidden faces; sampling=rays leaves those out of "
        "profiles");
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

MeshData with_bodies_united(const MeshData& mesh, const std::string& source,
                            std::vector<std::string>& warnings) {
  if (mesh.bodies.size() < 2 || !crosses_itself(mesh.vertices, mesh.triangles)) return mesh;
  MeshData whole = mesh;
  whole.bodies = {{.name = mesh.bodies.front().name, .triangle_count = mesh.triangles.size()}};
  return mended(std::move(whole), source, warnings);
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
