#pragma once
#include "fdm/supports/columns.hpp"

namespace slicegraph {

/// For each of the part's layers, the lines of supports that it lays within the bed: a loop around
/// each column, and straight lines that cross those of the layer below.
[[nodiscard]] std::vector<std::vector<Toolpath>> support_paths(
    const std::vector<SupportLayer>& layers, const Plan& plan, const Rect& bed,
    const PathSettings& settings);

/// Gives the lines over or beside the supports just `below` their layer's thickness. A thicker
/// strand would hang into the gap.
void rest_on_supports(std::vector<Toolpath>& paths, const Region& below, double thickness,
                      double side_gap);

}  // namespace slicegraph
