#include "exact/exact_cusp.hpp"

#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <mutex>

#include "data/derived_costs.hpp"
#include "data/surface.hpp"
#include "exact/shapes.hpp"
#include "geometry/facets.hpp"
#include "metric/weighting.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The largest |n_z| of one face in each Z step that it reaches into.
class FaceProfile {
 public:
  FaceProfile(const TopoDS_Face& face, const Faces::Face& info, const Transform& placement,
              double z_step, int top)
      : surface_(face, placement), z_step_(z_step) {
    constexpr double touch = 1e-3;  // Of a step.
    first = std::clamp(static_cast<int>(info.bottom / z_step + touch), 0, top - 1);
    const int last = std::clamp(static_cast<int>(info.top / z_step - touch), first, top - 1);
    if (surface_.adaptor().GetType() == GeomAbs_Plane) {
      const Facet plane{.normal = surface_.normal({0, 0})};
      if (!plane.is_level()) values.assign(last - first + 1, std::abs(plane.normal.z));
      return;
    }
    TopLoc_Location location;
    const auto& mesh = BRep_Tool::Triangulation(face, location);
    if (mesh.IsNull() || info.top - info.bottom < 1e-5) return;
    values.assign(last - first + 1, unknown);
    std::vector<Sample> nodes(mesh->NbNodes() + 1);
    for (int i = 1; i <= mesh->NbNodes(); ++i) nodes[i] = sample(mesh->UVNode(i).XY());
    for (int i = 1; i <= mesh->NbTriangles(); ++i) {
      const Poly_Triangle& corners = mesh->Triangle(i);
      cover({nodes[corners(1)], nodes[corners(2)], nodes[corners(3)]}, 0);
    }
    // Chords fall short of a face's very top and bottom.
    for (std::size_t i = 1; i < values.size(); ++i)
      values[i] = values[i] == unknown ? values[i - 1] : values[i];
    for (std::size_t i = values.size() - 1; i-- > 0;)
      values[i] = values[i] == unknown ? values[i + 1] : values[i];
  }

  int first = 0;
  std::vector<double> values;

 private:
  static constexpr double unknown = -1;

  struct Sample {
    gp_XY uv;
    double level = 0;  ///< In steps above the first.
    Vec3 normal;
  };

  [[nodiscard]] Sample sample(const gp_XY& uv) const {
    return {uv, surface_.point(uv).z / z_step_ - first, surface_.normal(uv)};
  }

  /// Halves a triangle of the surface's parameters until its normals are close together.
  void cover(const std::array<Sample, 3>& corners, int depth) {
    constexpr double close = 0.04;  // Radians.
    constexpr int deepest = 12;
    const auto turn = [&](std::size_t i) {
      return length(corners[i].normal - corners[(i + 1) % 3].normal);
    };
    const std::size_t widest = turn(0) >= std::max(turn(1), turn(2)) ? 0
                               : turn(1) >= turn(2)                  ? 1
                                                                     : 2;
    if (turn(widest) > close && depth < deepest) {
      const Sample middle = sample(0.5 * (corners[widest].uv + corners[(widest + 1) % 3].uv));
      for (const std::size_t replaced : {widest, (widest + 1) % 3}) {
        std::array<Sample, 3> half = corners;
        half[replaced] = middle;
        cover(half, depth + 1);
      }
      return;
    }
    // Between two normals, those of the surface bulge out as an arc does over its chord.
    // On an upright cone that leaves n_z as it is.
    const double centre = surface_.normal((corners[0].uv + corners[1].uv + corners[2].uv) / 3).z;
    const bool is_even = std::ranges::all_of(
        corners, [&](const Sample& each) { return std::abs(each.normal.z - centre) < 1e-11; });
    const double bulge = is_even ? 1 : 1 + std::pow(std::min(turn(widest), close), 2) / 8;
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [low, high] =
          std::minmax(corners[i], corners[(i + 1) % 3],
                      [](const Sample& a, const Sample& b) { return a.level < b.level; });
      paint(low.level, high.level, bulge * low.normal.z, bulge * high.normal.z);
    }
  }

  void paint(double from, double to, double from_nz, double to_nz) {
    const double slope = to > from ? (to_nz - from_nz) / (to - from) : 0;
    const auto at = [&](double level) {
      return std::abs(from_nz + slope * (std::min(std::max(level, from), to) - from));
    };
    const auto bin = [&](double level) {
      return std::clamp(static_cast<int>(level), 0, static_cast<int>(values.size()) - 1);
    };
    for (int i = bin(from), last = bin(to); i <= last; ++i)
      values[i] = std::max(values[i], std::min(1.0, std::max(at(i), at(i + 1))));
  }

  PlacedSurface surface_;
  double z_step_;
};

