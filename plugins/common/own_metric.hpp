#pragma once
#include "common/surface_metric.hpp"
#include "metric/thickness_cost.hpp"

namespace slicegraph {

[[nodiscard]] inline Reduction reduction_named(const std::string& name) {
  return name == "max" ? Reduction::max : name == "mean" ? Reduction::mean : Reduction::sum;
}

/// An error on the surface that its user defines: a density, or a face's error by thickness.
struct OwnMetric : DensityMetric {
  Param<std::string> reduce{this, "reduce",
                            "Whether the worst face counts, the mean by area, or the sum by area.",
                            one_of({"max", "mean", "sum"})};
  Param<std::optional<std::string>> unit{this, "unit", unit_help};

  [[nodiscard]] std::string unit_or(const char* usual) const {
    return unit_named((*unit).value_or(usual));
  }
  [[nodiscard]] std::string density_unit() const {
    return unit_or(*reduce == "sum" ? "mm2" : "mm");
  }

  /// @pre The weights are in the density.
  void set_cost_from(const std::string& name, const Density& density) {
    const auto profile = *reduce == "max"    ? max_profile
                         : *reduce == "mean" ? mean_profile
                                             : sum_profile;
    set_cost(name, density_unit(), profile(*sampled(), *limits, density, progress()));
  }

  void set_cost_from(const std::string& name, const FaceErrors& errors) {
    const std::string own_unit = unit_or(*reduce == "sum" ? "mm3" : "mm");
    cost =
        thickness_cost(*sampled(), *limits, errors, weights_for(own_unit), reduction_named(*reduce),
                       weighted(CostInfo{name, own_unit}, weights.get()), progress());
  }
};

[[nodiscard]] inline Param<std::string> error_name_of(Node* node, const char* fallback) {
  return {node, "name", "What reports and files call the error.", {.fallback = fallback}};
}

}  // namespace slicegraph
