#pragma once

#include "data/plan.hpp"

namespace slicegraph {

/// What the user would print without us, as far as a plan must do better.
struct PriorPrint {
  static constexpr std::string_view type_name = "PriorPrint";

  std::optional<Plan> layers;  ///< If a project has them. They stand in for uniform ones.
  /// Unless the user asks for something else: the thickness whose time is the budget, in mm.
  std::optional<double> same_time_as;
  std::optional<double> max_cusp;  ///< Likewise, unless the user gives one.
  bool has_own_plan = false;       ///< Then the user's goal is only for the other plates.
};

}  // namespace slicegraph
