#pragma once
#include "contour/rules.hpp"
#include "data/progress.hpp"

// Inter-slice coherence (Alexa et al., section 5.3): a layer can be built in several ways that
// differ in topology, and neighbours should agree.
namespace slicegraph {

struct RegionTopology {
  int islands = 0;
  int holes = 0;

  friend bool operator==(const RegionTopology&, const RegionTopology&) = default;
};
[[nodiscard]] RegionTopology topology_of(const Region& region);
/// How many islands and holes come or go from one layer to the next.
[[nodiscard]] int changes_between(const RegionTopology& below, const RegionTopology& above);
[[nodiscard]] int topology_changes(const std::vector<Region>& regions);

/// One way to build a layer.
struct ContourOption {
  Region region;
  RegionTopology topology;
  double error = 0;  ///< In mm³.
};

/// For each layer, the index of its option in the sequence with the least error plus `change_cost`
/// for each change of topology. Earlier options win ties.
[[nodiscard]] std::vector<std::size_t> most_coherent(
    const std::vector<std::vector<ContourOption>>& layers, double change_cost);

/// That sequence, from among each layer's sections, their union and their intersection. A layer
/// whose choice in the plan is the name of a rule is built by that rule.
[[nodiscard]] std::vector<Region> coherent_contours(const LayeredMesh& layered, double change_cost,
                                                    const Progress& progress = no_progress);

}  // namespace slicegraph
