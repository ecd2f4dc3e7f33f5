#include "exact/peak_features.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Curve2d.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <map>
#include <set>
#include <span>

#include "data/surface.hpp"
#include "exact/climb.hpp"
#include "exact/shapes.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

using Kind = PeakFeature::Kind;

constexpr double same_height = 1e-5;  // mm
constexpr double smooth = 0.9998;     // The cosine of about a degree.
constexpr int samples = 32;           // Along an edge.

/// An edge, as the faces on its sides see it.
struct Join {
  TopoDS_Edge edge;
  std::vector<std::array<Vec3, 3>> normals;  ///< For each side, at three places along it.
  std::vector<Vec3> points;
  std::vector<double> extremes;

  [[nodiscard]] bool is_sharp() const {
    if (normals.size() != 2) return normals.size() > 2;
    return !std::ranges::equal(normals[0], normals[1],
                               [](const Vec3& a, const Vec3& b) { return dot(a, b) > smooth; });
  }
};

class Finder {
 public:
  explicit Finder(const Transform& placement) : placement_(placement) {}

  std::vector<PeakFeature> features;

  /// Takes all the faces of one solid, and fills in their heights.
  void add_solid(std::span<const TopoDS_Face> faces, std::span<Faces::Face> infos) {
    for (const TopoDS_Face& face : faces) {
      for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
        if (!BRep_Tool::Degenerated(TopoDS::Edge(each.Current()))) edges_.Add(each.Current());
      }
    }
    joins_.resize(edges_.Extent());
    parallel_in_order(joins_.size(), [&](std::size_t i) {
      joins_[i] = join_of(TopoDS::Edge(edges_(static_cast<int>(i) + 1)));
    });
    std::vector<std::vector<double>> peaks(faces.size());
    parallel_in_order(faces.size(), [&](std::size_t i) {
      const PlacedSurface surface(faces[i], placement_);
      if (surface.adaptor().GetType() != GeomAbs_Plane) peaks[i] = peaks_of(faces[i], surface);
    });
    for (std::size_t i = 0; i < faces.size(); ++i) add_face(faces[i], peaks[i], infos[i]);
    add_edges_and_corners();
  }

 private:
  void add_face(const TopoDS_Face& face, const std::vector<double>& peaks, Faces::Face& info) {
    const PlacedSurface surface(face, placement_);
    Box box;
    for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
      if (BRep_Tool::Degenerated(edge)) continue;
      Join& join = joins_[edges_.FindIndex(edge) - 1];
      const BRepAdaptor_Curve2d curve(edge, face);
      const auto normal = [&](double share) {
        return surface.normal(
            curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)).XY());
      };
      join.normals.push_back({normal(0.1), normal(0.5), normal(0.9)});
      for (const Vec3& point : join.points) box.include(point);
      for (const double z : join.extremes) box.include({0, 0, z});
    }
    const bool is_plane = surface.adaptor().GetType() == GeomAbs_Plane;
    for (const double z : peaks) box.include({0, 0, z});
    if (box.size().z < 0) box.include(surface.point({0, 0}));
    info.bottom = box.min.z;
    info.top = box.max.z;
    if (is_plane ? Facet{.normal = surface.normal({0, 0})}.is_level()
                 : box.size().z < same_height) {
      features.push_back({Kind::level_face, (info.bottom + info.top) / 2, info.area});
    } else {
      for (const double z : peaks) features.push_back({Kind::extreme_point, z});
    }
  }

  void add_edges_and_corners() {
    TopTools_IndexedMapOfShape vertices;
    std::map<int, std::vector<Leaving>> at_vertex;
    for (const Join& join : joins_) {
      if (!join.is_sharp()) continue;
      Box box;
      double span = 0;
      for (std::size_t i = 0; i < join.points.size(); ++i) {
        box.include(join.points[i]);
        if (i > 0) span += length(join.points[i] - join.points[i - 1]);
      }
      if (box.size().z < same_height) features.push_back({Kind::level_edge, box.min.z, span});
      for (const double z : join.extremes) features.push_back({Kind::extreme_point, z});
      at_vertex[vertices.Add(TopExp::FirstVertex(join.edge))].push_back(leaving(join, 0));
      at_vertex[vertices.Add(TopExp::LastVertex(join.edge))].push_back(leaving(join, 1));
    }
    for (const auto& [vertex, edges] : at_vertex) {
      // A vertex on a sharp edge that merely goes on is only there to end a seam or a smooth join.
      if (edges.size() > 2 || (edges.size() == 2 && -dot(edges[0].way, edges[1].way) < smooth)) {
        features.push_back({Kind::corner, edges[0].z});
      } else if (edges.size() == 2 && edges[0].rise * edges[1].rise > 0) {
        features.push_back({Kind::extreme_point, edges[0].z});
      }
    }
  }

  /// How an edge leaves one of its vertices.
  struct Leaving {
    double z;
    Vec3 way;
    double rise;
  };

  [[nodiscard]] Vec3 point_on(const BRepAdaptor_Curve& curve, double share) const {
    return placement_(from_occt(
        curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), share)).XYZ()));
  }

  [[nodiscard]] Leaving leaving(const Join& join, double end) const {
    const BRepAdaptor_Curve curve(join.edge);
    const Vec3 start = point_on(curve, end);
    const Vec3 way = point_on(curve, std::abs(end - 1e-4)) - start;
    return {start.z, 1 / std::max(length(way), 1e-300) * way, way.z};
  }

  [[nodiscard]] Join join_of(const TopoDS_Edge& edge) const {
    Join join{edge};
    const BRepAdaptor_Curve curve(edge);
    for (int i = 0; i <= samples; ++i) join.points.push_back(point_on(curve, 1.0 * i / samples));
    for (const double sign : {1, -1}) {
      const auto height = [&](int i) { return sign * join.points[std::clamp(i, 0, samples)].z; };
      for (int i = 0; i <= samples; ++i) {
        if (height(i) < std::max(height(i - 1), height(i + 1))) continue;
        const double low = std::max(0.0, i - 1.0) / samples;
        const double high = std::min(1.0, (i + 1.0) / samples);
        const double z =
            point_on(curve, climb(low, high,
                                  [&](double share) { return sign * point_on(curve, share).z; }))
                .z;
        if (sign * z > std::max(height(i - 1), height(i + 1)) + 1e-9) join.extremes.push_back(z);
      }
    }
    return join;
  }

  /// From a node of the tessellation, as far up or down as the surface goes.
  static gp_XY summit(const PlacedSurface& surface, gp_XY uv, double sign) {
    const BRepAdaptor_Surface& range = surface.adaptor();
    const gp_XY low(range.FirstUParameter(), range.FirstVParameter());
    const gp_XY high(range.LastUParameter(), range.LastVParameter());
    double step = 1.0 / 16;
    for (int tries = 0; step > 1e-8 && tries < 1000; ++tries) {
      const gp_XY before = uv;
      for (const gp_XY& way : {gp_XY(1, 0), gp_XY(-1, 0), gp_XY(0, 1), gp_XY(0, -1)}) {
        const gp_XY next = uv + step * way.Multiplied(high - low);
        const gp_XY within(std::clamp(next.X(), low.X(), high.X()),
                           std::clamp(next.Y(), low.Y(), high.Y()));
        if (sign * (surface.point(within).z - surface.point(uv).z) > 1e-12) uv = within;
      }
      if (uv.X() == before.X() && uv.Y() == before.Y()) step /= 2;
    }
    return uv;
  }

  /// The heights at which a curved face is level, or comes to a tip.
  static std::vector<double> peaks_of(const TopoDS_Face& face, const PlacedSurface& surface) {
    TopLoc_Location location;
    const auto& mesh = BRep_Tool::Triangulation(face, location);
    if (mesh.IsNull()) return {};
    std::vector<double> heights(mesh->NbNodes() + 1);
    for (int i = 1; i <= mesh->NbNodes(); ++i) heights[i] = surface.point(mesh->UVNode(i).XY()).z;
    const BRepTopAdaptor_FClass2d outline(face, 1e-6);
    std::vector<double> peaks;
    for (const double sign : {1, -1}) {
      std::vector<bool> is_outdone(heights.size());
      for (int t = 1; t <= mesh->NbTriangles(); ++t) {
        const Poly_Triangle& corners = mesh->Triangle(t);
        const double best = std::max(
            {sign * heights[corners(1)], sign * heights[corners(2)], sign * heights[corners(3)]});
        for (const int k : {1, 2, 3})
          is_outdone[corners(k)] =
              is_outdone[corners(k)] || sign * heights[corners(k)] < best - 1e-9;
      }
      std::set<long> tried;
      for (int i = 1; i <= mesh->NbNodes(); ++i) {
        if (is_outdone[i] || !tried.insert(std::lround(heights[i] / same_height)).second) continue;
        const gp_XY uv = summit(surface, mesh->UVNode(i).XY(), sign);
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        surface.adaptor().D1(uv.X(), uv.Y(), point, du, dv);
        const bool is_tip =
            du.Crossed(dv).Magnitude() < 1e-7 && surface.adaptor().GetType() != GeomAbs_Sphere;
        if ((is_tip || std::abs(surface.normal(uv).z) > 1 - 1e-7) &&
            outline.Perform(uv) != TopAbs_OUT)
          peaks.push_back(surface.point(uv).z);
      }
    }
    return peaks;
  }

  Transform placement_;
  TopTools_IndexedMapOfShape edges_;
  std::vector<Join> joins_;
};

}  // namespace

std::vector<PeakFeature> find_peak_features(const Brep& brep, const Transform& placement,
                                            Faces& faces) {
  return translating_failures("looking for peak features", [&] {
    std::vector<PeakFeature> features;
    for (const Brep::Shapes::Solid& solid : brep.shapes->solids) {
      Finder finder(placement);
      const std::size_t count = solid.end_face - solid.first_face;
      finder.add_solid(std::span(brep.shapes->faces).subspan(solid.first_face, count),
                       std::span(faces.all).subspan(solid.first_face, count));
      features.insert(features.end(), finder.features.begin(), finder.features.end());
    }
    return features;
  });
}

}  // namespace slicegraph
