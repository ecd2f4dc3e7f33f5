#pragma once
#include "surface_metric.hpp"

namespace slicegraph {

/// A density that its user defines.
struct OwnDensity : DensityMetric {
  explicit OwnDensity(const char* fallback)
      : name{this, "name", "What reports and files call the error.", {.fallback = fallback}} {}

  Param<std::string> reduce{this, "reduce",
                            "At each height, take the largest value or the sum weighted by area.",
                            one_of({"max", "sum"})};
  Param<std::string> name;

  void set_cost_from(const Density& density) {
    if (*reduce == "max")
      return set_cost(*name, "mm", max_profile(*sampled(), *limits, density, progress()));
    set_cost(*name, "mm2", sum_profile(*sampled(), *limits, density, progress()));
  }
};

}  // namespace slicegraph
