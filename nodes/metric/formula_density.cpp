#include "metric/formula_density.hpp"

#include <utility>

#include "metric/weighting.hpp"

namespace slicegraph {
namespace {

void evaluate(Formula& formula, const std::string& text, const Weights* weights,
              std::span<const Facet> facets, std::span<double> values) {
  // Each value starts out as its point's weight.
  std::ranges::fill(values, 1);
  if (weights != nullptr) weigh_facets(*weights, facets, values);
  for (std::size_t i = 0; i < facets.size(); ++i) {
    const Vec3& n = facets[i].normal;
    const Vec3& p = facets[i].corners[1];
    values[i] = formula(std::array{n.x, n.y, n.z, p.x, p.y, p.z, facets[i].face_area, values[i]});
    if (!is_valid_result(values[i])) refuse_result(text, values[i], p.z);
  }
}

}  // namespace

Density formula_density(std::string text, std::vector<std::pair<std::string, double>> constants,
                        std::shared_ptr<const Weights> weights) {
  const FormulaText source{
      std::move(text), {"nx", "ny", "nz", "x", "y", "z", "area", "weight"}, std::move(constants)};
  const Formula formula(source);
  const WeightsPtr factor = formula.uses("weight") ? nullptr : std::exchange(weights, nullptr);

  Density density;
  if (formula.uses("z")) density.varies = Density::Varies::with_height;
  if (formula.uses("x") || formula.uses("y") || weights)
    density.varies = Density::Varies::across_face;
  density.make_evaluator = [source, weights] {
    return [own = std::make_shared<Formula>(source), source, weights](std::span<const Facet> facets,
                                                                      std::span<double> values) {
      evaluate(*own, source.text, weights.get(), facets, values);
    };
  };
  return weighted(std::move(density), factor);
}

}  // namespace slicegraph
