#include "orient/make_face_table.hpp"

#include <numbers>
#include <span>

#include "cgal/convex_hull.hpp"
#include "geometry/facets.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Fans are the cells of a grid on the faces of a cube, some 3 degrees across.
constexpr int cells_across = 32;

std::size_t cell_of(const Vec3& normal) {
  const std::array n{normal.x, normal.y, normal.z};
  const std::size_t axis =
      std::ranges::max_element(n, {}, [](double c) { return std::abs(c); }) - n.begin();
  const auto index = [&](std::size_t other) {
    return std::min(
        cells_across - 1,
        static_cast<int>((n[(axis + other) % 3] / std::abs(n[axis]) + 1) * cells_across / 2));
  };
  return ((2 * axis + (n[axis] < 0 ? 1 : 0)) * cells_across + index(1)) * cells_across + index(2);
}

Vec3 doubles(const FaceTable::Floats& v) { return {v[0], v[1], v[2]}; }

struct Placed {
  std::array<float, 6> place;  ///< Its centre, and then its normal.
  std::uint32_t index;
};

/// Sums up the fans, and returns the faces.
std::vector<Placed> add_fans(const MeshData& mesh, FaceTable& table) {
  std::vector<FaceTable::Fan> sums(std::size_t{6} * cells_across * cells_across);
  std::vector<Placed> faces;
  faces.reserve(mesh.triangles.size());
  for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
    const auto corner = [&](std::size_t k) { return mesh.vertices[mesh.triangles[i][k]]; };
    const Vec3 across = doubled_area_unless_line(corner(0), corner(1), corner(2));
    const double size = length(across);
    if (size == 0) continue;
    const Vec3 centre = 1.0 / 3 * (corner(0) + corner(1) + corner(2));
    const auto [x, y, z] = floats(centre);
    const auto [nx, ny, nz] = floats(1 / size * across);
    faces.push_back({{x, y, z, nx, ny, nz}, i});
    FaceTable::Fan& sum = sums[cell_of(across)];
    sum = {sum.normal + across, sum.centre + size / 2 * centre, sum.area + size / 2};
  }
  for (const FaceTable::Fan& sum : sums) {
    if (sum.area > 0)
      table.fans.push_back(
          {1 / length(sum.normal) * sum.normal, 1 / sum.area * sum.centre, sum.area});
  }
  return faces;
}

/// Halves the faces across their longest extent, again and again, until each run is a patch. A
/// patch is only of use if its normals are alike, so those count too, as if they were so long.
void gather_neighbours(std::span<Placed> faces, double normal_length) {
  constexpr std::size_t size = FaceTable::Patch::size;
  if (faces.size() <= size) return;
  Box centres;
  Box normals;
  for (std::size_t i = 0; i < faces.size(); i += 1 + faces.size() / 32) {
    const auto& p = faces[i].place;
    centres.include({p[0], p[1], p[2]});
    normals.include({p[3], p[4], p[5]});
  }
  const Vec3 a = centres.size();
  const Vec3 b = normal_length * normals.size();
  const std::array extents{a.x, a.y, a.z, b.x, b.y, b.z};
  const std::size_t axis = std::ranges::max_element(extents) - extents.begin();
  // No cut runs through a patch, nor through a group of them.
  const std::size_t unit = faces.size() > size * size ? size * size : size;
  const std::size_t half = (faces.size() / 2 + unit - 1) / unit * unit;
  std::nth_element(faces.data(), faces.data() + half, faces.data() + faces.size(),
                   [axis](const Placed& one, const Placed& other) {
                     return one.place[axis] < other.place[axis];
                   });
  const auto go_on = [&](std::size_t side) {
    gather_neighbours(side == 0 ? faces.first(half) : faces.subspan(half), normal_length);
  };
  if (faces.size() > 1 << 14) return parallel_for(2, go_on);
  go_on(0);
  go_on(1);
}

