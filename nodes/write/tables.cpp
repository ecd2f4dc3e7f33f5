#include "write/tables.hpp"

#include <fmt/format.h>

#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "geometry/polygons.hpp"
#include "support/csv.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// "volume_error_mm3" and "mean_cusp_error_mm", but "time_s".
std::string column_of(CostInfo info) {
  if (!info.is_time()) info.name += "_error";
  return csv_text(shown_key(info));
}

/// Twelve digits, as in plan.json.
void add_field(std::string& text, double value) {
  fmt::format_to(std::back_inserter(text), ",{:.12g}", value);
}

/// A name, and a value for each layer.
using Column = std::pair<std::string, std::vector<double>>;

std::string layer_table(const Plan& plan, const std::vector<Column>& columns) {
  require_valid(plan);
  std::string text = "layer,bottom_mm,top_mm,thickness_mm";
  for (const Column& column : columns) text += "," + csv_text(column.first);
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    text += "\n" + std::to_string(layer + 1);
    add_field(text, plan.z(layer));
    add_field(text, plan.z(layer + 1));
    add_field(text, plan.limits.height(plan.thickness(layer)));
    for (const Column& column : columns) add_field(text, column.second[layer]);
  }
  return text + "\n";
}

}  // namespace

std::string curve_csv(const Curve& curve) {
  std::string text = "layers";
  for (const Curve::Series& series : curve.series) text += "," + column_of(series.info);
  for (std::size_t i = 0; i < curve.counts.size(); ++i) {
    text += "\n" + std::to_string(curve.counts[i]);
    for (const Curve::Series& series : curve.series) add_field(text, curve.shown(series, i));
  }
  return text + "\n";
}

std::string layers_csv(const Plan& plan) {
  std::vector<Column> columns;
  columns.reserve(plan.measures.size());
  for (const Measure& errors : plan.measures)
    columns.emplace_back(errors.info.key(), errors.layers);
  return layer_table(plan, columns);
}

std::string contour_errors_csv(const ContourErrors& errors) {
  std::vector<Column> columns;
  for (const auto& [prefix, rule] :
       {std::pair("", &errors.own), std::pair("middle_", &errors.middle),
        std::pair("bottom_", &errors.bottom)}) {
    columns.emplace_back(fmt::format("{}distance_error_mm", prefix), rule->distance);
    columns.emplace_back(fmt::format("{}volume_error_mm3", prefix), rule->volume);
    if (!rule->weighted_volume.empty())
      columns.emplace_back(fmt::format("{}weighted_volume_error_mm3", prefix),
                           rule->weighted_volume);
  }
  Column areas{"area_mm2", {}};
  Column loops{"loops", {}};
  for (const Region& region : errors.layers->regions) {
    areas.second.push_back(area(region));
    loops.second.push_back(static_cast<double>(region.size()));
  }
  columns.insert(columns.end(), {areas, loops});
  return layer_table(errors.layers->plan, columns);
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
  std::string text = fmt::format("method,layers,{},max_cusp_mm,seconds,{},note,time_s\n",
                                 column_of(comparison.metric),
                                 csv_text(CostInfo{"tolerance", comparison.bounded.unit}.key()));
  for (const auto& [curve, plan, error, max_cusp, seconds, note, time] : comparison.entries) {
    text += csv_text(curve.method);
    if (plan) {
      require_valid(*plan);
      add_field(text, plan->layer_count());
      add_field(text, error);
      add_field(text, max_cusp);
      text += fmt::format(",{:.6f},{}", seconds, plan->tolerance ? show(*plan->tolerance) : "");
    } else {
      text += ",,,,,";
    }
    text += "," + csv_text(note) + "," + (time ? show(*time) : "") + "\n";
  }
  return text;
}

}  // namespace slicegraph
