#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solve/optimal/curve.hpp"

namespace slicegraph {

/// Several methods on one part, under the same limits.
struct Comparison {
  static constexpr std::string_view type_name = "Comparison";

  struct Entry {
    Curve curve;  ///< It also names the method.
    std::optional<Plan> plan;
    double error = 0;     ///< Of that plan by the metric: an amount's total, or an extent's mean.
    double max_cusp = 0;  ///< Of its worst layer, in mm.
    double seconds = 0;
    std::string note;                     ///< Why there is no plan, or what is unusual about it.
    std::optional<double> print_seconds;  ///< If there is an estimate of the time.
  };

  CostInfo metric;
  CostInfo bounded;            ///< What the tolerances of plans refer to.
  std::vector<Entry> entries;  ///< The first is the optimum.

  static std::optional<std::string> to_cache(const Comparison& value, std::size_t most);
  static Comparison from_cache(std::string_view bytes);
};

/// An entry's error for a column of such: with two decimals, or four if it is below 1.
[[nodiscard]] std::string compared_error(double error);

}  // namespace slicegraph
