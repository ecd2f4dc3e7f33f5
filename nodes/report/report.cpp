#include "report/report.hpp"

#include <fmt/core.h>

#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "report/page_parts.hpp"
#include "report/plan_pictures.hpp"
#include "report/plate_section.hpp"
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

/// The run's own, or else as much of one as the plan and its yardstick give.
std::optional<Outcome> outcome_of(const ReportContent& content) {
  Outcome outcome = content.outcome != nullptr ? *content.outcome : Outcome{};
  if (outcome.has_plans()) return outcome;
  if (content.yardstick == nullptr) return std::nullopt;
  outcome.plates = {{.before = *content.yardstick, .after = content.plan}};
  return outcome;
}

std::string describe_method(const Plan& plan) {
  if (plan.is_unchanged()) return "These are the layers that the part had";
  if (plan.kind == Plan::Kind::within_time) return "The plan has the least error within its time";
  std::string method = plan.method;
  std::ranges::replace(method, '_', ' ');
  return "Method: " + method;
}

std::string introduction(const ReportContent& content) {
  const Limits& limits = content.plan.limits;
  std::string text;
  if (content.mesh != nullptr) {
    const Vec3 size = content.mesh->bounds().size();
    text = fmt::format("{} × {} × {} mm, {} triangles. ", show(size.x, 3), show(size.y, 3),
                       show(size.z, 3), content.mesh->triangles().size());
  }
  text += fmt::format("{}. It may have layers of {} in steps of {}", describe_method(content.plan),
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
                            show_figure(series.info, total), *nearest)};
}

std::string key_figures(const ReportContent& content) {
  std::vector<Figure> figures = figures_of(content.plan);
  if (content.yardstick == nullptr && content.uniform != nullptr) {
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

/// The terminal's lines, and the way to the reports of further plates.
std::string account(const Outcome& outcome) {
  std::string html = "<div class=\"account\">\n";
  for (const std::string& line : account_of(outcome)) {
    html += fmt::format("<p{}>{}</p>\n", line.starts_with(' ') ? R"( class="within")" : "",
                        escape_markup(trim(line)));
  }
  for (const std::string& folder : outcome.further_folders)
    html += fmt::format("<p><a href=\"{0}/report.html\">{0}</a></p>\n", escape_markup(folder));
  return html + "</div>\n";
}

std::string plates(const Outcome& outcome, const std::vector<PartPictures>& pictures) {
  std::string html;
  for (std::size_t i = 0; i < outcome.plates.size(); ++i) {
    const Outcome::Plate& plate = outcome.plates[i];
    const bool is_alone = outcome.plates.size() == 1;
    if (!is_alone) html += "<h2 class=\"plate\">" + escape_markup(plate.name) + "</h2>\n";
    html += before_and_after(plate);
    if (i < pictures.size())
      html += plan_pictures(pictures[i], plate.after, fmt::format("part{}", i));
    html += thickness_chart(plate.after, &plate.before) + features_inside_layers(plate.after);
  }
  return html + "<h2 class=\"plate\">Details" +
         (outcome.plates.size() > 1 ? " of " + escape_markup(outcome.plates[0].name) : "") +
         "</h2>\n<p>An <i>ideal</i> error takes each layer as a slab with square edges. An error "
         "<i>as built</i> also has the round edges of the lines, and what else the slicer makes of "
         "them. The volume error is the volume that is built outside the part, plus that of the "
         "part which is not built.</p>\n";
}

std::string layer_charts(const Plan& plan) {
  const auto level_line = [&](double value) {
    return Chart::Points{{plan.z(0), value}, {plan.z(plan.layer_count()), value}};
  };
  std::string html;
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
  const Plan& plan = content.plan;
  std::vector<PartPictures> pictures;
  if (content.mesh != nullptr) {
    pictures.push_back(content.pictures != nullptr ? *content.pictures
                                                   : part_pictures(*content.mesh));
    for (const Mesh* other : content.others) pictures.push_back(part_pictures(*other));
  }
  const std::optional<Outcome> outcome = outcome_of(content);
  std::string body;
  if (outcome) {
    body = account(*outcome) + warning_list(content.warnings) + plates(*outcome, pictures) +
           introduction(content) + key_figures(content);
  } else {
    body = key_figures(content) + warning_list(content.warnings) + introduction(content);
    if (!pictures.empty()) body += plan_pictures(pictures.front(), plan, "part");
  }
  if (content.mesh != nullptr && content.weights != nullptr)
    body += weight_views(*content.mesh, *content.weights);
  for (const Section& section : content.sections)
    body += "<h2>" + escape_markup(section.title) + "</h2>\n" + section.html;
  if (content.best != nullptr) body += trade_offs(content);
  if (!outcome) body += thickness_chart(plan, nullptr) + features_inside_layers(plan);
  body += layer_charts(plan);
  return page(content.mesh == nullptr ? "Layer plan" : "Layer plan for " + content.mesh->name(),
              body);
}

}  // namespace slicegraph
