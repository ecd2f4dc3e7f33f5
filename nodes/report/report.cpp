#include "report/report.hpp"

#include <fmt/core.h>

#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "report/page_parts.hpp"
#include "report/plan_pictures.hpp"
#include "report/weight_views.hpp"
#include "support/chart.hpp"
#include "support/html.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Mark = Chart::Mark;

std::string axis_label(const std::string& title, const CostInfo& info) {
  return title + (info.unit.empty() ? "" : ", " + info.unit_symbol());
}

/// The plan's figure by the cost that a series shows, if it was measured by that.
std::optional<double> total_of(const Plan& plan, const Curve::Series& series) {
  const Measure* errors = plan.measure_of(series.info);
  return errors != nullptr ? std::optional(shown_total(*errors, plan)) : std::nullopt;
}

std::string introduction(const ReportContent& content) {
  const Limits& limits = content.plan.limits;
  std::string text;
  if (content.mesh != nullptr) {
    const Vec3 size = content.mesh->bounds().size();
    text = fmt::format("{} × {} × {} mm, {} triangles. ", show(size.x, 5), show(size.y, 5),
                       show(size.z, 5), content.mesh->triangles().size());
  }
  text += fmt::format("Method: {}. Layers of {} in steps of {}", content.plan.method,
                      limits.describe_thicknesses(), limits.describe(1));
  if (limits.first_layer > 0) text += ", first layer " + limits.describe(limits.first_layer);
  if (limits.max_change) text += ", changes of at most " + limits.describe(*limits.max_change);
  return "<p>" + escape_markup(text) + ".</p>\n";
}

/// How the uniform layers whose count is nearest to the plan's compare with it.
std::optional<Figure> uniform_figure(const Plan& plan, const Curve& uniform) {
  const Curve::Series& series = uniform.series.front();
  const auto own = total_of(plan, series);
  if (!own || *own <= 0) return std::nullopt;
  const auto nearest = std::ranges::min_element(
      uniform.counts, {}, [&](int count) { return std::abs(count - plan.layer_count()); });
  const double total = uniform.shown(series, nearest - uniform.counts.begin());
  return Figure{"uniform layers", fmt::format("{:.2f} × the error", total / *own),
                fmt::format("{}{} with {} layers",
                            series.info.kind == CostInfo::Kind::extent ? "a mean of " : "",
                            series.info.describe(total), *nearest)};
}

std::string key_figures(const ReportContent& content) {
  std::vector<Figure> figures = figures_of(content.plan);
  if (content.yardstick != nullptr) {
    std::ranges::move(figures_against(content.plan, *content.yardstick),
                      std::back_inserter(figures));
  } else if (content.uniform != nullptr) {
    if (auto figure = uniform_figure(content.plan, *content.uniform)) figures.push_back(*figure);
  }
  return figure_tiles(figures);
}

std::string trade_offs(const ReportContent& content) {
  const Curve& best = *content.best;
  const Curve::Series& errors = best.series.front();
  const auto own = total_of(content.plan, errors);
  const std::string name = capitalised(shown_title(errors.info));
  const std::string label = axis_label(shown_title(errors.info), errors.info);

  Chart by_count{name + " against layer count", "layers", label};
  by_count.series.push_back({"best plan for each count", points_of(best)});
  if (content.uniform != nullptr) {
    by_count.series.push_back({"uniform layers", points_of(*content.uniform), Mark::dots});
  }
  if (own)
    by_count.series.push_back({"this plan", {{content.plan.layer_count(), *own}}, Mark::ring});
  std::string html = to_html(by_count);

  for (const Curve::Series& times : best.series) {
    if (!times.info.is_time() || &times == &errors) continue;
    Chart by_time{name + " against time", "estimated time, minutes", label};
    Chart::Points points;
    for (std::size_t i = 0; i < best.counts.size(); ++i)
      points.emplace_back(times.totals[i] / 60, best.shown(errors, i));
    by_time.series.push_back({"best plan for each count", std::move(points)});
    if (const auto seconds = total_of(content.plan, times); seconds && own) {
      by_time.series.push_back({"this plan", {{*seconds / 60, *own}}, Mark::ring});
    }
    if (const Plan* uniform = content.yardstick;
        uniform != nullptr && total_of(*uniform, times) && total_of(*uniform, errors)) {
      by_time.series.push_back({"uniform layers",
                                {{*total_of(*uniform, times) / 60, *total_of(*uniform, errors)}},
                                Mark::dots});
    }
    html += to_html(by_time);
  }
  return html;
}

std::string account(const Outcome* outcome) {
  std::string html;
  for (const std::string& line :
       outcome != nullptr ? account_of(*outcome) : std::vector<std::string>())
    html += escape_markup(line) + "<br>\n";
  return html.empty() ? html : "<p>" + html + "</p>\n";
}

/// The level faces and other features that were wanted as boundaries, and are none.
std::string dropped_boundaries(const Plan& plan) {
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

std::string layer_charts(const Plan& plan) {
  const Limits& limits = plan.limits;
  const auto level_line = [&](double value) {
    return Chart::Points{{plan.z(0), value}, {plan.z(plan.layer_count()), value}};
  };
  Chart thickness{"Thickness over height", "height, mm", "thickness, mm", {}, 260};
  std::vector<double> thicknesses(plan.layer_count());
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    thicknesses[layer] = limits.height(plan.thickness(layer));
  thickness.series = {
      {"this plan", steps_of(plan, thicknesses)},
      {"as many uniform layers", level_line(plan.height() / plan.layer_count()), Mark::dashed}};
  Chart::Points pins;
  for (const Pin& pin : limits.pins) pins.emplace_back(limits.height(pin.level), 0);
  if (!pins.empty()) thickness.series.push_back({"pinned boundaries", std::move(pins), Mark::dots});
  std::string html = to_html(thickness);

  for (const Measure& errors : plan.measures) {
    // Contours have a section of their own.
    if (errors.info.quantity == CostInfo::Quantity::contour_error) continue;
    Chart chart{capitalised(title_of(errors.info)) + " of each layer",
                "height, mm",
                axis_label(title_of(errors.info), errors.info),
                {},
                220};
    chart.series.push_back({"this plan", steps_of(plan, errors.layers)});
    if (plan.tolerance && &errors == plan.objective()) {
      chart.series.push_back({"tolerance", level_line(*plan.tolerance), Mark::dashed});
    }
    html += to_html(chart);
  }
  return html;
}

}  // namespace

std::string report_html(const ReportContent& content) {
  require_valid(content.plan);
  std::string body = introduction(content) + account(content.outcome) + key_figures(content) +
                     warning_list(content.warnings);
  if (content.mesh != nullptr)
    body += plan_pictures(
        content.pictures != nullptr ? *content.pictures : part_pictures(*content.mesh),
        content.plan);
  if (content.mesh != nullptr && content.weights != nullptr)
    body += weight_views(*content.mesh, *content.weights);
  for (const Section& section : content.sections)
    body += "<h2>" + escape_markup(section.title) + "</h2>\n" + section.html;
  if (content.best != nullptr) body += trade_offs(content);
  body += layer_charts(content.plan) + dropped_boundaries(content.plan);
  return page(content.mesh == nullptr ? "Layer plan" : "Layer plan for " + content.mesh->name(),
              body);
}

}  // namespace slicegraph
