#include "metric/formula_density.hpp"

#include <utility>

#include "metric/weighting.hpp"

namespace slicegraph {
namespace {

double value_at(Formula& formula, const FormulaText& source, const Facet& facet, double weight,
                double thickness) {
  const Vec3& n = facet.normal;
  const Vec3& p = facet.corners[1];
  const std::array all{n.x, n.y, n.z, p.x, p.y, p.z, facet.face_area, weight, thickness};
  const double value = formula(std::span(all).first(source.variables.size()));
  if (!is_valid_result(value)) refuse_result(source.text, value, p.z);
  return value;
}

Density::Varies variation_of(const Formula& formula) {
  if (formula.uses("x") || formula.uses("y")) return Density::Varies::across_face;
  return formula.uses("z") ? Density::Varies::with_height : Density::Varies::by_face;
}

}  // namespace

FormulaText surface_formula(std::string text,
                            std::vector<std::pair<std::string, double>> constants) {
  FormulaText source{
      std::move(text), {"nx", "ny", "nz", "x", "y", "z", "area", "weight"}, std::move(constants)};
  source.offer("thickness");
  return source;
}

bool uses_thickness(const FormulaText& source) {
  return Formula(source).uses("thickness") && source.variables.back() == "thickness";
}

Density formula_density(const FormulaText& source, std::shared_ptr<const Weights> weights) {
  const Formula formula(source);
  const WeightsPtr factor = formula.uses("weight") ? nullptr : std::exchange(weights, nullptr);
  Density density{weights ? Density::Varies::across_face : variation_of(formula)};
  density.is_of_nz = std::ranges::none_of(source.variables, [&](const std::string& name) {
    return name != "nz" && formula.uses(name);
  });
  density.make_evaluator = [source, weights] {
    return [own = std::make_shared<Formula>(source), source, weights](std::span<const Facet> facets,
                                                                      std::span<double> values) {
      // Each value starts out as its point's weight.
      std::ranges::fill(values, 1);
      if (weights) weigh_facets(*weights, facets, values);
      for (std::size_t i = 0; i < facets.size(); ++i)
        values[i] = value_at(*own, source, facets[i], values[i], 0);
    };
  };
  return weighted(std::move(density), factor);
}

FaceErrors formula_errors(const FormulaText& source) {
  const Formula formula(source);
  const auto make_evaluator = [source](const std::vector<double>& thicknesses) {
    return [own = std::make_shared<Formula>(source), source, thicknesses](
               const Facet& facet, double weight, std::span<double> errors) {
      for (std::size_t i = 0; i < errors.size(); ++i)
        errors[i] = value_at(*own, source, facet, weight, thicknesses[i]);
    };
  };
  return {.varies = variation_of(formula),
          .make_evaluator = make_evaluator,
          .takes_weight = formula.uses("weight")};
}

}  // namespace slicegraph
