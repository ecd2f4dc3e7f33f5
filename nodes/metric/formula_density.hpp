#pragma once
#include <memory>

#include "data/weights.hpp"
#include "formula/formula.hpp"
#include "metric/surface_profile.hpp"

namespace slicegraph {

/// A density from an expression of `nx`, `ny`, `nz`, `x`, `y`, `z`, the face's `area` and `weight`,
/// which is 1 if `weights` is null. An expression without `weight` is multiplied by it.
/// A result that is no valid error stops whoever evaluates it.
/// @throws BadInput if it does not compile.
[[nodiscard]] Density formula_density(std::string text,
                                      std::vector<std::pair<std::string, double>> constants,
                                      std::shared_ptr<const Weights> weights = nullptr);

}  // namespace slicegraph
