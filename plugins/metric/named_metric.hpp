#pragma once
#include "weighted_metric.hpp"

namespace slicegraph {

/// A metric whose errors only its user can name.
struct NamedMetric : WeightedMetric {
  explicit NamedMetric(const char* fallback)
      : name{this, "name", "What reports and files call the error.", {.fallback = fallback}} {}

  Param<std::string> name;
  Param<std::string> unit{this, "unit", "The unit of a layer's error.",
                          one_of({"mm", "mm2", "mm3", "s", "ratio"})};

  [[nodiscard]] std::string unit_name() const { return *unit == "ratio" ? "" : *unit; }
};

}  // namespace slicegraph
