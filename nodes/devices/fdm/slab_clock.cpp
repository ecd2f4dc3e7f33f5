#include "fdm/slab_clock.hpp"
#include "fdm/slab_paths.hpp"

#include <algorithm>
#include <numeric>

namespace slicegraph {

std::vector<int> cheapest_slabs(const std::vector<int>& levels, int thickest,
                                const std::function<double(int, int)>& cost) {
  const int count = static_cast<int>(levels.size()) - 1;
  std::vector<double> least(levels.size());
  std::vector<int> first_of(levels.size());
  for (int end = 1; end <= count; ++end) {
    first_of[end] = end - 1;
    least[end] = least[end - 1] + cost(end - 1, end);
    for (int first = end - 2; first > 0 && levels[end] - levels[first] <= thickest; --first) {
      const double total = least[first] + cost(first, end);
      if (total < least[end]) std::tie(least[end], first_of[end]) = std::pair(total, first);
    }
  }
  std::vector<int> starts{count};
  while (starts.back() > 0) starts.push_back(first_of[starts.back()]);
  std::ranges::reverse(starts);
  return starts;
}

Measure SlabClock::time_of(const std::vector<int>& levels) const {
  Measure times = measure(levels, *slices());
  const std::vector<double> skins = measure(levels, *skin_).layers;
  const auto core_of = [&](int first, int end) { return core_->at(levels[first], levels[end]); };
  const std::vector<int> starts = cheapest_slabs(levels, thickest_slab_, [&](int first, int end) {
    return end - first == 1
               ? times.layers[first]
               : std::accumulate(skins.begin() + first, skins.begin() + end, core_of(first, end));
  });
  for (std::size_t slab = 1; slab < starts.size(); ++slab) {
    const int first = starts[slab - 1];
    const int end = starts[slab];
    if (end - first == 1) continue;
    std::copy(skins.begin() + first, skins.begin() + end, times.layers.begin() + first);
    times.layers[end - 1] += core_of(first, end);
  }
  times.total = std::accumulate(times.layers.begin(), times.layers.end(), 0.0);
  return times;
}

CheapestPlan SlabClock::search(const SliceGraph& graph) const {
  return [paths = std::make_shared<SlabPaths>(graph, *this)](const Prices& prices) {
    return paths->cheapest(prices);
  };
}

ClockPtr SlabClock::corrected(const Plan& timed) const {
  const std::vector<double> whole = measure(timed.levels, *slices()).layers;
  const std::vector<double> estimated = timed.is_baseline ? whole : time_of(timed.levels).layers;
  std::vector<double> for_whole = corrections(timed, estimated);
  std::vector<double> for_slabs = for_whole;
  // A layer calibrates only the model that it was laid by: that of slabs, or of whole layers.
  for (std::size_t layer = 0; layer < whole.size() && !timed.is_baseline; ++layer)
    (estimated[layer] != whole[layer] ? for_whole : for_slabs)[layer] = 1;
  return std::make_shared<SlabClock>(scaled_by_layer(slices(), timed.levels, for_whole),
                                     scaled_by_layer(skin_, timed.levels, for_slabs),
                                     scaled_by_layer(core_, timed.levels, for_slabs),
                                     thickest_slab_);
}

}  // namespace slicegraph
