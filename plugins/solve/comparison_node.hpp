#pragma once
#include "common/goal_node.hpp"
#include "solve/baselines/compare.hpp"
#include "solve/policy/yardstick.hpp"

namespace slicegraph {

struct ComparisonNode : TimedNode {
  Input<SliceCost> metric{this, "volume", "The metric, by default the volume error."};
  Input<SliceCost> cusp{
      this, "cusp",
      "The cost for the solvers that aim at a tolerance, if the metric is an amount."};
  Input<Limits> limits{this, "limits", "What every plan must hold."};
  Input<Mesh> mesh{this, "mesh",
                   "The placed part, for PrusaSlicer's rule, and for a budget without a time.",
                   Need::optional};
  Input<PlanRequest> request{
      this, "request",
      "A count or a time for all solvers, or a tolerance for those that take "
      "one. By default the knee of the curve."};

  void check() override {
    if (request.get() != nullptr && request->tolerance && request->objective.needs_clock())
      throw Rejection("tolerance",
                      "give either tolerance or " + request->objective.given_as + ", not both");
  }

  [[nodiscard]] ComparisonTarget target() const {
    const auto& [kind, amount, like_uniform, given_as] = request->objective;
    if (request->objective.bounds_error() || request->quality)
      throw BadInput("solvers are compared at a count, a time or a tolerance");
    const ClockPtr clock = clock_for(request->objective.needs_clock(), mesh, limits);
    ComparisonTarget result{std::nullopt, request->tolerance, clock ? clock->slices() : nullptr};
    if (request->tolerance_is_length && metric->info().kind == CostInfo::Kind::extent)
      result.tolerance = metric->info().from_length(*request->tolerance, "tolerance");
    if (kind == PlanObjective::Kind::count) result.layers = static_cast<int>(amount);
    if (kind == PlanObjective::Kind::time) result.max_time = amount;
    if (like_uniform)
      result.max_time =
          yardstick(limits->for_top(metric->top()),
                    yardstick_thickness(*like_uniform, *limits, "same_time_as"), {result.time})
              .measures[0]
              .total;
    return result;
  }
};

}  // namespace slicegraph
