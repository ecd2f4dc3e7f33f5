#include "weight/face_weights.hpp"

#include <set>

#include "data/unmended_mesh.hpp"
#include "geometry/point_grid.hpp"
#include "model/formats.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "weight/combine_weights.hpp"

namespace slicegraph {
namespace {

/// A weight as a linear function of position, held within the values at the corners.
struct Slope {
  Vec3 gradient;
  double offset = 0;
  double least = 0;
  double most = 0;
};

Slope slope_through(const std::array<Vec3, 3>& p, const std::array<double, 3>& values) {
  const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
  const double size = dot(normal, normal);
  const Vec3 rise = (values[1] - values[0]) * cross(p[2] - p[0], normal) +
                    (values[2] - values[0]) * cross(normal, p[1] - p[0]);
  const Vec3 gradient = size > 1e-200 ? (1 / size) * rise : Vec3{};
  return {gradient, values[0] - dot(gradient, p[0]), std::ranges::min(values),
          std::ranges::max(values)};
}

class FaceWeights : public Weights {
 public:
  FaceWeights(const Mesh& mesh, std::vector<Slope> slopes)
      : Weights({.mesh = std::make_shared<const Mesh>(mesh)}), slopes_(std::move(slopes)) {}

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (points[i].face >= slopes_.size())
        throw BadInput("weights on the faces of a mesh cannot act on a volume");
      const Slope& slope = slopes_[points[i].face];
      weights[i] = std::clamp(slope.offset + dot(slope.gradient, points[i].position), slope.least,
                              slope.most);
    }
  }

 private:
  std::vector<Slope> slopes_;
};

void require_weight(double value, const std::string& place) {
  if (is_valid_weight(value)) return;
  throw BadInput("{}: a weight must be from 0 to {}, not {}", place, Weights::most, show(value));
}

/// The faces and vertices that a file of values counts.
MeshData as_unmended(const Mesh& mesh) {
  const MeshData& own = mesh.as_read();
  return own.unmended ? MeshData{own.unmended->vertices, own.unmended->triangles}
                      : MeshData{own.vertices, own.triangles};
}

WeightsPtr by_face_or_vertex(const Mesh& mesh, const MeshData& unmended,
                             const std::vector<double>& values, bool by_face) {
  std::vector<Slope> slopes;
  for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
    const std::size_t face = mesh.as_read().unmended ? mesh.as_read().unmended->origins[i] : i;
    std::array<Vec3, 3> corners;
    std::array<double, 3> at_corners{};
    for (std::size_t k = 0; k < 3; ++k) {
      corners[k] = mesh.placement()(unmended.vertices[unmended.triangles[face][k]]);
      at_corners[k] = values[by_face ? face : unmended.triangles[face][k]];
    }
    slopes.push_back(slope_through(corners, at_corners));
  }
  return std::make_shared<FaceWeights>(mesh, std::move(slopes));
}

/// Its vertices or the centres of its triangles, with its bounding box scaled to a diagonal of 1.
std::vector<Vec3> sites_of(const MeshData& mesh, bool by_face) {
  Box box;
  for (const Vec3& vertex : mesh.vertices) box.include(vertex);
  std::vector<Vec3> sites = by_face ? std::vector<Vec3>() : mesh.vertices;
  for (std::size_t i = 0; by_face && i < mesh.triangles.size(); ++i) {
    const Triangle& t = mesh.triangles[i];
    sites.push_back(1.0 / 3 * (mesh.vertices[t[0]] + mesh.vertices[t[1]] + mesh.vertices[t[2]]));
  }
  for (Vec3& site : sites) site = 1 / std::max(1e-100, length(box.size())) * (site - box.min);
  return sites;
}

}  // namespace

