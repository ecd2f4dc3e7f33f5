#include "write/tables.hpp"

#include <fmt/format.h>

#include "data/plan_check.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// "volume_error_mm3", but "time_s".
std::string column_of(CostInfo info) {
  if (!info.is_time()) info.name += "_error";
  return csv_text(info.key());
}

/// Twelve digits, as in plan.json.
void add_field(std::string& text, double value) {
  fmt::format_to(std::back_inserter(text), ",{:.12g}", value);
}

}  // namespace

std::string curve_csv(const Curve& curve) {
  std::string text = "layers";
  for (const Curve::Series& series : curve.series) text += "," + column_of(series.info);
  for (std::size_t i = 0; i < curve.counts.size(); ++i) {
    text += "\n" + std::to_string(curve.counts[i]);
    for (const Curve::Series& series : curve.series) add_field(text, series.totals[i]);
  }
  return text + "\n";
}

std::string layers_csv(const Plan& plan) {
  require_valid(plan);
  std::string text = "layer,bottom_mm,top_mm,thickness_mm";
  for (const Measure& errors : plan.measures) text += "," + csv_text(errors.info.key());
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    text += "\n" + std::to_string(layer + 1);
    add_field(text, plan.z(layer));
    add_field(text, plan.z(layer + 1));
    add_field(text, plan.limits.height(plan.thickness(layer)));
    for (const Measure& errors : plan.measures) add_field(text, errors.layers[layer]);
  }
  return text + "\n";
}

std::string profile_csv(const SliceCost& cost, const Limits& limits) {
  std::string text = "z_mm,density\n";
  for (int level = 0; level < cost.top(); ++level) {
    fmt::format_to(std::back_inserter(text), "{:.10g},{:.9g}\n", (level + 0.5) * cost.z_step(),
                   cost.density(level, limits.thinnest()));
  }
  return text;
}

std::string comparison_csv(const Comparison& comparison) {
  std::string text = "method,layers,volume_error_mm3,max_cusp_mm,seconds,tolerance_mm,note\n";
  for (const auto& [curve, plan, seconds, note] : comparison.entries) {
    text += csv_text(curve.method);
    if (plan) {
      require_valid(*plan);
      add_field(text, plan->layer_count());
      add_field(text, plan->measures[0].total);
      add_field(text, plan->measures[1].worst());
      text += fmt::format(",{:.6f},{}", seconds, plan->tolerance ? show(*plan->tolerance) : "");
    } else {
      text += ",,,,,";
    }
    text += "," + csv_text(note) + "\n";
  }
  return text;
}

}  // namespace slicegraph
