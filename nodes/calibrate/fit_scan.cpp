#include "calibrate/fit_scan.hpp"

#include <set>
#include <unordered_set>

#include "calibrate/read_scan.hpp"
#include "calibrate/rough_poses.hpp"
#include "geometry/facets.hpp"
#include "geometry/point_grid.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::array axis_names{"X", "Y", "Z"};

struct Candidate {
  PrintModel model;
  double misfit = 0;
};

void refine_all(std::vector<Candidate>& candidates, const PrintFitter& fitter,
                const std::vector<Vec3>& points, double reach, int rounds,
                const Progress& progress) {
  parallel_for(candidates.size(), [&](std::size_t i) {
    progress(0.3);
    Candidate& each = candidates[i];
    each.model = fitter.refined(each.model, points, reach, rounds);
    each.misfit = fitter.misfit(each.model, points);
  });
}

/// One side of a thin wall can settle on the other. So the best pose is shifted, to see if it then
/// settles better.
std::vector<Candidate> shifted(const Transform& pose, double size) {
  std::vector<Candidate> candidates;
  for (const Vec3& axis : Transform().rows) {
    for (const double share : {-0.04, -0.02, -0.01, 0.01, 0.02, 0.04})
      candidates.push_back({{.pose = pose.then(Transform::translation(share * size * axis)),
                             .is_held = {true, true, true, true}}});
  }
  return candidates;
}

void free_all(std::vector<Candidate>& candidates, bool with_offset) {
  for (Candidate& each : candidates) each.model.is_held = {false, false, false, !with_offset};
}

/// The models that fit equally well, as on a symmetric part. The least turned is the first.
std::vector<PrintModel> best_models(const std::vector<Transform>& poses, const PrintFitter& fitter,
                                    const std::vector<Vec3>& scan, double size,
                                    const Progress& progress) {
  constexpr std::size_t finalists = 10;
  constexpr double same_misfit = 0.001;
  std::vector<Candidate> candidates;
  candidates.reserve(poses.size());
  for (const Transform& pose : poses)
    candidates.push_back({{.pose = pose, .is_held = {true, true, true, true}}});
  const std::vector<Vec3> few = some_of(scan, 500);
  // Free to stretch, a pose that is still off would fit by that.
  refine_all(candidates, fitter, few, 0.04 * size, 4, progress);
  free_all(candidates, false);
  refine_all(candidates, fitter, few, 0.03 * size, 6, progress);
  for (int hop = 0; hop < 2; ++hop) {
    std::vector<Candidate> near =
        shifted(std::ranges::min(candidates, {}, &Candidate::misfit).model.pose, size);
    refine_all(near, fitter, few, 0.02 * size, 3, progress);
    free_all(near, false);
    refine_all(near, fitter, few, 0.02 * size, 5, progress);
    candidates.push_back(std::ranges::min(near, {}, &Candidate::misfit));
  }
  std::ranges::stable_sort(candidates.begin() + 1, candidates.end(), {}, &Candidate::misfit);
  candidates.resize(std::min(finalists, candidates.size()));
  free_all(candidates, true);
  refine_all(candidates, fitter, some_of(scan, 4000), 0.02 * size, 7, progress);

  const double least = std::ranges::min(candidates, {}, &Candidate::misfit).misfit;
  std::vector<PrintModel> models;
  for (const Candidate& each : candidates) {
    if (each.misfit <= least + same_misfit) models.push_back(each.model);
  }
  std::ranges::stable_sort(models, {},
                           [](const PrintModel& model) { return degrees_of(model.pose); });
  return models;
}

