#include "metric/weighting.hpp"

#include "support/units.hpp"

namespace slicegraph {
namespace {

class RescaledWeights : public Weights {
 public:
  RescaledWeights(WeightsPtr base, double factor)
      : Weights(base->traits()), base_(std::move(base)), factor_(factor) {}

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    base_->weigh(points, weights);
    for (double& weight : weights) weight *= factor_;
  }

 private:
  WeightsPtr base_;
  double factor_;
};

}  // namespace

WeightsPtr for_unit(const WeightsPtr& weights, const std::string& unit) {
  const double size = millimetres_in(unit).value_or(1);
  if (!weights || !weights->traits().inverts_tolerance || size == 1) return weights;
  return std::make_shared<RescaledWeights>(weights, size);
}

void weigh_facets(const Weights& weights, std::span<const Facet> facets, std::span<double> values) {
  std::vector<Weights::Point> points;
  points.reserve(facets.size());
  for (const Facet& facet : facets) points.push_back({facet.corners[1], facet.normal, facet.face});
  weights.weigh(points, values);
}

Density weighted(Density density, const WeightsPtr& weights) {
  if (!weights) return density;
  return {Density::Varies::across_face, [make = std::move(density.make_evaluator), weights] {
            return
                [plain = make(), weights](std::span<const Facet> facets, std::span<double> values) {
                  std::vector<double> factors(facets.size());
                  weigh_facets(*weights, facets, factors);
                  plain(facets, values);
                  for (std::size_t i = 0; i < values.size(); ++i) values[i] *= factors[i];
                };
          }};
}

std::vector<double> height_weights(const Surface& surface, const Limits& limits,
                                   const WeightsPtr& weights) {
  if (!weights) return {};
  return max_profile(surface, limits, weighted(slope_density([](double) { return 1.0; }), weights));
}

}  // namespace slicegraph
