#pragma once

#include "data/plan.hpp"
#include "data/whole_plan_time.hpp"

#include <functional>

namespace slicegraph {

/// What times a finished plan better than the clock that it was solved by. It may be empty.
struct Stopwatch {
  /// The seconds of each layer in the file that would be written.
  std::function<std::vector<double>(const Plan&)> by_file;
  /// Used where there is no file. It is quick, and needs a safety margin.
  std::shared_ptr<const WholePlanTime> estimate;

  explicit operator bool() const { return by_file || estimate; }
  [[nodiscard]] std::vector<double> operator()(const Plan& plan) const {
    return by_file ? by_file(plan) : estimate->seconds(plan.levels);
  }
};

}  // namespace slicegraph