WeightsPtr face_weights(const Mesh& mesh,
                        const std::function<double(std::size_t, std::size_t)>& at_corner) {
  std::vector<Slope> slopes(mesh.triangles().size());
  parallel_pieces(slopes.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      slopes[i] =
          slope_through(mesh.corners(i), {at_corner(i, 0), at_corner(i, 1), at_corner(i, 2)});
    }
  });
  return std::make_shared<FaceWeights>(mesh, std::move(slopes));
}

WeightsPtr weights_from_faces(const Faces& faces, const Mesh& mesh) {
  const MeshData unmended = as_unmended(mesh);
  if (unmended.triangles.size() != faces.of_triangle.size())
    throw BadInput("{} is not the tessellation of these faces", mesh.name());
  std::set<double> tolerances;
  for (const Faces::Face& face : faces.all) {
    if (face.has_own_tolerance) tolerances.insert(face.tolerance);
  }
  std::vector<RegionTolerance> regions;
  for (const double tolerance : tolerances) {
    std::vector<double> is_inside;
    for (const std::uint32_t index : faces.of_triangle) {
      const Faces::Face& face = faces.all[index];
      is_inside.push_back(face.has_own_tolerance && face.tolerance == tolerance ? 1 : 0);
    }
    regions.push_back({by_face_or_vertex(mesh, unmended, is_inside, true), tolerance});
  }
  return tolerance_weights(regions);
}

WeightsPtr weights_from_csv(const std::filesystem::path& path, const Mesh& mesh) {
  const std::string source = path.string();
  const NumberTable table = read_number_table(InputFile(path).text(), source);
  const auto named = table.column("weight");
  if (table.header.empty() ? table.rows.front().values.size() > 1 : !named) {
    throw BadInput(
        "{}:{}: expected a column named weight, or one number on each line with a decimal point",
        source, table.rows.front().line);
  }
  std::vector<double> values;
  for (const NumberTable::Row& row : table.rows) {
    values.push_back(table.number(row, named.value_or(0)));
    require_weight(values.back(), fmt::format("{}:{}", source, row.line));
  }
  const MeshData unmended = as_unmended(mesh);
  if (values.size() != unmended.triangles.size() && values.size() != unmended.vertices.size()) {
    throw BadInput("{}: has {} weights, but the model has {} triangles and {} vertices", source,
                   values.size(), unmended.triangles.size(), unmended.vertices.size());
  }
  return by_face_or_vertex(mesh, unmended, values, values.size() == unmended.triangles.size());
}

WeightsPtr weights_from_ply(const std::filesystem::path& path, const Mesh& mesh) {
  constexpr double tolerance = 1e-4;  // Of the diagonal.
  const std::string source = path.string();
  const ValuedMesh file = read_valued_ply(InputFile(path));
  const bool by_face = file.vertex_values.empty();
  const std::vector<double>& given = by_face ? file.triangle_values : file.vertex_values;
  if (given.empty())
    throw BadInput("{}: neither its vertices nor its faces have a property weight or quality",
                   source);

  const char* kind = by_face ? "triangle" : "vertex";
  const std::vector<Vec3> theirs = sites_of(file.mesh, by_face);
  PointGrid grid(16 * tolerance);
  for (std::uint32_t i = 0; i < theirs.size(); ++i) {
    require_weight(given[i], fmt::format("{}: {} {}", source, kind, i));
    grid.add_around(theirs[i], tolerance, i);
  }
  std::vector<double> values;
  const MeshData unmended = as_unmended(mesh);
  for (const Vec3& site : sites_of(unmended, by_face)) {
    const auto near = grid.at(site);
    const auto distance = [&](std::uint32_t i) { return length(theirs[i] - site); };
    const auto nearest = std::ranges::min_element(near, {}, distance);
    if (nearest == near.end() || distance(*nearest) > tolerance) {
      throw BadInput("{}: is another mesh: none of its {} weights lies at the model's {} {}",
                     source, given.size(), kind, values.size());
    }
    values.push_back(given[*nearest]);
  }
  return by_face_or_vertex(mesh, unmended, values, by_face);
}

}  // namespace slicegraph
