#pragma once
#include "data/weights.hpp"
#include "metric/surface_profile.hpp"

namespace slicegraph {

/// The error of a piece of surface in a layer of any thickness, as labs measure it. Unlike a
/// Density, it need not grow in proportion to the thickness.
struct FaceErrors {
  /// Gives an error for each thickness, at the facet's middle corner.
  using Evaluator = std::function<void(const Facet&, double weight, std::span<double> errors)>;

  Density::Varies varies = Density::Varies::by_face;
  /// Called once for each thread's share of the work, with thicknesses in mm.
  std::function<Evaluator(const std::vector<double>&)> make_evaluator;
  /// If it is set, it is called with those first, while no evaluator runs.
  std::function<void(const std::vector<double>&)> prepare;
  bool takes_weight = false;  ///< If not, its errors are multiplied by that.
};

/// A slice costs the largest error of the sloped faces in it, at its own thickness; or their mean
/// by area; or their sum by area, which is an amount. `weights` may be null.
[[nodiscard]] CostPtr thickness_cost(const Surface& surface, const Limits& limits,
                                     const FaceErrors& errors, const WeightsPtr& weights,
                                     Reduction reduction, CostInfo info,
                                     const Progress& progress = no_progress);

}  // namespace slicegraph
