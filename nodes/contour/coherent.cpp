#include "contour/coherent.hpp"

#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/polygons.hpp"
#include "geometry/simple_region.hpp"

namespace slicegraph {
namespace {

/// The one with the least error for each topology, with the middle section first.
std::vector<ContourOption> options_for(const LayeredMesh& layered, int layer) {
  constexpr int count = 9;
  constexpr double sliver = 0.002;
  const Plan& plan = layered.plan();
  if (!plan.choices.empty()) {
    if (const ContourRuleFunction rule = rule_named(plan.choices[layer])) {
      const Region region = rule(layered, layer);
      return {{region, topology_of(region)}};
    }
  }
  std::vector<Region> sections;
  sections.reserve(count);
  for (int i = 0; i < count; ++i) sections.push_back(layered.section(layer, (i + 0.5) / count));
  const Region& middle = sections[count / 2];
  std::vector<ContourOption> options{{middle, topology_of(middle)}};
  const auto agrees = [&](const Region& other) {
    return topology_of(other) == options[0].topology;
  };
  if (std::ranges::all_of(sections, agrees)) return options;

  const auto error_of = [&](const Region& region) {
    double sum = 0;
    for (const Region& section : sections)
      sum += area(region) + area(section) - 2 * area(intersect(region, section));
    return sum / count * plan.limits.height(plan.thickness(layer));
  };
  options[0].error = error_of(middle);
  std::vector<Region> candidates = sections;
  for (const auto combine : {unite, intersect}) {
    Region all = middle;
    for (const Region& section : sections) all = combine(all, section);
    candidates.push_back(made_simple(without_slivers(std::move(all), sliver)));
  }
  for (Region& region : candidates) {
    // To build nothing would be no way of building the layer.
    if (agrees(region) || region.empty()) continue;
    ContourOption option{{}, topology_of(region), std::max(options[0].error, error_of(region))};
    option.region = std::move(region);
    const auto same = std::ranges::find(options, option.topology, &ContourOption::topology);
    if (same == options.end()) {
      options.push_back(std::move(option));
    } else if (option.error < same->error) {
      *same = std::move(option);
    }
  }
  return options;
}

}  // namespace

RegionTopology topology_of(const Region& region) {
  RegionTopology topology;
  for (const Ring& ring : region) ++(area(ring) > 0 ? topology.islands : topology.holes);
  return topology;
}

int changes_between(const RegionTopology& below, const RegionTopology& above) {
  return std::abs(above.islands - below.islands) + std::abs(above.holes - below.holes);
}

int topology_changes(const std::vector<Region>& regions) {
  int sum = 0;
  for (std::size_t i = 1; i < regions.size(); ++i)
    sum += changes_between(topology_of(regions[i - 1]), topology_of(regions[i]));
  return sum;
}

std::vector<std::size_t> most_coherent(const std::vector<std::vector<ContourOption>>& layers,
                                       double change_cost) {
  // The Viterbi algorithm. For each option: the least total up to it, and its back pointer.
  std::vector<std::vector<std::pair<double, std::size_t>>> best(layers.size());
  for (std::size_t i = 0; i < layers.size(); ++i) {
    for (const ContourOption& option : layers[i]) {
      std::pair<double, std::size_t> way(i == 0 ? 0 : forbidden, 0);
      for (std::size_t below = 0; i > 0 && below < layers[i - 1].size(); ++below) {
        const int changes = changes_between(layers[i - 1][below].topology, option.topology);
        way = std::min(way, {best[i - 1][below].first + change_cost * changes, below});
      }
      best[i].emplace_back(way.first + option.error, way.second);
    }
  }
  std::vector<std::size_t> chosen(layers.size());
  if (layers.empty()) return chosen;
  chosen.back() = std::ranges::min_element(best.back()) - best.back().begin();
  for (std::size_t i = layers.size() - 1; i > 0; --i) chosen[i - 1] = best[i][chosen[i]].second;
  return chosen;
}

std::vector<Region> coherent_contours(const LayeredMesh& layered, double change_cost,
                                      const Progress& progress) {
  std::vector<std::vector<ContourOption>> layers(layered.plan().layer_count());
  for_each_layer(layered.plan().layer_count(), progress,
                 [&](int layer) { layers[layer] = options_for(layered, layer); });
  std::vector<Region> regions;
  for (const std::size_t option : most_coherent(layers, change_cost))
    regions.push_back(std::move(layers[regions.size()][option].region));
  return regions;
}

}  // namespace slicegraph
