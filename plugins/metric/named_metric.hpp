#pragma once
#include "common/weighted_metric.hpp"

namespace slicegraph {

/// A metric whose errors only its user can name.
struct NamedMetric : WeightedMetric {
  explicit NamedMetric(const char* fallback)
      : name{this, "name", "What reports and files call the error.", {.fallback = fallback}} {}

  Param<std::string> name;
  Param<std::string> unit{this, "unit", unit_help, {.fallback = "mm"}};
};

}  // namespace slicegraph
