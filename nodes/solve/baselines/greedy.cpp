#include "solve/baselines/greedy.hpp"

#include <algorithm>

#include "solve/graph/explain.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

Plan plan_by(const Completions& completions, const ThinEnough& rule, const char* method,
             double tolerance) {
  Plan plan = completions.graph().plan({walk_up(completions, rule)}, method);
  plan.tolerance = tolerance;
  return plan;
}

}  // namespace

std::vector<int> walk_up(const Completions& completions, const ThinEnough& thin_enough) {
  const SliceGraph& graph = completions.graph();
  if (!completions.has_plan()) explain_infeasible(graph);
  std::vector<int> levels{0};
  if (graph.last_start() > 0) levels.push_back(graph.last_start());

  std::vector<double> errors(graph.width());
  for (int below = 0; levels.back() < graph.top();) {
    const int start = levels.back();
    completions.viable(start, below, errors);
    below = 0;
    for (int i = 0; i < graph.width(); ++i) {
      if (errors[i] == forbidden) continue;
      const int thickness = graph.limits().thinnest() + i;
      const bool accepted = thin_enough(start, thickness, errors[i]);
      if (accepted || below == 0) below = thickness;
      // Once it covers the top, a thicker layer would only add air.
      if (!accepted || start + thickness >= graph.top()) break;
    }
    if (below == 0)
      throw infeasible("this method starts on the bed, but every plan starts below it");
    levels.push_back(start + below);
  }
  return levels;
}

Plan greedy(const Completions& completions, double tolerance) {
  const SliceCost& cost = completions.graph().cost();
  const int probe = completions.graph().limits().thinnest();
  const auto rule = [&](int start, int thickness, double /*error*/) {
    return cost.density(start, probe) * thickness * cost.z_step() <= with_slack(tolerance);
  };
  return plan_by(completions, rule, "greedy", tolerance);
}

Plan facet_sweep(const Completions& completions, double tolerance) {
  const SliceCost& cost = completions.graph().cost();
  int swept_from = -1;
  int swept_to = 0;
  double peak = 0;
  const auto rule = [&](int start, int thickness, double error) {
    if (!cost.has_profile()) return error <= with_slack(tolerance);
    if (start != swept_from) {
      swept_from = swept_to = start;
      peak = 0;
    }
    for (; swept_to < start + thickness; ++swept_to)
      peak = std::max(peak, cost.density(swept_to, 1));
    return peak * thickness * cost.z_step() <= with_slack(tolerance);
  };
  return plan_by(completions, rule, "facet_sweep", tolerance);
}

}  // namespace slicegraph
