#include "calibrate/print_model.hpp"

#include <map>

#include "calibrate/least_squares.hpp"
#include "geometry/point_grid.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The unknowns are a turn, a shift, and then the faults. All are scaled to move points by about
/// their own size in mm.
constexpr std::size_t first_fault = 6;
using FitEquations = LeastSquares<first_fault + PrintModel::fault_count>;

double sideways(const Vec3& normal) { return std::sqrt(std::max(0.0, 1 - normal.z * normal.z)); }

double spread_of(const std::vector<Deviation>& deviations) {
  constexpr double sigma_per_median = 1.4826;
  std::vector<double> distances;
  distances.reserve(deviations.size());
  for (const Deviation& each : deviations) distances.push_back(each.distance);
  return sigma_per_median * median_of(std::move(distances));
}

/// Some strays lie by chance on a face that the scan lacks, and must not pass for a measurement of
/// it.
void distrust_the_sparse(std::vector<Deviation>& deviations, double cell) {
  const PointGrid grid(cell);
  const auto key_of = [&](const Foot& foot) {
    return std::pair(grid.key_of(foot.at), PointGrid(1).key_of(foot.normal));
  };
  std::map<std::pair<std::uint64_t, std::uint64_t>, double> counts;
  for (const Deviation& each : deviations) ++counts[key_of(each.foot)];
  std::vector<double> company;
  company.reserve(deviations.size());
  for (const Deviation& each : deviations) company.push_back(counts[key_of(each.foot)]);
  const double least = median_of(company) / 8;
  for (std::size_t i = 0; i < company.size(); ++i) {
    if (company[i] < least) deviations[i].trust = 0;
  }
}

/// The slopes are taken on the surface. At the points, noise would pass for a change of size.
FitEquations equations_for(const PrintModel& model, const std::vector<Deviation>& deviations,
                           const NearestSurface& part, double reach, double damping) {
  FitEquations equations;
  const Vec3 centre = part.centre();
  const double size = part.diagonal() / 2;
  for (const auto& [foot, unexplained, distance, trust] : deviations) {
    if (distance >= reach) continue;
    const double closeness = 1 - distance * distance / (reach * reach);
    const Vec3& n = foot.normal;
    const Vec3 arm = 1 / size * (foot.at - centre);
    const Vec3 lever = cross(arm, n);
    equations.add({lever.x, lever.y, lever.z, n.x, n.y, n.z, n.x * arm.x, n.y * arm.y, n.z * arm.z,
                   -sideways(n)},
                  unexplained, trust * closeness * closeness);
  }
  const auto count = static_cast<double>(deviations.size());
  for (std::size_t i = 0; i < first_fault + PrintModel::fault_count; ++i)
    equations.damp(
        i, count * (i >= first_fault && model.is_held.at(i - first_fault) ? 1e20 : damping));
  return equations;
}

}  // namespace

PrintFitter::PrintFitter(const NearestSurface& part, const Plan& plan, double most_shrinkage)
    : part_(part),
      boundaries_(plan.heights()),
      thickest_(plan.limits.height(plan.thickness_range().second)),
      tolerance_(std::max(thickest_, 0.003 * part.diagonal())),
      most_shrinkage_(most_shrinkage) {}

Deviation PrintFitter::deviation(const PrintModel& model, const Vec3& point, double within) const {
  const Vec3 printed = model.pose(point);
  const Vec3 commanded =
      part_.centre() + Vec3{printed.x / (1 - model.faults[0]), printed.y / (1 - model.faults[1]),
                            printed.z / (1 - model.faults[2])};
  const std::optional<Foot> foot = part_.to(commanded, within + std::abs(model.outline_offset()));
  if (!foot) return {.distance = within, .trust = 0};
  Deviation result{*foot};
  const auto& [at, normal] = result.foot;
  double expected = model.outline_offset() * sideways(normal);
  if (sideways(normal) < 1e-3) {
    // A level face is built at a boundary. Which one depends on the contours, so that is a last
    // resort.
    const auto above = std::upper_bound(boundaries_.begin() + 1, boundaries_.end() - 1, at.z);
    const double moved = (at.z - above[-1] < *above - at.z ? above[-1] : *above) - at.z;
    constexpr double unnoticed = 0.006;
    if (std::abs(moved) > unnoticed)
      std::tie(expected, result.trust) = std::pair(moved * normal.z, 0.001);
  }
  const Vec3 way = commanded - at;
  result.unexplained = dot(way, normal) - expected;
  const double aside = length(way - dot(way, normal) * normal) - std::abs(model.outline_offset());
  result.distance = std::max(std::abs(result.unexplained), aside);
  return result;
}

