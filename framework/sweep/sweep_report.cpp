#include "framework/sweep/sweep_report.hpp"

#include <fmt/core.h>

#include "support/chart.hpp"
#include "support/html.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Line = ResultTable::Line;
using Plot = Experiment::Plot;

constexpr std::size_t most_rows = 300;
constexpr std::size_t most_charts = 24;  ///< For one plot.
constexpr std::size_t most_series = 8;   ///< As many as there are colours.
constexpr std::size_t most_dots = 60;

/// Lengths in mm, and times in seconds.
std::optional<double> number_in(std::string_view text) {
  const auto length = parse_length(text);
  return length ? length : parse_duration(text);
}

/// The first figures over the setting that takes the most numbers.
Plot obvious_plot(const ResultTable& table) {
  const Experiment& experiment = table.experiment;
  Plot plot{"run"};
  std::size_t longest = 1;
  for (const auto& axis : experiment.axes) {
    const auto is_number = [&](const Experiment::Settings& each) {
      return each.size() == 1 && each.begin()->first == axis.front().begin()->first &&
             number_in(each.begin()->second.shown);
    };
    if (axis.size() <= longest || !std::ranges::all_of(axis, is_number)) continue;
    longest = axis.size();
    plot.x = axis.front().begin()->first;
  }
  for (std::size_t i = 0; i < experiment.varied; ++i) {
    if (experiment.names[i] != plot.x) plot.series.push_back(experiment.names[i]);
  }
  if (std::ranges::count(plot.series, "case") > 0) {
    for (const auto& each : experiment.axes.back())
      std::erase_if(plot.series,
                    [&](const std::string& name) { return name != "case" && each.contains(name); });
  }
  plot.y.assign(table.figures.begin(),
                table.figures.begin() + std::min<std::ptrdiff_t>(4, std::ssize(table.figures)));
  return plot;
}

/// The element of `all` whose `member` is `name`, added if there is none.
template <class T>
T& named(std::vector<T>& all, std::string T::*member, const std::string& name) {
  const auto found = std::ranges::find(all, name, member);
  if (found != all.end()) return *found;
  all.emplace_back().*member = name;
  return all.back();
}

void add_points(const Plot& plot, const Line& line, std::vector<Chart>& charts) {
  std::vector<std::string> label;
  for (const std::string& name : plot.series) {
    if (const std::string text = line.text(name); !text.empty())
      label.push_back(number_in(text) ? fmt::format("{} {}", name, text) : text);
  }
  const auto x = number_in(line.text(plot.x));
  for (const std::string& column : plot.y) {
    const auto y = number_in(line.text(column));
    if (!x || !y || line.row.status != "ok") continue;
    const std::string title = fmt::format(
        "{}{} against {}", plot.each.empty() ? "" : line.text(plot.each) + ": ", column, plot.x);
    if (charts.size() == most_charts && std::ranges::count(charts, title, &Chart::title) == 0)
      continue;
    Chart& chart = named(charts, &Chart::title, title);
    chart.x_label = plot.x;
    chart.y_label = column;
    const std::string name = join(label, ", ");
    const bool has_room = chart.series.size() + 1 < most_series ||
                          std::ranges::count(chart.series, name, &Chart::Series::name) > 0;
    named(chart.series, &Chart::Series::name, has_room ? name : "all others")
        .points.emplace_back(*x, *y);
  }
}

std::string charts_of(const Plot& plot, const ResultTable& table) {
  std::vector<Chart> charts;
  table.for_each([&](const Line& line) { add_points(plot, line, charts); });
  std::string html;
  for (Chart& chart : charts) {
    for (Chart::Series& series : chart.series) {
      std::ranges::sort(series.points);
      const bool is_function =
          std::ranges::adjacent_find(series.points, {}, &Chart::Points::value_type::first) ==
          series.points.end();
      series.mark = !is_function || series.name == "all others" || plot.x == "run"
                        ? Chart::Mark::dots
                    : series.points.size() > most_dots ? Chart::Mark::line
                                                       : Chart::Mark::joined_dots;
    }
    html += to_html(chart);
  }
  return html;
}

void check_columns(const Plot& plot, const ResultTable& table, std::vector<std::string>& warnings) {
  std::vector<std::string> known{"run", "seconds", "work_s"};
  known.insert(known.end(), table.figures.begin(), table.figures.end());
  known.insert(known.end(), table.experiment.names.begin(), table.experiment.names.end());
  for (const auto& names : {plot.y, plot.series, std::vector{plot.x, plot.each}}) {
    for (const std::string& name : names) {
      if (!name.empty() && std::ranges::count(known, name) == 0)
        warnings.push_back(fmt::format("no run has the column {} to plot{}", in_quotes(name),
                                       suggest(name, known)));
    }
  }
}

/// The first rows, and the first of those that went wrong.
std::string rows_of(const ResultTable& table) {
  const Experiment& experiment = table.experiment;
  std::vector<std::string> columns(
      experiment.names.begin(),
      experiment.names.begin() + static_cast<std::ptrdiff_t>(experiment.varied));
  columns.insert(columns.end(), table.figures.begin(), table.figures.end());
  std::string html = "<h2>Runs</h2>\n<div class=\"wide\"><table>\n<tr><th>run</th>";
  for (const std::string& column : columns)
    html += fmt::format("<th>{}</th>", escape_markup(column));
  html += "<th>status</th></tr>\n";
  std::array<std::size_t, 2> seen{};
  table.for_each([&](const Line& line) {
    if (++seen[line.row.status == "ok" ? 0 : 1] > most_rows) return;
    html += line.run.obstacle.empty()
                ? fmt::format(R"(<tr><td><a href="runs/{}/">{}</a></td>)", line.run.id, line.number)
                : fmt::format("<tr><td>{}</td>", line.number);
    for (const std::string& column : columns) {
      const std::string text = line.text(column);
      html += fmt::format("<td>{}</td>",
                          escape_markup(line.settings.contains(column) || !parse_number(text)
                                            ? text
                                            : show(*parse_number(text), 5)));
    }
    html += fmt::format("<td>{}{}{}</td></tr>\n", escape_markup(line.row.status),
                        line.row.message.empty() ? "" : ": ", escape_markup(line.row.message));
  });
  return html + "</table></div>\n" +
         (std::ranges::max(seen) > most_rows ? "<p>results.csv has the other rows.</p>\n" : "");
}

}  // namespace

std::string sweep_report(const ResultTable& table, std::vector<std::string>& warnings) {
  const Experiment& experiment = table.experiment;
  std::vector<std::string> fixed;
  for (const auto& [name, value] : experiment.fixed)
    fixed.push_back(fmt::format("{}={}", name, value.shown));
  std::string body =
      fmt::format("<p>{}</p>\n<p>{}</p>\n<p><b>{}.</b></p>\n", escape_markup(experiment.about),
                  escape_markup(join(fixed, " ")), escape_markup(table.tally()));
  for (const Plot& plot :
       experiment.plots.empty() ? std::vector{obvious_plot(table)} : experiment.plots) {
    if (table.statuses.contains("ok")) check_columns(plot, table, warnings);
    body += charts_of(plot, table);
  }
  return page("Experiment " + experiment.path.stem().string(), body + rows_of(table));
}

}  // namespace slicegraph
