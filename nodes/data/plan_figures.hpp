#pragma once
#include <string>
#include <vector>

#include "plan.hpp"

namespace slicegraph {

/// One fact about a plan, for people: {"volume error", "102 mm³", "in total"}.
struct Figure {
  std::string name;
  std::string value;
  std::string remark;
};

/// What people see of a plan's total: an amount's as it is, and an extent's as its mean over the
/// plan's `height` in mm, since only that has the cost's unit.
[[nodiscard]] double shown_total(const CostInfo& info, double total, double height);
/// The same for one of the plan's measures.
[[nodiscard]] double shown_total(const Measure& errors, const Plan& plan);
/// The plan's lower bound, in the terms of its objective's `shown_total`.
[[nodiscard]] std::optional<double> shown_lower_bound(const Plan& plan);
/// The names of that figure, in files and for people: "volume_mm3" and "volume error", but
/// "mean_cusp_mm" and "mean cusp".
[[nodiscard]] std::string shown_key(const CostInfo& info);
[[nodiscard]] std::string shown_title(const CostInfo& info);
/// That title with its unit: "mean cusp, mm".
[[nodiscard]] std::string heading_of(const CostInfo& info);
/// What a message adds to a bare total: " (a mean of 0.028 mm)" for an extent, and else nothing.
[[nodiscard]] std::string mean_remark(const CostInfo& info, double total, double height);

/// A value with its unit, and only the digits that a print can be expected to keep: "102 mm³".
[[nodiscard]] std::string show_figure(const CostInfo& info, double value);

/// Its layers, each of its measures, and how far it can be from the best.
[[nodiscard]] std::vector<Figure> figures_of(const Plan& plan);

/// Its seconds for each layer; null if it has not been timed.
[[nodiscard]] inline const Measure* times_of(const Plan& plan) {
  return plan.measure_of(CostInfo::print_time());
}

/// "uniform layers of 0.2 mm", or else "the present layers".
[[nodiscard]] std::string name_of_yardstick(const Plan& yardstick);

/// "layer 3 (0.4 to 0.6 mm)", or a list of such.
[[nodiscard]] std::string describe_layers(const Plan& plan, const std::vector<int>& layers);

/// "volume error", "cusp", "time".
[[nodiscard]] std::string title_of(const CostInfo& info);

}  // namespace slicegraph