/// Straight up or down from a point of the surface, the distance to it grows at the |n_z| of the
/// nearest point. That point keeps within the layer, and moves at least 1 - n_z² as fast. So the
/// thickness times the peak of the profile is a bound. Where the profile falls away from its peak,
/// as it does on a curved surface, that share of the mean fall comes off.
class CuspBound : public SliceCost {
 public:
  CuspBound(CostInfo info, double z_step, std::vector<double> densities, std::vector<double> slopes)
      : SliceCost(std::move(info), z_step, static_cast<int>(densities.size())),
        densities_(std::move(densities)),
        slopes_(std::move(slopes)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    const double opening = at_step(start);
    const double first_fall = opening - at_step(start + 1);
    double peak = 0;
    double sum = 0;
    double flattest = 0;
    double before = opening;
    for (int steps = 1; steps < thinnest + std::ssize(errors); ++steps) {
      const int step = start + steps - 1;
      const double own = at_step(step);
      peak = std::max(peak, own);
      sum += own;
      if (step >= 0 && step < top()) flattest = std::max(flattest, slopes_[step]);
      if (steps >= thinnest) {
        const double fall = std::min(opening == peak ? first_fall : forbidden,
                                     own == peak ? own - before : forbidden);
        const double relief =
            fall == forbidden ? 0 : std::min(peak * steps - sum, fall * steps * (steps - 1) / 2);
        errors[steps - thinnest] = (peak * steps - (1 - flattest * flattest) * relief) * z_step();
      }
      before = own;
    }
  }
  [[nodiscard]] bool has_profile() const override { return true; }

 private:
  [[nodiscard]] double at_step(int step) const {
    return step >= 0 && step < top() ? densities_[step] : 0;
  }

  std::vector<double> densities_;
  std::vector<double> slopes_;  ///< The largest |n_z| itself.
};

/// The smaller of two bounds on the same cusp, over a tolerance. Neither is always the tighter.
class OverTolerance : public SliceCost {
 public:
  OverTolerance(CostPtr one, CostPtr other, double tolerance)
      : SliceCost({"cusp_over_face_tolerance", "", CostInfo::Kind::extent}, one->z_step(),
                  one->top()),
        one_(std::move(one)),
        other_(std::move(other)),
        tolerance_(tolerance) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    one_->row(start, thinnest, errors);
    RowBuffer buffer;
    const auto others = buffer.read(*other_, start, thinnest, errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i)
      errors[i] = std::min(errors[i], others[i]) / tolerance_;
  }

 private:
  CostPtr one_;
  CostPtr other_;
  double tolerance_;
};

}  // namespace

ExactCusps exact_cusps(const PlacedSolid& solid, const Limits& limits, const WeightsPtr& weights,
                       const Progress& progress) {
  const int top = *limits.for_top(limits.level(solid.height)).top;
  require_memory(limits, 8.0 * sizeof(double) * top, "the profile");
  const Faces& faces = solid.faces;
  std::vector<double> unweighted(top);
  std::vector<double> scaled(top);
  std::vector<double> own(top);
  std::mutex merging;
  parallel_in_order(faces.all.size(), [&](std::size_t index) {
    progress(static_cast<double>(index) / static_cast<double>(faces.all.size()));
    translating_failures(fmt::format("sampling face {}", index + 1), [&] {
      const FaceProfile profile(solid.brep->shapes->faces[index], faces.all[index], solid.placement,
                                limits.z_step, top);
      const double factor = faces.tolerance / faces.all[index].tolerance;
      const std::scoped_lock lock(merging);
      for (std::size_t i = 0; i < profile.values.size(); ++i) {
        unweighted[profile.first + i] = std::max(unweighted[profile.first + i], profile.values[i]);
        scaled[profile.first + i] = std::max(scaled[profile.first + i], factor * profile.values[i]);
        if (faces.all[index].has_own_tolerance)
          own[profile.first + i] = std::max(own[profile.first + i], factor * profile.values[i]);
      }
    });
  });
  const auto cost = [&](CostInfo info, const std::vector<double>& densities) {
    return std::make_shared<CuspBound>(std::move(info), limits.z_step, densities, unweighted);
  };
  CostInfo info{"cusp", "mm", CostInfo::Kind::extent, faces.tolerance};
  ExactCusps cusps{cost(info, unweighted)};
  if (scaled != unweighted || weights) info.name = "weighted_cusp";
  cusps.scaled = scaled == unweighted ? cusps.unweighted : cost(info, scaled);
  cusps.own_faces = std::make_shared<OverTolerance>(cost(info, own), cusps.scaled, faces.tolerance);
  if (!weights) return cusps;
  const Mesh mesh = solid.mesh();
  require_same_mesh(weights.get(), mesh);
  const std::vector<double> factors = height_weights(*triangle_surface(mesh), limits, weights);
  std::ranges::transform(scaled, factors, scaled.begin(), std::multiplies());
  cusps.scaled = cost(info, scaled);
  return cusps;
}

}  // namespace slicegraph
