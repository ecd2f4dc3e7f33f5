#include "weight/combine_weights.hpp"

#include "support/errors.hpp"

namespace slicegraph {
namespace {

Weights::Traits joint_traits(const std::vector<WeightsPtr>& parts, bool inverts_tolerance) {
  Weights::Traits joint{.inverts_tolerance = inverts_tolerance};
  for (const WeightsPtr& part : parts) {
    const Weights::Traits& traits = part->traits();
    joint.uses_normal = joint.uses_normal || traits.uses_normal;
    joint.fills_space = joint.fills_space || traits.fills_space;
    if (!traits.mesh) continue;
    if (joint.mesh && !joint.mesh->is_same_as(*traits.mesh))
      throw BadInput("these weights are for different meshes");
    joint.mesh = traits.mesh;
  }
  return joint;
}

/// Folds its parts' weights with `fold(so_far, weight, part's index)`.
template <class Fold>
class Folded : public Weights {
 public:
  Folded(Traits traits, std::vector<WeightsPtr> parts, double start, Fold fold)
      : Weights(std::move(traits)),
        parts_(std::move(parts)),
        start_(start),
        fold_(std::move(fold)) {}

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    std::ranges::fill(weights, start_);
    std::vector<double> own(points.size());
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      parts_[part]->weigh(points, own);
      for (std::size_t i = 0; i < own.size(); ++i) weights[i] = fold_(weights[i], own[i], part);
    }
    for (double& weight : weights) weight = std::min(weight, most);
  }

 private:
  std::vector<WeightsPtr> parts_;
  double start_;
  Fold fold_;
};

template <class Fold>
WeightsPtr folded(std::vector<WeightsPtr> parts, bool inverts_tolerance, double start, Fold fold) {
  Weights::Traits traits = joint_traits(parts, inverts_tolerance);
  return std::make_shared<Folded<Fold>>(std::move(traits), std::move(parts), start,
                                        std::move(fold));
}

}  // namespace

WeightsPtr combine_weights(std::vector<WeightsPtr> parts, Combination how) {
  if (parts.size() == 1) return parts.front();
  return folded(std::move(parts), false, how == Combination::product ? 1 : 0,
                [how](double a, double b, std::size_t) {
                  return how == Combination::product ? a * b
                         : how == Combination::sum   ? a + b
                                                     : std::max(a, b);
                });
}

WeightsPtr tolerance_weights(const std::vector<RegionTolerance>& regions) {
  std::vector<WeightsPtr> parts;
  parts.reserve(regions.size());
  for (const RegionTolerance& each : regions) parts.push_back(each.region);
  return folded(std::move(parts), true, 0,
                [regions](double so_far, double inside, std::size_t part) {
                  return inside > 0 ? std::max(so_far, 1 / regions[part].tolerance) : so_far;
                });
}

}  // namespace slicegraph
