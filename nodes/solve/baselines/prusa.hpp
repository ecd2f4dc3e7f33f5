#pragma once
#include <functional>

#include "data/surface.hpp"
#include "geometry/interpolate.hpp"
#include "solve/graph/completions.hpp"

namespace slicegraph {

/// PrusaSlicer's "Adaptive" button, followed by its "Smooth" button. A face that slopes by an angle
/// from level allows layers of d x min(1 / 0.184, 1.44 sqrt(tan(angle))), for a deviation d.
class PrusaRule {
 public:
  static constexpr int usual_radius = 5;

  /// `radius` is that of the smoothing, in layers; 0 leaves it out.
  PrusaRule(const Surface& surface, Completions completions, int radius = usual_radius);

  /// The deviation for a place of the slider: the thinnest layer at 0, the `nominal` one at 0.5,
  /// and the thickest at 1.
  [[nodiscard]] double deviation_at(double slider, double nominal) const;
  /// The smoothed thickness over height, in mm.
  [[nodiscard]] Polyline profile(double deviation) const;
  /// Layers that follow it as far as the limits allow.
  [[nodiscard]] Plan plan(double deviation) const;

  /// The plans on either side of the deviation from which on `holds` does, the finer one first. The
  /// search goes beyond the ends of the slider.
  [[nodiscard]] std::pair<Plan, Plan> plans_around(
      const std::function<bool(const Plan&)>& holds) const;
  /// The plan that comes nearest to a count.
  [[nodiscard]] Plan with_count(int layers) const;

 private:
  [[nodiscard]] double thickness_from(double z, double deviation) const;
  [[nodiscard]] double turning_point(const std::function<bool(const Plan&)>& holds) const;

  Completions completions_;
  int radius_;
  double thinnest_;
  double thickest_;
  std::vector<double> factors_;  ///< The least thickness for a deviation of 1, in each Z step.
  std::vector<bool> is_flat_;    ///< For each level: whether a level face lies there.
};

}  // namespace slicegraph
