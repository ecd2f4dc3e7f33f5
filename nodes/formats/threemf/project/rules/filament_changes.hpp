#pragma once
#include "project/rules/object_shape.hpp"

namespace slicegraph {

/// For each Z step up to `top`, how often a layer through it changes filament to print these
/// objects and their supports.
[[nodiscard]] std::vector<int> changes_by_step(const std::vector<const ObjectShape*>& shapes,
                                               const LayerRules& rules, double z_step, int top);

}  // namespace slicegraph