/// Holds each fault that the shape leaves open, the offset first: on a box it is just another size.
void hold_undetermined(PrintModel& model, const PrintFitter& fitter,
                       const std::vector<Vec3>& points, const ScanTerms& terms,
                       std::vector<std::string>& warnings) {
  constexpr PrintModel::Faults most_error{0.0025, 0.0025, 0.0025, 0.05};
  const PrintModel::Faults known{terms.known_shrinkage.x, terms.known_shrinkage.y,
                                 terms.known_shrinkage.z, 0};
  PrintModel::Faults errors = fitter.standard_errors(model, points);
  for (std::size_t i = known.size(); i-- > 0;) {
    if (!model.is_held.at(i) && errors.at(i) <= most_error.at(i)) continue;
    model.is_held.at(i) = true;
    model.faults.at(i) = known.at(i);
    errors = fitter.standard_errors(model, points);
    warnings.push_back(
        i < 3 ? fmt::format(
                    "the scan says too little of the shrinkage along {}, so that stays as it was; "
                    "it needs faces at two places along that axis",
                    axis_names.at(i))
              : "on this shape an offset of the outline looks like shrinkage, so the offset stays "
                "as it "
                "was; a part with a hole or a thin wall tells them apart");
  }
}

/// A symmetric part does not show which of its axes was which in the printer, unless the scan still
/// lies as the print did.
std::set<std::size_t> equal_axes(const std::vector<PrintModel>& equals,
                                 std::vector<std::string>& warnings) {
  constexpr double unturned_degrees = 15;
  constexpr double aligned = 0.95;
  if (degrees_of(equals.front().pose) < unturned_degrees) return {};
  std::set<std::size_t> mixed;
  bool may_be_inverted = false;
  for (const PrintModel& other : equals) {
    const auto [x, y, z] = turn_between(equals.front().pose, other.pose).rows;
    const std::array cosines{x.x, y.y, z.z};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (std::abs(cosines.at(axis)) < aligned) mixed.insert(axis);
    }
    may_be_inverted = may_be_inverted || z.z < aligned;
  }
  if (may_be_inverted)
    warnings.emplace_back(
        "the part looks the same with another side up, so the table may have tops for undersides; "
        "turn the scan as the print stood");
  return mixed;
}

void mix_axes(PrintModel& model, const std::set<std::size_t>& mixed,
              std::vector<std::string>& warnings) {
  if (mixed.size() < 2) return;
  double sum = 0;
  std::vector<std::string> names;
  for (const std::size_t axis : mixed) {
    sum += model.faults.at(axis);
    names.emplace_back(axis_names.at(axis));
  }
  for (const std::size_t axis : mixed)
    model.faults.at(axis) = sum / static_cast<double>(mixed.size());
  warnings.push_back(
      fmt::format("the part does not show which way {} lay, so they get their mean shrinkage; turn "
                  "the scan as the print stood",
                  list_some(names)));
}

double coverage_of(const Mesh& part, const std::vector<Deviation>& deviations, double cell) {
  const PointGrid grid(cell);
  std::unordered_set<std::uint64_t> seen;
  for (const Deviation& each : deviations) seen.insert(grid.key_of(each.foot.at));
  const std::vector<Vec3> samples = points_on(part, 4000);
  const auto is_seen = [&](const Vec3& point) { return seen.contains(grid.key_of(point)); };
  return static_cast<double>(std::ranges::count_if(samples, is_seen)) /
         static_cast<double>(samples.size());
}

/// The median distance from one point to another, which strays do not change.
double typical_width(const std::vector<Vec3>& points) {
  const std::vector<Vec3> some = some_of(points, 200);
  std::vector<double> distances;
  for (const Vec3& a : some) {
    for (const Vec3& b : some) distances.push_back(length(a - b));
  }
  return median_of(std::move(distances));
}

