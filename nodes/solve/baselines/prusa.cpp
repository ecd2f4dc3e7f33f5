#include "solve/baselines/prusa.hpp"

#include "solve/baselines/greedy.hpp"

namespace slicegraph {
namespace {

/// The two constants of PrusaSlicer 2.9's rule.
constexpr double wall_factor = 1 / 0.184;
constexpr double slope_factor = 1.44;
/// The relative precision of a search for a deviation.
constexpr double precision = 1e-5;

/// A Gaussian blur over the layers, in which thin ones weigh more and the thickest
/// nothing.
Polyline smoothed(const Polyline& profile, int radius, double thickest) {
  const double sigma = 0.3 * (radius - 1) + 0.8;
  Polyline result = profile;
  for (std::ptrdiff_t i = 0; i < std::ssize(profile); ++i) {
    double sum = 0;
    double weights = 0;
    for (std::ptrdiff_t j = std::max<std::ptrdiff_t>(0, i - radius);
         j <= std::min(std::ssize(profile) - 1, i + radius); ++j) {
      const double apart = static_cast<double>(j - i) / sigma;
      const double weight =
          std::exp(-apart * apart / 2) * std::sqrt(std::max(0.0, thickest - profile[j].second));
      sum += weight * profile[j].second;
      weights += weight;
    }
    if (weights > 0) result[i].second = sum / weights;
  }
  return result;
}

}  // namespace

PrusaRule::PrusaRule(const Surface& surface, Completions completions, int radius)
    : completions_(std::move(completions)), radius_(radius) {
  const Limits& limits = completions_.graph().limits();
  const int top = completions_.graph().top();
  thinnest_ = limits.height(limits.thinnest());
  thickest_ = limits.height(limits.thickest());
  factors_.assign(top, wall_factor);
  is_flat_.resize(top + 1);
  std::vector<Facet> facets;
  for (std::size_t piece = 0; piece < surface.piece_count(); ++piece) {
    surface.read(piece, facets);
    for (const Facet& facet : facets) {
      const int low = std::clamp(limits.level(facet.corners[0].z), 0, top);
      const int high = std::clamp(limits.level(facet.corners[2].z), 0, top);
      if (facet.is_level()) {
        is_flat_[low] = true;
        continue;
      }
      const double factor = slope_factor * std::sqrt(std::hypot(facet.normal.x, facet.normal.y) /
                                                     std::max(1e-9, std::abs(facet.normal.z)));
      if (factor >= wall_factor) continue;
      for (int step = low; step < std::min(top, std::max(high, low + 1)); ++step)
        factors_[step] = std::min(factors_[step], factor);
    }
  }
}

double PrusaRule::deviation_at(double slider, double nominal) const {
  return interpolate({{0, thinnest_}, {0.5, nominal}, {1, thickest_}}, slider);
}

double PrusaRule::thickness_from(double z, double deviation) const {
  const double z_step = completions_.graph().limits().z_step;
  double thickness = thickest_;
  for (auto step = static_cast<std::size_t>(z / z_step + 1e-6); step < is_flat_.size(); ++step) {
    const double above = static_cast<double>(step) * z_step - z;
    if (above >= thickness) break;
    // A face that would make the layer too thin to reach it only stops the layer below itself.
    const double allowed = is_flat_[step] && above > 1e-6 ? 0
                           : step < factors_.size()       ? deviation * factors_[step]
                                                          : thickness;
    thickness = std::min(thickness, std::max(allowed, above));
  }
  return std::max(thickness, thinnest_);
}

Polyline PrusaRule::profile(double deviation) const {
  const Limits& limits = completions_.graph().limits();
  const double top = limits.height(completions_.graph().top());
  Polyline points;
  double z = limits.height(limits.first_layer);
  do {
    points.emplace_back(z, thickness_from(z, deviation));
    z += points.back().second;
  } while (z + 1e-6 < top);
  if (const double last = points.back().first; last < top)
    points.emplace_back(top, std::clamp(top - last, thinnest_, thickest_));
  return radius_ > 0 ? smoothed(points, radius_, thickest_) : points;
}

Plan PrusaRule::plan(double deviation) const {
  const Polyline wanted = profile(deviation);
  const Limits& limits = completions_.graph().limits();
  int asked_at = -1;
  int most = 0;
  const auto rule = [&](int start, int thickness, double /*error*/) {
    // PrusaSlicer reads the profile half a thinnest layer above the last boundary.
    if (std::exchange(asked_at, start) != start)
      most = limits.level(interpolate(wanted, limits.height(start) + thinnest_ / 2));
    return thickness <= most;
  };
  return completions_.graph().plan({walk_up(completions_, rule)}, "prusa");
}

double PrusaRule::turning_point(const std::function<bool(const Plan&)>& holds) const {
  double low = thinnest_ / wall_factor;
  double high = 1000 * thickest_;
  while (high > low * (1 + precision)) {
    const double middle = std::sqrt(low * high);
    (holds(plan(middle)) ? high : low) = middle;
  }
  return high;
}

std::pair<Plan, Plan> PrusaRule::plans_around(const std::function<bool(const Plan&)>& holds) const {
  const double deviation = turning_point(holds);
  Plan finer = plan(deviation / (1 + precision));
  // The count and the errors fall and rise only on the whole.
  for (int tries = 1; tries <= 20 && holds(finer); ++tries)
    finer = plan(deviation * (1 - 0.002 * tries));
  return {std::move(finer), plan(deviation)};
}

Plan PrusaRule::with_count(int layers) const {
  const double deviation =
      turning_point([&](const Plan& tried) { return tried.layer_count() <= layers; });
  const auto miss = [&](const Plan& tried) { return std::abs(tried.layer_count() - layers); };
  Plan best = plan(deviation);
  // The count can jump over the one that is wanted, and come back to it nearby.
  for (int tries = 1; tries <= 80 && miss(best) > 0; ++tries) {
    Plan other = plan(deviation * (1 + (tries % 2 == 0 ? 3e-4 : -3e-4) * tries));
    if (miss(other) < miss(best)) best = std::move(other);
  }
  return best;
}

}  // namespace slicegraph
