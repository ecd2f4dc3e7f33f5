#pragma once
#include <filesystem>
#include <vector>

#include "data/limits.hpp"

namespace slicegraph {

/// A density for each Z step, from a CSV file of heights in mm and densities, with straight lines
/// between its rows. It takes the columns `z_mm` (or `z`) and `density`, or else the only two.
/// @pre `limits` know the part's top.
/// @throws BadInput, naming the line, unless the heights ascend and span the part, and no density
/// is negative.
[[nodiscard]] std::vector<double> read_profile(const std::filesystem::path& path,
                                               const Limits& limits);

}  // namespace slicegraph