void require_like_sizes(const std::vector<Vec3>& scan, const Mesh& part, const Plan& plan,
                        const ScanTerms& terms) {
  const double thickest = plan.limits.height(plan.thickness_range().second);
  if (std::abs(plan.z(plan.layer_count()) - part.bounds().max.z) > 1.5 * thickest) {
    throw BadInput(
        "the plan ends at {} mm, but the part is {} mm tall; give the up, scale and machine that "
        "it was printed with",
        show(plan.z(plan.layer_count())), show(part.bounds().max.z, 5));
  }
  const double ratio = typical_width(scan) / typical_width(points_on(part, 2000));
  if (!(ratio > 0.3 && ratio < 2)) {
    throw BadInput(
        "{}: it is about {} times the size of {}; it is of another part, or needs scan_units",
        terms.name, show(ratio, 2), part.name());
  }
}

/// `share` of all points lie within `tolerance`.
void require_same_part(const ScanFit& fit, double share, double tolerance, const Mesh& part,
                       const ScanTerms& terms) {
  constexpr double least_share = 0.75;
  constexpr double least_coverage = 0.2;
  if (share < least_share) {
    throw BadInput(
        "{}: it is no scan of {}: at best {:.0f}% of its points lie within {} mm of the part. Crop "
        "any table or supports from it",
        terms.name, part.name(), 100 * share, show(tolerance, 2));
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const double shrinkage = fit.model.faults.at(axis);
    if (std::abs(shrinkage) <= terms.max_shrinkage) continue;
    throw BadInput(
        "{}: it is no scan of {}: it is over {}% {} along {}. If that is so, raise "
        "max_shrinkage_percent",
        terms.name, part.name(), show(100 * terms.max_shrinkage),
        shrinkage > 0 ? "smaller" : "larger", axis_names.at(axis));
  }
  if (fit.coverage < least_coverage)
    throw BadInput("{}: it covers only {:.0f}% of {}, too little to tell that it is that part",
                   terms.name, 100 * fit.coverage, part.name());
}

}  // namespace

ScanFit fit_scan(std::vector<Vec3> scan, const Mesh& part, const Plan& plan, const ScanTerms& terms,
                 std::vector<std::string>& warnings, const Progress& progress) {
  require_like_sizes(scan, part, plan, terms);
  const NearestSurface surface(part);
  // Neighbours in a row find their triangles in the processor's cache.
  std::ranges::stable_sort(scan, {},
                           [grid = PointGrid(surface.diagonal() / 64)](const Vec3& point) {
                             return grid.key_of(point);
                           });
  const PrintFitter fitter(surface, plan, 1.2 * terms.max_shrinkage + 0.01);
  const std::vector<PrintModel> equals =
      best_models(rough_poses(scan, part, progress), fitter, scan, surface.diagonal(), progress);

  PrintModel model = equals.front();
  const std::vector<Vec3> some = some_of(scan, 20'000);
  const std::set<std::size_t> mixed = equal_axes(equals, warnings);
  // Where up is not known, neither is the plane of the outlines.
  model.is_held = {false, false, false, mixed.contains(2)};
  hold_undetermined(model, fitter, some, terms, warnings);
  model = fitter.refined(model, some, 4 * fitter.tolerance(), 6);
  progress(0.6);
  const std::vector<Vec3> many = some_of(scan, 200'000);
  model = fitter.polished(model, many);
  progress(0.8);

  ScanFit fit{model, fitter.standard_errors(model, many), plan, fitter.deviations(model, scan),
              scan.size()};
  const double reach = fitter.reach_for(fit.deviations);
  const auto is_close = [&](const Deviation& each) { return each.distance <= fitter.tolerance(); };
  const auto close = static_cast<double>(std::ranges::count_if(fit.deviations, is_close));
  std::erase_if(fit.deviations,
                [&](const Deviation& each) { return each.distance > reach || each.trust == 0; });
  const double spacing = std::sqrt(surface_area(part) / static_cast<double>(scan.size()));
  fit.coverage = coverage_of(part, fit.deviations, std::max(surface.diagonal() / 60, 3 * spacing));
  require_same_part(fit, close / static_cast<double>(scan.size()), fitter.tolerance(), part, terms);
  mix_axes(fit.model, mixed, warnings);
  return fit;
}

}  // namespace slicegraph
