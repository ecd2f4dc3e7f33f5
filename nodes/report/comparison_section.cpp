#include "report/comparison_section.hpp"

#include <fmt/core.h>

#include "report/page_parts.hpp"
#include "report/plan_pictures.hpp"
#include "support/units.hpp"

namespace slicegraph {

Section comparison_section(const Comparison& comparison) {
  const std::string heading = heading_of(comparison.metric);
  Chart chart{capitalised(shown_title(comparison.metric)) + " against layer count",
              "layers",
              heading,
              {},
              440};
  std::vector<std::vector<std::string>> rows{
      {"method", "layers", heading, "over the least", "worst cusp, mm", "seconds", ""}};
  const bool is_timed = comparison.entries.front().print_seconds.has_value();
  if (is_timed) rows[0].insert(rows[0].begin() + 2, "print time");
  const double least = comparison.entries.front().error;
  for (const auto& [curve, plan, error, cusp, seconds, note, time] : comparison.entries) {
    const bool is_dotted = curve.is_uniform || curve.counts.size() == 1;
    if (!curve.counts.empty())
      chart.series.push_back(
          {curve.method, points_of(curve), is_dotted ? Chart::Mark::dots : Chart::Mark::line});
    if (!plan) {
      rows.push_back({curve.method, "", "", "", "", "", note});
      if (is_timed) rows.back().insert(rows.back().begin() + 2, "");
      continue;
    }
    rows.push_back({curve.method, std::to_string(plan->layer_count()), compared_error(error),
                    least > 0 ? fmt::format("{:.2f} ×", error / least) : "",
                    fmt::format("{:.3f}", cusp), fmt::format("{:.4f}", seconds), note});
    if (is_timed) rows.back().insert(rows.back().begin() + 2, show_duration(time.value_or(0)));
  }
  Section section{"Methods"};
  section.add_table(rows);
  section.html += to_html(chart);
  return section;
}

}  // namespace slicegraph
