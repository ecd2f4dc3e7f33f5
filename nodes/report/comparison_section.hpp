#pragma once
#include "data/section.hpp"
#include "solve/baselines/comparison.hpp"

namespace slicegraph {

/// A table of the methods, and a chart of their errors against the layer count.
[[nodiscard]] Section comparison_section(const Comparison& comparison);

}  // namespace slicegraph
