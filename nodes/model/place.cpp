#include "model/place.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "geometry/groups.hpp"
#include "geometry/turn.hpp"
#include "model/mesh_building.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Between bodies, in mm.
constexpr double gap = 5;

std::vector<Vec3> placed_vertices(const Mesh& mesh) {
  std::vector<Vec3> vertices(mesh.vertex_count());
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] = mesh.vertex(i);
  return vertices;
}

void add_bodies(MeshData& mesh, std::span<const MeshData::Body> bodies) {
  std::size_t first = mesh.triangles.size();
  for (MeshData::Body body : bodies) {
    body.first_triangle = std::exchange(first, first + body.triangle_count);
    mesh.bodies.push_back(std::move(body));
  }
}

std::vector<Mesh> split(const Mesh& mesh, bool within_files) {
  const std::vector<MeshData::Body>& bodies = mesh.bodies();
  const auto starts = [&](const MeshData::Body& body) { return within_files || !body.follows; };
  if (std::none_of(bodies.begin() + 1, bodies.end(), starts)) return {mesh};
  constexpr std::uint32_t unseen = ~std::uint32_t{0};
  std::vector<std::uint32_t> own_index(mesh.vertex_count(), unseen);
  std::vector<Mesh> parts;
  for (auto first = bodies.begin(); first != bodies.end();) {
    const auto end = std::find_if(first + 1, bodies.end(), starts);
    const Triangle* all = mesh.triangles().data();
    MeshData data;
    add_bodies(data, {first, end});
    data.bodies[0].follows = false;
    data.triangles.assign(all + first->first_triangle,
                          all + end[-1].first_triangle + end[-1].triangle_count);
    // Only its own vertices are touched, or many bodies would take quadratic time.
    std::vector<std::uint32_t> used;
    for (const Triangle& triangle : data.triangles) {
      for (const std::uint32_t corner : triangle) {
        if (std::exchange(own_index[corner], 0) == unseen) used.push_back(corner);
      }
    }
    std::ranges::sort(used);
    data.vertices.reserve(used.size());
    for (const std::uint32_t vertex : used) {
      own_index[vertex] = static_cast<std::uint32_t>(data.vertices.size());
      data.vertices.push_back(mesh.vertex(vertex));
    }
    for (Triangle& t : data.triangles) t = {own_index[t[0]], own_index[t[1]], own_index[t[2]]};
    for (const std::uint32_t vertex : used) own_index[vertex] = unseen;
    parts.emplace_back(std::move(data));
    first = end;
  }
  return parts;
}

/// Deep bodies first, so that rows are filled well.
bool goes_before(const Mesh& a, const Mesh& b) {
  const auto key = [](const Mesh& mesh) {
    const Vec3 size = mesh.bounds().size();
    return std::tuple(-size.y, -size.x, -size.z, mesh.triangles().size(), mesh.bodies()[0].name);
  };
  return key(a) < key(b);
}

}  // namespace

Mesh before_shrinking(const Mesh& mesh, const Vec3& shrinkage) {
  const Vec3 centre = 0.5 * (mesh.bounds().min + mesh.bounds().max);
  const Vec3 fixed{centre.x, centre.y, mesh.bounds().min.z};
  const Transform growth{{{{1 / (1 - shrinkage.x), 0, 0},
                           {0, 1 / (1 - shrinkage.y), 0},
                           {0, 0, 1 / (1 - shrinkage.z)}}},
                         fixed};
  return mesh.transformed(Transform::translation(-1 * fixed).then(growth));
}

std::vector<Mesh> split_files(const Mesh& mesh) { return split(mesh, false); }
std::vector<Mesh> split_bodies(const Mesh& mesh) { return split(mesh, true); }

std::vector<Mesh> separate_objects(const Mesh& mesh) {
  constexpr double touching = 0.01;
  std::vector<Mesh> objects;
  for (const Mesh& file : split_files(mesh)) {
    const std::vector<Mesh> items = lower(file.bodies().front().name).ends_with(".3mf")
                                        ? split_bodies(file)
                                        : std::vector{file};
    Groups groups(items.size());
    for (std::uint32_t i = 0; i < items.size(); ++i) {
      for (std::uint32_t j = 0; j < i; ++j) {
        const Vec3 ahead = items[i].bounds().min - items[j].bounds().max;
        const Vec3 behind = items[j].bounds().min - items[i].bounds().max;
        if (std::max({ahead.x, ahead.y, ahead.z, behind.x, behind.y, behind.z}) < touching)
          groups.join(i, j);
      }
    }
    if (groups.count() == 1) {
      objects.push_back(file);
      continue;
    }
    std::map<std::uint32_t, MeshData> joined;
    for (std::uint32_t i = 0; i < items.size(); ++i) {
      MeshData& data = joined[groups.of(i)];
      add_bodies(data, items[i].bodies());
      data.bodies.back().follows = data.bodies.size() > 1;
      append(data, placed_vertices(items[i]), items[i].triangles(), {});
    }
    for (auto& entry : joined) objects.emplace_back(std::move(entry.second));
  }
  return objects;
}

Mesh set_on_bed(std::vector<Mesh> bodies) {
  if (bodies.size() == 1) {
    return bodies[0].transformed(Transform::translation({0, 0, -bodies[0].bounds().min.z}));
  }
  std::ranges::stable_sort(bodies, goes_before);
  double footprint = 0;
  for (const Mesh& body : bodies) {
    footprint += (body.bounds().size().x + gap) * (body.bounds().size().y + gap);
  }

  MeshData plate;
  Vec3 corner;
  double row_end = 0;
  for (const Mesh& body : bodies) {
    const Vec3 size = body.bounds().size();
    if (corner.x > 0 && corner.x + size.x / 2 > std::sqrt(footprint)) corner = {0, row_end, 0};
    add_bodies(plate, body.bodies());
    append(plate, placed_vertices(body), body.triangles(),
           Transform::translation(corner - body.bounds().min));
    // On whole millimetres each body meets the usual pixel grids just as it would alone.
    corner.x += std::ceil(size.x + gap);
    row_end = std::max(row_end, corner.y + std::ceil(size.y + gap));
  }
  return Mesh(std::move(plate));
}

Mesh place(const Mesh& mesh, const Pose& pose) {
  std::vector<Mesh> bodies = split_files(mesh);
  double tallest = 0;
  for (Mesh& body : bodies) {
    body = body.transformed(turn_up(pose.up));
    tallest = std::max(tallest, body.bounds().size().z);
  }
  if (pose.height && tallest == 0) throw BadInput("a flat part cannot be scaled to a height");
  const double scale = pose.height ? *pose.height / tallest : pose.scale;
  for (Mesh& body : bodies) body = body.transformed(Transform::scaling(scale));
  return set_on_bed(std::move(bodies));
}

}  // namespace slicegraph
