#include "common/own_metric.hpp"
#include "data/derived_costs.hpp"
#include "metric/error_table.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct MeasuredTable : SurfaceMetric {
  static constexpr About about{
      "metric.table",
      "A face's error from a table by angle and thickness. metric=FILE.csv is short for it."};

  Param<std::filesystem::path> file{
      this, "table", "A CSV file with angle_deg, thickness_mm and a value, or with a grid."};
  Param<std::optional<std::string>> column{this, "column",
                                           "Which values, if the table has several."};
  Param<std::optional<std::string>> unit{this, "unit",
                                         "Their unit, if their name does not end in one."};
  Param<std::string> reduce{this, "reduce", "Whether the worst face counts, or the mean by area.",
                            one_of({"max", "mean"})};
  Param<std::string> other_angles{
      this, "other_angles",
      "Whether a face beyond the table's angles is refused, or counts like the nearest.",
      one_of({"refuse", "nearest"})};

  void run() override {
    const ErrorTable table = read_error_table(*file, (*column).value_or(""));
    const CostInfo info{table.name.empty() ? "table" : table.name, unit_of(table)};
    const auto samples = sampled();
    if (*other_angles == "refuse") require_angles_within(table, *samples);
    const double thinnest = table.thicknesses.front();
    const double thickest = table.thicknesses.back();
    cost = known_between(
        thickness_cost(*samples, *limits, table_errors(table), weights_for(info.unit),
                       reduction_named(*reduce), weighted(info, weights.get()), progress()),
        thinnest, thickest, table.source, *limits);
    if (const double first = limits->height(limits->first_layer);
        first > 0 && (first < thinnest || first > thickest)) {
      context->warn(fmt::format("{} does not cover first_layer={}, which counts as {} mm",
                                table.source, show(first),
                                show(std::clamp(first, thinnest, thickest))));
    }
  }

 private:
  [[nodiscard]] std::string unit_of(const ErrorTable& table) const {
    if (table.unit.empty() && !unit.is_set()) {
      throw BadInput(
          "{}: its values have no unit; end their name in one, as in ra_um, or give unit=",
          table.source);
    }
    if (!table.unit.empty() && unit.is_set() && unit_named(**unit) != unit_named(table.unit))
      throw BadInput("unit={} clashes with {}, which is in {}", **unit, table.source, table.unit);
    return unit_named((*unit).value_or(table.unit));
  }
};
SLICEGRAPH_NODE(MeasuredTable);

}  // namespace
}  // namespace slicegraph
