#include "support/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "support/chart_axis.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr int page_width = 900;
/// At the width of a paper's column, its text is then about seven points tall.
constexpr int file_width = 520;
constexpr int left = 70;
constexpr int right = 20;
constexpr int top = 10;
constexpr int bottom = 46;
/// The palette of Okabe and Ito, which colour-blind readers can tell apart, with grey for its
/// yellow, and two more dark ones.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00",
                             "#56b4e9", "#777777", "#000000", "#882255", "#999933"};

const char* colour_of(std::size_t series) { return colours[series % colours.size()]; }

double width_of(std::string_view text) {
  constexpr double letter_width = 7.2;
  const auto starts_a_letter = [](char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) != 0x80;
  };
  return letter_width * static_cast<double>(std::ranges::count_if(text, starts_a_letter));
}

std::string markup(std::string_view text) { return escape_markup(one_line(text)); }

std::string draw(const Chart::Points& pixels, Chart::Mark mark, std::string_view colour) {
  if (mark == Chart::Mark::joined_dots)
    return draw(pixels, Chart::Mark::line, colour) + draw(pixels, Chart::Mark::dots, colour);
  std::string svg;
  if (mark == Chart::Mark::line || mark == Chart::Mark::dashed) {
    for (const auto& [x, y] : pixels)
      svg.append(decimals(x, 1)).append(",").append(decimals(y, 1)).append(" ");
    return fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="1.6"{}/>)",
                       svg, colour,
                       mark == Chart::Mark::dashed ? R"( stroke-dasharray="6 4")" : "");
  }
  const std::string look = mark == Chart::Mark::dots
                               ? fmt::format(R"(r="3" fill="{}")", colour)
                               : R"(r="6" fill="none" stroke="#1c2330" stroke-width="2")";
  for (const auto& [x, y] : pixels)
    svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" {}/>)", x, y, look);
  return svg;
}

std::string bar(double x, double width, double from, double to, std::string_view colour) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)", x,
                     std::min(from, to), width, std::abs(to - from), colour);
}

/// A series' mark, within 26 by 15 pixels.
std::string swatch(const Chart& chart, std::size_t index) {
  const Chart::Mark mark = chart.series[index].mark;
  if (mark == Chart::Mark::bars) return bar(7, 12, 2, 14, colour_of(index));
  const bool is_line = mark == Chart::Mark::line || mark == Chart::Mark::dashed;
  return draw(is_line ? Chart::Points{{0, 8}, {26, 8}} : Chart::Points{{13, 8}}, mark,
              colour_of(index));
}

std::string legend(const Chart& chart) {
  if (chart.series.size() < 2) return "";
  std::string html = R"(<p class="legend">)";
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    html += fmt::format(R"(<span><svg viewBox="0 0 26 15" aria-hidden="true">{}</svg>{}</span> )",
                        swatch(chart, i), escape_markup(chart.series[i].name));
  }
  return html + "</p>\n";
}

/// The axes and the marks of a chart.
class Drawing {
 public:
  std::string svg;  ///< Empty if there is nothing to draw.
  double height;

  Drawing(const Chart& chart, int width) : height(chart.height), chart_(chart), width_(width) {
    std::pair x_range(HUGE_VAL, -HUGE_VAL);
    std::pair y_range = chart.log_y ? x_range : std::pair(0.0, 0.0);
    for (const Chart::Series& series : chart.series) {
      for (const auto& [x, y] : series.points) {
        if (!can_show(x, y)) continue;
        x_range = {std::min(x_range.first, x), std::max(x_range.second, x)};
        y_range = {std::min(y_range.first, y), std::max(y_range.second, y)};
      }
    }
    if (x_range.first > x_range.second) return;
    // The lowest bar would have no height, if it stood right on the end of the axis.
    if (chart.log_y && !chart.categories.empty()) y_range.first *= 0.9;
    const ChartAxis y(y_range, {base(), top}, chart.height / 45.0, chart.log_y);
    const ChartAxis x = chart.categories.empty()
                            ? ChartAxis(x_range, {left, width - right}, width / 75.0, chart.log_x)
                            : ChartAxis(chart.categories.size(), {left, width - right});
    add_ticks(x, y);
    if (!chart.categories.empty()) add_categories(x);
    svg += fmt::format(
        R"(<text x="{}" y="{:.0f}" text-anchor="middle">{}</text>)"
        R"x(<text transform="translate(14,{}) rotate(-90)" text-anchor="middle">{}</text>)x",
        (left + width - right) / 2, height - 6, markup(chart.x_label), (top + base()) / 2,
        markup(chart.y_label));
    for (std::size_t i = 0; i < chart.series.size(); ++i) add_series(i, x, y);
  }

