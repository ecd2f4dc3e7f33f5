#pragma once
#include "contour/all_layers.hpp"

namespace slicegraph {

/// What must stay within a tolerance: the mean of the layers' distance errors, or each of them.
enum class Statistic { mean, worst };

struct ThickestLayer {
  Plan plan;
  double error = 0;  ///< By the statistic.
};

/// The thickest uniform layers that the limits allow whose contours meet a distance tolerance (Liu
/// et al., section 4). The plan covers the part.
/// @throws Infeasible, with the least error that was found, if none does.
[[nodiscard]] ThickestLayer thickest_layer(const Mesh& mesh, const Limits& limits,
                                           const ContourRuleFunction& rule, double max_gap,
                                           double tolerance, Statistic statistic,
                                           const Progress& progress = no_progress);

}  // namespace slicegraph
