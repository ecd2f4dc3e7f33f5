#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plan_family.hpp"

namespace slicegraph {

/// Several methods on one part, under the same limits.
struct Comparison {
  static constexpr std::string_view type_name = "Comparison";

  struct Entry {
    Curve curve;               ///< It also names the method.
    std::optional<Plan> plan;  ///< Measured by the volume, then by the cusp.
    double seconds = 0;
    std::string note;  ///< Why there is no plan, or what is unusual about it.
  };

  std::vector<Entry> entries;  ///< The first is the optimum.
};

}  // namespace slicegraph
