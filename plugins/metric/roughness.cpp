#include "metric/normal_densities.hpp"
#include "turnable_metric.hpp"

namespace slicegraph {
namespace {

struct Roughness : Turnable<> {
  static constexpr About about{"metric.roughness", "Thickness over the sine of the slope, in mm."};
  Param<double> max_ratio{this, "max_ratio", max_ratio_help, a_number({.least = 1}, "10")};

  void run() override { set_cost("roughness", "mm", maxima(roughness_density(*max_ratio))); }
};
SLICEGRAPH_NODE(Roughness);

}  // namespace
}  // namespace slicegraph
