#include "metric/normal_densities.hpp"
#include "turnable_metric.hpp"

namespace slicegraph {
namespace {

struct Cusp : Turnable<> {
  static constexpr About about{"metric.cusp", "The height of the stair steps, in mm."};

  void run() override { set_cost("cusp", "mm", maxima(cusp_density())); }
};
SLICEGRAPH_NODE(Cusp);

}  // namespace
}  // namespace slicegraph
