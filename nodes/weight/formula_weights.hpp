#pragma once
#include <memory>

#include "data/weights.hpp"
#include "formula/formula.hpp"

namespace slicegraph {

/// Weights from an expression of `x`, `y`, `z`, `nx`, `ny` and `nz`.
/// @throws BadInput if it does not compile.
[[nodiscard]] std::shared_ptr<const Weights> formula_weights(
    std::string text, std::vector<std::pair<std::string, double>> constants);

}  // namespace slicegraph
