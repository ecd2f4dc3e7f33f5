#include "data/plan.hpp"

#include <algorithm>

namespace slicegraph {

double Measure::worst() const { return layers.empty() ? 0 : *std::ranges::max_element(layers); }

std::vector<double> Plan::heights() const {
  std::vector<double> result;
  result.reserve(levels.size());
  for (const int level : levels) result.push_back(limits.height(level));
  return result;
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
