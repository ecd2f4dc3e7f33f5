#include "metric/edge_error.hpp"

#include <numbers>

#include "metric/profile_cost.hpp"
#include "metric/weighting.hpp"

namespace slicegraph {
namespace {

class EdgeError : public SliceCost {
 public:
  EdgeError(CostInfo info, double z_step, const std::vector<double>& profile)
      : SliceCost(std::move(info), z_step, static_cast<int>(profile.size())),
        sums_(profile, z_step) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    int thickness = thinnest;
    for (double& error : errors) {
      error = thickness * z_step() * sums_.between(start, start + thickness);
      ++thickness;
    }
  }

 private:
  RunningSum sums_;
};

}  // namespace

double edge_deviation(double normal_z, double ratio) {
  // The mean distance from the face to the edge, over a layer that reaches from -1 to 1.
  constexpr int samples = 512;
  const double steepness = std::sqrt(std::max(0.0, 1 - normal_z * normal_z));
  double sum = 0;
  for (int i = 0; i < samples; ++i) {
    const double height = (2.0 * i + 1) / samples - 1;
    const double stair = normal_z * height / 2;
    const double bulge = (std::sqrt(1 - height * height) - std::numbers::pi / 4) / ratio;
    sum += std::abs(stair + steepness * bulge) - std::abs(stair);
  }
  return sum / samples;
}

CostPtr edge_error(const Surface& surface, const Limits& limits, double ratio,
                   const WeightsPtr& weights, const Progress& progress) {
  constexpr int steps = 256;
  std::vector<double> table(steps + 2);
  for (int i = 0; i <= steps; ++i) table[i] = std::max(0.0, edge_deviation(1.0 * i / steps, ratio));
  const Density density = face_density([table](const Facet& facet) {
    const double place = std::min(1.0, std::abs(facet.normal.z)) * steps;
    const auto below = static_cast<int>(place);
    return std::lerp(table[below], table[below + 1], place - below);
  });
  return std::make_shared<EdgeError>(
      weighted(CostInfo::of_volume("edge_volume"), weights.get()), limits.z_step,
      sum_profile(surface, limits, weighted(density, weights), progress));
}

}  // namespace slicegraph
