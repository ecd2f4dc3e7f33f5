#pragma once

#include "common/adapter.hpp"

namespace slicegraph {

/// Budgets that uniform layers set. The planner meets them, and a printer makes room for those
/// layers.
struct YardstickParams {
  Node* node;
  Param<std::optional<double>> same_time_as{
      node, "same_time_as",
      "Take the least error in the time that uniform layers of this thickness take.",
      for_all(a_length(positive))};
  Param<std::optional<double>> same_error_as{
      node, "same_error_as",
      "Take the least time for the error that uniform layers of this thickness have.",
      for_all(a_length(positive))};
};

}  // namespace slicegraph
