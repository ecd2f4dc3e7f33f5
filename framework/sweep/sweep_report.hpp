#pragma once
#include "framework/sweep/result_table.hpp"

namespace slicegraph {

/// A page with the experiment's plots, or else the obvious ones, and its first rows. A plot of a
/// column that no row has adds to `warnings`.
[[nodiscard]] std::string sweep_report(const ResultTable& table,
                                       std::vector<std::string>& warnings);

}  // namespace slicegraph
