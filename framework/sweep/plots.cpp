#include "framework/sweep/plots.hpp"

#include <fmt/core.h>

#include "framework/sweep/column_names.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Line = ResultTable::Line;
using Plot = Experiment::Plot;

constexpr std::size_t most_charts = 100;  ///< For one plot.
constexpr std::size_t most_series = 10;   ///< As many as there are colours.
constexpr std::size_t most_dots = 60;
constexpr std::size_t most_categories = 60;
constexpr const char* rest_of_series = "all others";

/// The first figures over the setting that takes the most numbers, or else over the first setting.
Plot obvious_plot(const ResultTable& table, const ColumnNames& names) {
  const std::vector<std::string> varied = names.other_settings({});
  Plot plot{varied.empty() || table.experiment.size() > most_categories ? "run" : varied.front()};
  std::size_t longest = 1;
  for (const auto& axis : table.experiment.axes) {
    const auto is_number = [&](const Experiment::Settings& each) {
      return each.size() == 1 && each.begin()->first == axis.front().begin()->first &&
             number_in(each.begin()->second.shown);
    };
    if (axis.size() <= longest || !std::ranges::all_of(axis, is_number)) continue;
    longest = axis.size();
    plot.x = axis.front().begin()->first;
  }
  plot.series = names.other_settings({plot.x});
  plot.y.assign(table.figures.begin(),
                table.figures.begin() + std::min<std::ptrdiff_t>(4, std::ssize(table.figures)));
  return plot;
}

/// Draws one plot.
class Plotter {
 public:
  std::vector<NamedChart> charts;
  std::set<std::string> left_out;  ///< Why some values are not drawn.

  Plotter(Plot plot, const ResultTable& table, const ColumnNames& names)
      : plot_(std::move(plot)), names_(names) {
    std::set<std::array<std::string, 3>> bars;
    bool bars_collide = false;
    std::vector<std::string> used = plot_.series;
    used.insert(used.end(), {plot_.x, plot_.each});
    const std::vector<std::string> shown = used;
    table.for_each(plot_.mean, shown, [&](const Line& line) {
      const std::string x = line.text(plot_.x);
      if (x.empty() || line.row.status != "ok") return;
      plot_.bars = plot_.bars || !number_in(x);
      bars_collide |=
          !bars.insert({x, line.text(plot_.each), names.label(line, plot_.series)}).second;
    });
    // One bar would hide another, so whatever else varies gets bars of its own.
    if (plot_.bars && bars_collide) {
      used.push_back(plot_.mean);
      std::ranges::copy(names.other_settings(used), std::back_inserter(plot_.series));
    }
    table.for_each(plot_.mean, shown, [&](const Line& line) {
      for (const std::string& column : plot_.y) add_point(line, column);
    });
    for (NamedChart& each : charts) {
      for (Chart::Series& series : each.chart.series) choose_mark(series);
    }
  }

 private:
  Chart* chart_for(const Line& line, const std::string& column) {
    const std::string part = names_.label(line, {plot_.each});
    const std::string name = fmt::format("{} {} against {}", part, column, plot_.x);
    if (const auto found = std::ranges::find(charts, name, &NamedChart::name);
        found != charts.end())
      return &found->chart;
    if (charts.size() == most_charts) {
      left_out.insert(fmt::format("all but its first {} charts", most_charts));
      return nullptr;
    }
    const auto given_or = [](const std::string& given, const std::string& usual) {
      return given.empty() ? usual : given;
    };
    const std::string title =
        given_or(plot_.title, names_.words(column) + " against " + names_.words(plot_.x));
    charts.push_back({name,
                      {.title = part.empty() ? title : part + ": " + title,
                       .x_label = given_or(plot_.x_title, names_.title(plot_.x)),
                       .y_label = given_or(plot_.y_title, names_.title(column)),
                       .log_x = plot_.log_x,
                       .log_y = plot_.log_y}});
    return &charts.back().chart;
  }

  std::optional<double> place_of(const std::string& x, Chart& chart) {
    if (!plot_.bars) return number_in(x);
    const std::size_t index = std::ranges::find(chart.categories, x) - chart.categories.begin();
    if (index == most_categories) {
      left_out.insert(fmt::format("all but the first {} groups of bars", most_categories));
      return std::nullopt;
    }
    if (index == chart.categories.size()) chart.categories.push_back(x);
    return static_cast<double>(index);
  }

  void add_point(const Line& line, const std::string& column) {
    const std::string text = names_.value(line, plot_.x);
    const auto y = number_in(line.text(column));
    if (text.empty() || !y || line.row.status != "ok") return;
    if ((plot_.log_y && *y <= 0) || (plot_.log_x && !plot_.bars && number_in(text) <= 0)) {
      left_out.insert("values of 0 or less, which a log axis cannot show");
      return;
    }
    Chart* chart = chart_for(line, column);
    const auto x = chart != nullptr ? place_of(text, *chart) : std::nullopt;
    if (!x) return;
    std::vector<Chart::Series>& all = chart->series;
    std::string name = names_.label(line, plot_.series);
    if (all.size() + 1 >= most_series && std::ranges::count(all, name, &Chart::Series::name) == 0)
      name = rest_of_series;
    auto series = std::ranges::find(all, name, &Chart::Series::name);
    if (series == all.end()) series = all.insert(series, {name});
    series->points.emplace_back(*x, *y);
  }

  void choose_mark(Chart::Series& series) const {
    std::ranges::sort(series.points);
    const bool is_function =
        std::ranges::adjacent_find(series.points, {}, &Chart::Points::value_type::first) ==
        series.points.end();
    if (!is_function || series.name == rest_of_series || (plot_.x == "run" && !plot_.bars)) {
      series.mark = Chart::Mark::dots;
    } else if (plot_.bars) {
      series.mark = Chart::Mark::bars;
    } else {
      series.mark = series.points.size() > most_dots ? Chart::Mark::line : Chart::Mark::joined_dots;
    }
  }

  Plot plot_;
  const ColumnNames& names_;
};

}  // namespace

std::vector<NamedChart> charts_of(const ResultTable& table, std::vector<std::string>& warnings) {
  const ColumnNames names(table);
  const std::vector<Plot>& given = table.experiment.plots;
  std::vector<NamedChart> charts;
  std::set<std::string> taken;
  for (const Plot& plot : given.empty() ? std::vector{obvious_plot(table, names)} : given) {
    const std::size_t earlier = warnings.size();
    for (const auto& columns : {plot.y, plot.series, std::vector{plot.x, plot.each}})
      names.check(columns, "to plot", warnings);
    Plotter plotter(plot, table, names);
    const std::string which =
        fmt::format("the plot of {} against {}", in_quotes(join(plot.y, ", ")), in_quotes(plot.x));
    for (const std::string& what : plotter.left_out)
      warnings.push_back(fmt::format("{} leaves out {}", which, what));
    if (plotter.charts.empty() && !given.empty() && warnings.size() == earlier &&
        table.statuses.contains("ok"))
      warnings.push_back(which + " is empty: no run has a value for x and a number for y");
    for (NamedChart& each : plotter.charts)
      charts.push_back({file_name_for(each.name, taken), std::move(each.chart)});
  }
  return charts;
}

}  // namespace slicegraph
