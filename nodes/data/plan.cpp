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
  std::erase_if(plan.measures, [](const Measure& each) { return each.info.is_time(); });
  Measure& time = plan.measures.emplace_back();
  time.info = {"time", "s"};
  time.layers = seconds;
  time.total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
  return plan;
}

void Plan::measure_by(const SliceCost& cost) {
  cost.require_grid(limits.z_step, limits.top.value_or(cost.top()));
  const auto same = [&](const Measure& known) { return known.info.key() == cost.info().key(); };
  if (std::ranges::none_of(measures, same)) measures.push_back(measure(levels, cost));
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
