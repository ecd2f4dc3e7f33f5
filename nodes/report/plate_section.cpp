#include "report/plate_section.hpp"

#include <fmt/core.h>

#include "data/plan_figures.hpp"
#include "report/page_parts.hpp"
#include "report/plan_pictures.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {

std::string before_and_after(const Outcome::Plate& plate) {
  const auto [earlier, later] = headings_of(plate);
  std::string html =
      fmt::format("<table class=\"compared\">\n<tr><th></th><th>{}</th><th>{}</th><th></th></tr>\n",
                  earlier, later);
  for (const ComparedFigure& row : side_by_side(plate.before, plate.after)) {
    html += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                        escape_markup(capitalised(row.name)), escape_markup(row.before),
                        escape_markup(row.after), row.change);
  }
  return html + "</table>\n";
}

std::string thickness_chart(const Plan& plan, const Plan* before) {
  Chart chart{"Thickness over height",
              "height, mm",
              "thickness, mm",
              {{"this plan", steps_of(plan, layer_thicknesses(plan))}},
              260};
  const double mean = plan.height() / plan.layer_count();
  chart.series.push_back(
      before != nullptr
          ? Chart::Series{name_of_yardstick(*before), steps_of(*before, layer_thicknesses(*before)),
                          Chart::Mark::dashed}
          : Chart::Series{"as many uniform layers",
                          {{plan.z(0), mean}, {plan.z(plan.layer_count()), mean}},
                          Chart::Mark::dashed});
  Chart::Points pins;
  for (const Pin& pin : plan.limits.pins) pins.emplace_back(plan.limits.height(pin.level), 0);
  if (!pins.empty())
    chart.series.push_back({"pinned boundaries", std::move(pins), Chart::Mark::dots});
  return to_html(chart);
}

std::string features_inside_layers(const Plan& plan) {
  std::vector<Constraint> candidates = plan.limits.wanted_boundaries();
  std::ranges::sort(candidates, {},
                    [](const Constraint& candidate) { return candidate.pin.level; });
  std::string rows;
  for (const Constraint& candidate : candidates) {
    const Pin& pin = candidate.pin;
    const auto above = std::ranges::lower_bound(plan.levels, pin.level);
    if (above == plan.levels.begin() || above == plan.levels.end() || *above == pin.level) continue;
    const int nearest = *above - pin.level < pin.level - above[-1] ? *above : above[-1];
    const bool is_face = pin.kind == Pin::Kind::level_face;
    rows += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                        is_face                        ? "level face"
                        : pin.kind == Pin::Kind::given ? "top of supports"
                                                       : "edge, corner or peak",
                        show(plan.limits.height(pin.level)), is_face ? show(candidate.area, 3) : "",
                        show(plan.limits.height(nearest)));
  }
  if (rows.empty()) return "";
  return "<h2>Features that lie inside a layer</h2>\n<table>\n<tr><th>feature</th><th>height, "
         "mm</th>"
         "<th>area, mm²</th><th>nearest boundary, mm</th></tr>\n" +
         rows + "</table>\n";
}

}  // namespace slicegraph
