#include "metric/turned/turned_maxima.hpp"

#include "geometry/facets.hpp"
#include "metric/turned/density_curve.hpp"
#include "metric/turned/sweep.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Adds points that cover a face, in rows along its shortest side.
void add_points_on(const Facet& facet, double spacing, std::vector<Weights::Point>& points) {
  auto [tip, left, right] = facet.corners;
  if (length(tip - left) < length(right - left)) std::swap(tip, right);
  if (length(tip - right) < length(right - left)) std::swap(tip, left);
  const auto parts_of = [&](const Vec3& side) {
    return 1 + static_cast<int>(length(side) / spacing);
  };
  const int rows = std::max(parts_of(left - tip), parts_of(right - tip));
  points.push_back({tip, facet.normal, facet.face});
  for (int row = 1; row <= rows; ++row) {
    const double share = static_cast<double>(row) / rows;
    const Vec3 across = share * (right - left);
    for (int i = 0, parts = parts_of(across); i <= parts; ++i) {
      points.push_back({tip + share * (left - tip) + static_cast<double>(i) / parts * across,
                        facet.normal, facet.face});
    }
  }
}

std::vector<double> largest_by_face(const Mesh& part, const Weights& weights) {
  const double spacing = length(part.bounds().size()) / 256;
  std::vector<double> largest(part.triangles().size());
  parallel_pieces(largest.size(), 64, [&](std::size_t begin, std::size_t end) {
    std::vector<Weights::Point> points;
    for (std::size_t face = begin; face < end; ++face) {
      if (const Facet facet = facet_of(part, face); facet.area > 0)
        add_points_on(facet, spacing, points);
    }
    std::vector<double> values(points.size());
    weights.weigh(points, values);
    for (std::size_t i = 0; i < points.size(); ++i)
      largest[points[i].face] = std::max(largest[points[i].face], values[i]);
  });
  return largest;
}

}  // namespace

ProfilerPtr maxima_profiler(const Mesh& part, std::shared_ptr<const FaceTable> table,
                            const Density& density, const Weights* weights) {
  ProfileTask task{ProfileTask::Kind::maxima, part, table->grid};
  if (density.of_slope && weights == nullptr) {
    task.meaning = [of_slope = density.of_slope](double nz) { return of_slope(nz / whole::one); };
    return sweep_profiler(std::move(task), std::move(table));
  }
  std::optional<DensityCurve> curve = curve_of(density);
  if (!curve) return nullptr;
  task.curve = std::move(curve->pieces);
  double unit = curve->unit;
  if (weights != nullptr) {
    require_same_mesh(weights, part);
    const std::vector<double> by_face = largest_by_face(part, *weights);
    const double most = std::ranges::max(by_face);
    for (const double weight : by_face)
      task.weights.push_back(most > 0 ? static_cast<int>(weight / most * whole::one) : 0);
    unit *= most;
  }
  task.meaning = [unit](double value) { return value * unit; };
  return sweep_profiler(std::move(task), std::move(table));
}

std::vector<double> turned_maxima(const Profiler& profiler, const Mesh& placed,
                                  const Limits& limits) {
  const Profiler::Words words =
      profiler.profile(profiler.view_of(placed, limits, ProfileTask::Kind::maxima));
  const auto& meaning = profiler.task().meaning;
  std::vector<double> profile(words.size());
  std::uint32_t word = 0;
  double density = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] != word) {
      word = words[i];
      density = word == 0 ? 0 : meaning(word - 1);
    }
    profile[i] = density;
  }
  return profile;
}

}  // namespace slicegraph