 private:
  [[nodiscard]] int base() const { return chart_.height - bottom; }
  [[nodiscard]] bool can_show(double x, double y) const {
    constexpr double largest = 1e100;
    return std::abs(x) < largest && std::abs(y) < largest && (!chart_.log_y || y > 1 / largest) &&
           (!chart_.log_x || !chart_.categories.empty() || x > 1 / largest);
  }

  void add_ticks(const ChartAxis& x, const ChartAxis& y) {
    for (const double tick : y.ticks()) {
      svg += fmt::format(R"(<path d="M{0},{1:.1f}H{2}" stroke="#dde2e9"/>)"
                         R"(<text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
                         left, y(tick), width_ - right, left - 8, show(tick, 6));
    }
    for (const double tick : x.ticks()) {
      svg += fmt::format(R"(<path d="M{0:.1f},{1}v5" stroke="#9aa3b0"/>)"
                         R"(<text x="{0:.1f}" y="{1}" dy="20" text-anchor="middle">{2}</text>)",
                         x(tick), base(), show(tick, 6));
    }
  }

  /// Names that do not fit side by side are slanted, which makes the drawing taller.
  void add_categories(const ChartAxis& x) {
    double widest = 0;
    for (const std::string& name : chart_.categories) widest = std::max(widest, width_of(name));
    const bool is_slanted = widest > x(1) - x(0);
    if (is_slanted) height += std::ceil(widest / std::numbers::sqrt2);
    for (std::size_t i = 0; i < chart_.categories.size(); ++i) {
      svg += fmt::format(R"x(<text transform="translate({:.1f},{}){}" text-anchor="{}">{}</text>)x",
                         x(static_cast<double>(i)), base() + 18, is_slanted ? " rotate(-45)" : "",
                         is_slanted ? "end" : "middle", markup(chart_.categories[i]));
    }
  }

  void add_series(std::size_t index, const ChartAxis& x, const ChartAxis& y) {
    const Chart::Series& series = chart_.series[index];
    Chart::Points pixels;
    for (const auto& point : series.points) {
      if (can_show(point.first, point.second)) pixels.emplace_back(x(point.first), y(point.second));
    }
    svg += "\n";
    if (series.mark != Chart::Mark::bars) {
      svg += draw(pixels, series.mark, colour_of(index));
      return;
    }
    const double group = 0.8 * (x(1) - x(0));
    const double each = group / static_cast<double>(chart_.series.size());
    for (const auto& [middle, end] : pixels) {
      svg += bar(middle - group / 2 + static_cast<double>(index) * each, 0.92 * each,
                 chart_.log_y ? base() : y(0), end, colour_of(index));
    }
  }

  const Chart& chart_;
  int width_;
};

}  // namespace

std::string to_html(const Chart& chart) {
  const Drawing drawing(chart, page_width);
  if (drawing.svg.empty()) return "";
  return fmt::format(
      "<h2>{0}</h2>\n{1}<svg viewBox=\"0 0 {2} {3:.0f}\" role=\"img\" "
      "aria-label=\"{0}\">{4}</svg>\n",
      escape_markup(chart.title), legend(chart), page_width, drawing.height, drawing.svg);
}

std::string to_svg(const Chart& chart) {
  constexpr int line_height = 20;
  const Drawing drawing(chart, file_width);
  if (drawing.svg.empty()) return "";
  double width = std::max<double>(file_width, left + 1.1 * width_of(chart.title));
  std::string head =
      fmt::format(R"(<text x="{}" y="16" font-weight="bold">{}</text>)", left, markup(chart.title));
  int y = line_height + 4;
  double x = left;
  for (std::size_t i = 0; i < chart.series.size() && chart.series.size() > 1; ++i) {
    const double needed = 42 + width_of(chart.series[i].name);
    if (x > left && x + needed > file_width) {
      x = left;
      y += line_height;
    }
    head +=
        fmt::format(R"x(<g transform="translate({:.0f},{})">{}<text x="28" y="12">{}</text></g>)x",
                    x, y, swatch(chart, i), markup(chart.series[i].name));
    x += needed;
    width = std::max(width, x);
  }
  if (chart.series.size() > 1) y += line_height;
  return fmt::format(
      R"x(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}"
 viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="13">
<title>{2}</title>
<rect width="100%" height="100%" fill="#fff"/>
{3}
<g transform="translate(0,{4})">{5}</g>
</svg>
)x",
      width, y + drawing.height, markup(chart.title), head, y, drawing.svg);
}

}  // namespace slicegraph
