#include "metric/bounds.hpp"

#include "data/derived_costs.hpp"
#include "geometry/facets.hpp"
#include "metric/combine.hpp"
#include "metric/normal_densities.hpp"
#include "metric/profile_cost.hpp"
#include "metric/surface_profile.hpp"
#include "metric/topology_area.hpp"
#include "metric/weighting.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

CostPtr cost_of(const SampledPart& part, const CostInfo& info, const Density& density,
                const WeightsPtr& weights, LayerError rule) {
  require_same_mesh(weights.get(), part.mesh);
  const auto surface = part.surface ? part.surface : triangle_surface(part.mesh);
  return profile_cost(weighted(info, weights.get()), part.limits.z_step,
                      max_profile(*surface, part.limits, weighted(density, weights), part.progress),
                      rule);
}

}  // namespace

CostPtr SampledPart::cusp(const WeightsPtr& weights) const {
  return cost_of(*this, {"cusp", "mm"}, cusp_density(), weights, LayerError::integral);
}

CostPtr SampledPart::surface_error(double quality, const WeightsPtr& weights) const {
  return cost_of(*this, {"wasserfall", "mm", {}, wasserfall_tolerance(quality, limits)},
                 wasserfall_density(), weights, LayerError::peak);
}

BoundedCost with_demands(CostPtr metric, const SampledPart& part, const LayerDemands& demands,
                         std::vector<std::string>& warnings) {
  const Limits& limits = part.limits;
  BoundedCost result{std::move(metric)};
  CostPtr& cost = result.cost;
  if (demands.topology || demands.max_topology_area) {
    const CostPtr area =
        topology_area(part.columns ? *part.columns : *mesh_columns(part.mesh, limits.pixel), limits,
                      nullptr, part.progress);
    if (demands.topology) cost = with_charge(cost, area, *demands.topology);
    if (const auto most = demands.max_topology_area)
      cost = bounded(cost, {area, *most, "max_topology_area=" + show(*most)}, limits);
  }
  if (demands.regions) cost = bounded(cost, {demands.regions, 1, "tolerances"}, limits);
  if (demands.faces) cost = bounded(cost, {demands.faces, 1, "face_tolerances"}, limits);
  if (demands.max_cusp.value) {
    // A default must leave the thinnest layers possible.
    const bool is_default = demands.max_cusp.is_default();
    const double most =
        std::max(*demands.max_cusp.value, is_default ? limits.height(limits.thinnest()) : 0);
    result.cusp = part.cusp();
    cost = bounded(cost,
                   {result.cusp, most,
                    (is_default ? "the default max_cusp=" : "max_cusp=") + show(most), is_default},
                   limits);
  }
  cost = with_overhang_limits(cost, part.mesh, fitted_to(part.mesh, limits), demands.overhangs,
                              warnings);
  return result;
}

}  // namespace slicegraph