std::vector<Deviation> PrintFitter::deviations(const PrintModel& model,
                                               const std::vector<Vec3>& points,
                                               double reach) const {
  constexpr std::size_t piece_size = 2048;
  std::vector<Deviation> all(points.size());
  parallel_pieces(points.size(), piece_size, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i)
      all[i] = deviation(model, points[i], std::max(reach, 2 * tolerance_));
  });
  return all;
}

double PrintFitter::reach_for(const std::vector<Deviation>& deviations) const {
  constexpr double tukeys_sigmas = 4.685;
  return std::max(thickest_, tukeys_sigmas * spread_of(deviations));
}

PrintModel PrintFitter::stepped(PrintModel model, const std::vector<Deviation>& all,
                                double reach) const {
  const double size = part_.diagonal() / 2;
  const double usual = reach_for(all);
  // While the fit is poor, steps are kept short.
  const double damping = 1e-7 + 0.01 * std::max(0.0, usual - tolerance_) / size;
  const auto step = equations_for(model, all, part_, std::max(reach, usual), damping).solution();
  model.pose = model.pose.then(
      {turn_about(1 / size * Vec3{step[0], step[1], step[2]}).rows, {step[3], step[4], step[5]}});
  for (std::size_t axis = 0; axis < 3; ++axis) {
    double& shrinkage = model.faults.at(axis);
    shrinkage = std::clamp(shrinkage + (1 - shrinkage) * step.at(first_fault + axis) / size,
                           -most_shrinkage_, most_shrinkage_);
  }
  model.faults.back() =
      std::clamp(model.faults.back() + step.back(), -4 * tolerance_, 4 * tolerance_);
  return model;
}

PrintModel PrintFitter::refined(PrintModel model, const std::vector<Vec3>& points, double reach,
                                int rounds) const {
  for (int round = 0; round < rounds; ++round, reach *= 0.6)
    model = stepped(model, deviations(model, points, reach), reach);
  return model;
}

PrintModel PrintFitter::polished(const PrintModel& model, const std::vector<Vec3>& points) const {
  constexpr std::size_t piece_size = 2048;
  constexpr double smooth_cosine = 0.8;
  std::vector<Deviation> all = deviations(model, points);
  const double margin = std::abs(model.outline_offset()) + 2 * spread_of(all);
  const double side = std::copysign(margin, model.outline_offset());
  parallel_pieces(all.size(), piece_size, [&](std::size_t begin, std::size_t end) {
    for (Deviation& each : std::span(all).subspan(begin, end - begin)) {
      if (each.trust == 0) continue;
      const auto other = part_.to(each.foot.at + side * each.foot.normal, margin);
      if (other && std::abs(dot(other->normal, each.foot.normal)) < smooth_cosine) each.trust = 0;
    }
  });
  return stepped(model, all, 0);
}

PrintModel::Faults PrintFitter::standard_errors(const PrintModel& model,
                                                const std::vector<Vec3>& points) const {
  // No scan is better than this, and a made one without noise must not hide what is undetermined.
  constexpr double least_noise = 0.01;
  std::vector<Deviation> all = deviations(model, points);
  distrust_the_sparse(all, part_.diagonal() / 12);
  const FitEquations equations = equations_for(model, all, part_, reach_for(all), 1e-13);
  const double noise = std::max(least_noise, spread_of(all));
  PrintModel::Faults errors{};
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors.at(i) =
        noise * std::sqrt(equations.variance(first_fault + i)) / (i < 3 ? part_.diagonal() / 2 : 1);
  return errors;
}

double PrintFitter::misfit(const PrintModel& model, const std::vector<Vec3>& points) const {
  double sum = 0;
  for (const Deviation& each : deviations(model, points))
    sum += std::min(1.0, each.distance * each.distance / (tolerance_ * tolerance_));
  return sum / static_cast<double>(points.size());
}

}  // namespace slicegraph
