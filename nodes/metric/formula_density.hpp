#pragma once
#include <memory>

#include "data/weights.hpp"
#include "formula/formula.hpp"
#include "metric/thickness_cost.hpp"

namespace slicegraph {

/// An expression of `nx`, `ny`, `nz`, `x`, `y`, `z`, the face's `area`, `weight` and `thickness`.
[[nodiscard]] FormulaText surface_formula(std::string text,
                                          std::vector<std::pair<std::string, double>> constants);

// A result that is no valid error stops whoever evaluates it. All three throw BadInput if the
// expression does not compile.

[[nodiscard]] bool uses_thickness(const FormulaText& source);

/// The expression as a density. `weight` is 1 if `weights` is null, and an expression without it is
/// multiplied by it.
[[nodiscard]] Density formula_density(const FormulaText& source,
                                      std::shared_ptr<const Weights> weights = nullptr);

/// The expression as a face's error in a layer of that `thickness`.
[[nodiscard]] FaceErrors formula_errors(const FormulaText& source);

}  // namespace slicegraph