void describe(const MeshData& mesh, std::span<const Placed> members, FaceTable::Patch& patch,
              FaceTable::Faces& faces) {
  constexpr std::size_t size = FaceTable::Patch::size;
  std::array<std::array<Vec3, 3>, size> corners;
  std::array<Vec3, size> normals;
  Box box;
  Vec3 axis;
  for (std::size_t i = 0; i < size; ++i) {
    faces.indices[i] = members[std::min(i, members.size() - 1)].index;
    for (std::size_t k = 0; k < 3; ++k)
      box.include(corners[i][k] = mesh.vertices[mesh.triangles[faces.indices[i]][k]]);
    const Vec3 across = cross(corners[i][1] - corners[i][0], corners[i][2] - corners[i][0]);
    normals[i] = 1 / length(across) * across;
    axis = axis + normals[i];
  }
  patch.centre = floats(0.5 * (box.min + box.max));
  const Vec3 centre = doubles(patch.centre);
  axis = length(axis) > 0 ? 1 / length(axis) * axis : Vec3{0, 0, 1};
  patch.axis = floats(axis);
  double radius = 0;
  double cosine = 1;
  for (std::size_t i = 0; i < size; ++i) {
    for (const Vec3& corner : corners[i]) radius = std::max(radius, length(corner - centre));
    cosine = std::min(cosine, dot(axis, normals[i]));
  }
  // Both are widened by what single precision may lose.
  patch.radius = static_cast<float>(radius * (1 + 1e-6));
  patch.spread = static_cast<float>(
      cosine > 0 ? std::min(1.0, std::sqrt(std::max(0.0, 1 - cosine * cosine)) + 2e-3) : 1);

  for (std::size_t i = 0; i < size; ++i) {
    const auto [x, y, z] = whole_direction(normals[i]);
    std::tie(faces.normals[0][i], faces.normals[1][i], faces.normals[2][i]) = std::tie(x, y, z);
    for (std::size_t k = 0; k < 3; ++k) {
      const auto steps =
          floats(FaceTable::Faces::steps_per_radius / patch.radius * (corners[i][k] - centre));
      for (std::size_t along = 0; along < 3; ++along)
        faces.corners[k][along][i] = static_cast<std::int16_t>(steps[along]);
    }
  }
}

FaceTable::Patch group_of(std::span<const FaceTable::Patch> patches) {
  Box centres;
  Vec3 axis;
  for (const FaceTable::Patch& patch : patches) {
    centres.include(doubles(patch.centre));
    axis = axis + doubles(patch.axis);
  }
  axis = length(axis) > 0 ? 1 / length(axis) * axis : Vec3{0, 0, 1};
  const FaceTable::Floats centre = floats(0.5 * (centres.min + centres.max));
  double radius = 0;
  double angle = 0;
  for (const FaceTable::Patch& patch : patches) {
    radius = std::max(radius, length(doubles(patch.centre) - doubles(centre)) + patch.radius);
    const double aside = std::acos(std::clamp(dot(axis, doubles(patch.axis)), -1.0, 1.0));
    angle = std::max(angle, aside + std::asin(patch.spread) + 2e-3);
  }
  return {centre, static_cast<float>(radius * (1 + 1e-6)), floats(axis),
          static_cast<float>(std::sin(std::min(angle, std::numbers::pi / 2)))};
}

/// Puts neighbouring corners side by side, so that their clusters are small.
void add_hull(MeshData hull, FaceTable& table) {
  std::vector<Placed> corners;
  for (std::uint32_t i = 0; i < hull.vertices.size(); ++i) {
    const auto [x, y, z] = floats(hull.vertices[i]);
    corners.push_back({{x, y, z}, i});
  }
  gather_neighbours(corners, 0);
  std::vector<std::uint32_t> places(corners.size());
  for (const Placed& corner : corners) {
    places[corner.index] = static_cast<std::uint32_t>(table.hull.size());
    table.hull.push_back(hull.vertices[corner.index]);
  }
  table.hull_faces = std::move(hull.triangles);
  for (Triangle& face : table.hull_faces)
    face = {places[face[0]], places[face[1]], places[face[2]]};
  for (std::size_t i = 0; i < corners.size(); i += FaceTable::Cluster::size) {
    Box box;
    for (const Vec3& corner : table.corners_of(i / FaceTable::Cluster::size)) box.include(corner);
    table.hull_clusters.push_back({0.5 * (box.min + box.max), 0.5 * box.size()});
  }
}

void add_patches(const MeshData& mesh, FaceTable& table) {
  std::vector<Placed> faces = add_fans(mesh, table);
  constexpr double normal_share = 0.15;  // Of the diagonal. Searches were quickest with it.
  Box box;
  for (const Vec3& vertex : mesh.vertices) box.include(vertex);
  gather_neighbours(faces, normal_share * length(box.size()));
  constexpr std::size_t size = FaceTable::Patch::size;
  table.patches.resize((faces.size() + size - 1) / size);
  table.faces.resize(table.patches.size());
  parallel_pieces(table.patches.size(), 1024, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      describe(mesh, std::span(faces).subspan(i * size), table.patches[i], table.faces[i]);
  });
  for (std::span<const FaceTable::Patch> rest = table.patches; !rest.empty();) {
    const std::size_t count = std::min(size, rest.size());
    table.groups.push_back(group_of(rest.first(count)));
    rest = rest.subspan(count);
  }
}

}  // namespace

FaceTable make_face_table(const MeshData& mesh) {
  FaceTable table{.grid = WholeGrid::around(mesh)};
  parallel_in_order(2, [&](std::size_t task) {
    if (task == 0) add_hull(convex_hull(mesh.vertices), table);
    if (task == 1) add_patches(mesh, table);
  });
  return table;
}

}  // namespace slicegraph
