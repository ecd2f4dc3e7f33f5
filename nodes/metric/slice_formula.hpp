#pragma once
#include "data/limits.hpp"
#include "data/progress.hpp"
#include "formula/formula.hpp"
#include "metric/section_costs.hpp"

namespace slicegraph {

/// An expression of a slice's `thickness`, its `bottom`, its middle `z` and its `top`, all in mm,
/// of its mean `area` and `perimeter`, and of other costs, which it knows by `cost_names`.
[[nodiscard]] FormulaText slice_formula_text(std::string text,
                                             const std::vector<std::string>& cost_names,
                                             std::vector<std::pair<std::string, double>> constants);

/// Tabulates such an expression for every slice that the limits allow. A slice that one of `costs`
/// forbids stays forbidden.
/// The result is multiplied by the largest of `weights` within the slice.
/// @pre `limits` know the part's top.
/// @throws BadInput, naming the height, for a result that is NaN, infinite or negative.
[[nodiscard]] CostPtr slice_formula(const FormulaText& source, const std::vector<CostPtr>& costs,
                                    const Surface& surface, const Limits& limits, CostInfo info,
                                    const StepWeights& weights = {},
                                    const Progress& progress = no_progress);

}  // namespace slicegraph
