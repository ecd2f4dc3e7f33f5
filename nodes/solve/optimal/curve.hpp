#pragma once
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/plan_figures.hpp"

namespace slicegraph {

/// Totals against layer count, for the plans that one method gives.
struct Curve {
  static constexpr std::string_view type_name = "Curve";

  struct Series {
    CostInfo info;
    std::vector<double> totals;  ///< One for each count.
  };

  std::string method;
  std::vector<int> counts;      ///< Ascending.
  std::vector<Series> series;   ///< The first is the error to show.
  std::vector<double> heights;  ///< Of each count's plan, in mm. Amounts do without them.
  bool is_uniform = false;      ///< Whether its plans are those of one thickness each.

  /// The `shown_total` of one of the series, for the count with this index.
  [[nodiscard]] double shown(const Series& of, std::size_t index) const {
    return of.info.kind == CostInfo::Kind::amount
               ? of.totals[index]
               : shown_total(of.info, of.totals[index], heights.at(index));
  }

  static std::optional<std::string> to_cache(const Curve& value, std::size_t most);
  static Curve from_cache(std::string_view bytes);
};

/// The best plan for every feasible layer count, or for some on the convex hull of that curve.
struct PlanFamily {
  static constexpr std::string_view type_name = "PlanFamily";

  Limits limits;
  CostPtr cost;                   ///< What the plans minimise.
  std::vector<double> objective;  ///< The total by that cost, for each of the curve's counts.
  Curve curve;
  /// The boundaries of the plans for these counts, which must be among the curve's.
  std::function<std::vector<std::vector<int>>(const std::vector<int>& counts)> boundaries;
  bool has_every_count = true;
};

}  // namespace slicegraph
