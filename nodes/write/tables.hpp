#pragma once
#include <string>

#include "data/layers.hpp"
#include "solve/baselines/comparison.hpp"

// The CSV files. Those that hold a plan throw Infeasible if it breaks its limits.
namespace slicegraph {

/// One row for each layer count, and one column for each series.
[[nodiscard]] std::string curve_csv(const Curve& curve);

/// One row for each layer, with its heights and each of its errors.
[[nodiscard]] std::string layers_csv(const Plan& plan);

/// One row for each Z step, with the error per millimetre there. For a cost without a profile, that
/// is the error of the thinnest layer that starts there, over its thickness.
[[nodiscard]] std::string profile_csv(const SliceCost& cost, const Limits& limits);

/// One row for each method.
[[nodiscard]] std::string comparison_csv(const Comparison& comparison);

/// One row for each layer: its contour's size and errors, and the errors of plain sections.
[[nodiscard]] std::string contour_errors_csv(const ContourErrors& errors);

}  // namespace slicegraph
