#include "metric/normal_densities.hpp"
#include "turnable_metric.hpp"

namespace slicegraph {
namespace {

struct Pandey : Turnable<> {
  static constexpr About about{"metric.pandey", "The roughness Ra of printed filament, in mm."};
  Pandey() : Turnable({"peak", "integral"}) {}
  Param<double> max_ratio{this, "max_ratio", max_ratio_help, a_number({.least = 1}, "10")};

  void run() override { set_cost("pandey", "mm", maxima(pandey_density(*max_ratio))); }
};
SLICEGRAPH_NODE(Pandey);

}  // namespace
}  // namespace slicegraph
