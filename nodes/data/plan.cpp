#include "data/plan.hpp"

#include <algorithm>
#include <numeric>

namespace slicegraph {

double Measure::worst() const { return layers.empty() ? 0 : *std::ranges::max_element(layers); }

std::vector<double> Plan::heights() const {
  std::vector<double> result;
  result.reserve(levels.size());
  for (const int level : levels) result.push_back(limits.height(level));
  return result;
}

std::pair<int, int> Plan::thickness_range() const {
  std::pair range(thickness(0), thickness(0));
  for (int layer = 1; layer < layer_count(); ++layer)
    range = {std::min(range.first, thickness(layer)), std::max(range.second, thickness(layer))};
  return range;
}

Plan with_times(Plan plan, const std::vector<double>& seconds) {
  // The estimate goes, unless it is what the plan was solved for and its bounds refer to.
  for (Measure& each : plan.measures) {
    if (!each.info.is_print_time() || plan.solved_for != each.info.key()) continue;
    each.info.name = "planned_time";
    plan.solved_for = each.info.key();
  }
  std::erase_if(plan.measures, [](const Measure& each) { return each.info.is_print_time(); });
  Measure& time = plan.measures.emplace_back();
  time.info = CostInfo::print_time();
  time.layers = seconds;
  time.total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
  return plan;
}

void Plan::measure_by(const SliceCost& cost) {
  cost.require_grid(limits.z_step, limits.top.value_or(cost.top()));
  if (measures.empty()) solved_for = cost.info().key();
  if (measure_of(cost.info()) == nullptr) measures.push_back(measure(levels, cost));
}

const Measure* Plan::measure_of(const CostInfo& cost) const {
  const auto found =
      std::ranges::find(measures, cost.key(), [](const Measure& each) { return each.info.key(); });
  return found == measures.end() ? nullptr : &*found;
}

const Measure* Plan::objective() const {
  const Measure* named = measure_of({solved_for});
  return named != nullptr || measures.empty() ? named : measures.data();
}

Measure measure(const std::vector<int>& levels, const SliceCost& cost) {
  Measure result{cost.info()};
  for (std::size_t i = 1; i < levels.size(); ++i) {
    result.layers.push_back(cost.at(levels[i - 1], levels[i]));
    result.total += result.layers.back() * cost.weight(levels[i] - levels[i - 1]);
  }
  result.total += cost.unbuilt_above(levels.back());
  return result;
}

}  // namespace slicegraph
