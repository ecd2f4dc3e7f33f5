#include "common/weight_node.hpp"
#include "metric/bounds.hpp"
#include "weight/weights_file.hpp"

namespace slicegraph {
namespace {

struct Tolerances : PartWeights {
  static constexpr About about{
      "weight.tolerances",
      "Regions with tolerances, as weights under which an error of 1 holds them."};

  Param<std::filesystem::path> path{this, "path", "A YAML file of regions, each with a tolerance."};

  Input<SliceCost> metric{this, "metric", "The plan's metric.", Need::optional};
  Input<Limits> limits{this, "limits", "The limits.", Need::optional};
  Param<std::optional<std::string>> region_metric{
      this, "region_metric", "The metric for the regions, if the user has named one."};
  Output<Limits> for_metric{
      this, "limits",
      "The same limits, unless the regions are to bound the cusp in place of the plan's metric.",
      Need::optional};

  void run() override {
    result = read_tolerances_file(*path, part().placement());
    if (region_metric.is_set() || !metric || can_bound_regions(metric->info()))
      for_metric = limits.shared();
  }
};
SLICEGRAPH_NODE(Tolerances);

}  // namespace
}  // namespace slicegraph
