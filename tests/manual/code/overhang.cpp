// A metric as a plugin. Steps under an overhang print worse than steps on top, since each line
// there sags, so this cusp counts them several times.
#include <cmath>
#include <slicegraph/metric.hpp>

namespace {

using namespace slicegraph;

struct Overhang : Metric {
  static constexpr About about{"lab.overhang", "The cusp, with steps that face down counted more."};

  // Checking, help and the cache all come from this declaration. `profile` and `orient` take the
  // parameter as their own.
  Param<double> penalty{this,
                        "penalty",
                        "How many times a step that faces down counts.",
                        {.fallback = "2", .range = positive}};

  void run() override {
    // A layer's error is this density, for the worst face at each height, times its thickness.
    set_cost("overhang_cusp", [factor = *penalty](const Facet& facet) {
      const double cusp = std::abs(facet.normal.z);
      return facet.normal.z < 0 ? factor * cusp : cusp;
    });
  }
};
SLICEGRAPH_NODE(Overhang);

}  // namespace
