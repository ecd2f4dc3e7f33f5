#pragma once
#include <vector>

#include "data/plan.hpp"
#include "geometry/interpolate.hpp"

// Thickness as a curve over height, which can be edited (Wasserfall et al., section VI).
namespace slicegraph {

/// A drag of the curve. Lengths are in mm.
struct CurveEdit {
  enum class Tool { quadratic, linear };
  Tool tool = Tool::quadratic;
  double height = 0;
  double range = 0;   ///< How far it reaches, up and down.
  double change = 0;  ///< Of the thickness at `height`. It fades to nothing over the range.
};

/// The cubic B-spline whose control points are the middles and thicknesses of the plan's free
/// layers. Edits move those points in thickness, never in height, and never out of the limits.
[[nodiscard]] Polyline height_curve(const Plan& plan, const std::vector<CurveEdit>& edits);

/// Cuts the edited spans anew, into the whole steps that follow the curve most closely while
/// holding the plan's limits and whatever `cost` forbids. Every boundary outside those spans stays
/// where it is. With `smooth` the whole plan is cut anew.
/// @throws BadInput if an edit lies outside the plan.
[[nodiscard]] Plan edit_heights(const Plan& plan, const std::vector<CurveEdit>& edits, bool smooth,
                                const CostPtr& cost);

}  // namespace slicegraph
