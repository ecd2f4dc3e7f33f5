#pragma once
#include <vector>

#include "data/plan.hpp"

namespace slicegraph {

/// The sum of `costs[i]` times `factors[i]`, in whichever order they come. Terms of one unit and
/// kind pass those on, with the least of their own tolerances. Any other sum has no unit, and is an
/// amount if a term is; an extent then adds its share of a plan's total, since its plain sum would
/// be the same for all plans. A term with the factor 0 only forbids slices.
/// @pre There is at least one cost, and one factor for each, which is not negative.
[[nodiscard]] CostPtr weighted_sum(std::vector<CostPtr> costs, std::vector<double> factors,
                                   std::string name,
                                   CostInfo::Quantity quantity = CostInfo::Quantity::other);

/// `cost` plus `factor` times `other`, named "combined". The factor converts, so the result has the
/// unit, the kind and the tolerance of `cost`.
[[nodiscard]] CostPtr with_charge(const CostPtr& cost, const CostPtr& other, double factor);

struct NamedCost {
  CostPtr cost;
  std::string name;  ///< It tells the cost from another that calls itself the same.
};

/// The plan, measured once by each of the costs. Where the cost `peak` calls itself `cusp`, like an
/// earlier one, its measure is `cusp_peak`.
[[nodiscard]] Plan measured_by(Plan plan, const std::vector<NamedCost>& costs);

}  // namespace slicegraph
