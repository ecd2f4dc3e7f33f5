#include "support/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr int width = 900;
constexpr int left = 70;
constexpr int right = 20;
constexpr int top = 10;
constexpr int bottom = 46;
/// The palette of Okabe and Ito, which colour-blind readers can tell apart, with grey for its
/// yellow.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                             "#e69f00", "#56b4e9", "#777777", "#000000"};

/// Maps values to pixels, with ticks on round numbers.
class Axis {
 public:
  Axis(double low, double high, double from_pixel, double to_pixel, double tick_count)
      : from_pixel_(from_pixel), to_pixel_(to_pixel) {
    if (!(high > low)) high = low + 1;
    const double rough = (high - low) / tick_count;
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    step_ = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    low_ = std::floor(tidy(low / step_)) * step_;
    steps_ = static_cast<int>(std::ceil(tidy((high - low_) / step_)));
  }

  double operator()(double value) const {
    return std::lerp(from_pixel_, to_pixel_, (value - low_) / (steps_ * step_));
  }
  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    for (int i = 0; i <= steps_; ++i) values.push_back(low_ + i * step_);
    return values;
  }

 private:
  double from_pixel_;
  double to_pixel_;
  double step_ = 1;
  double low_ = 0;
  int steps_ = 1;
};

std::string draw(const Chart::Points& pixels, Chart::Mark mark, std::string_view colour) {
  if (mark == Chart::Mark::joined_dots)
    return draw(pixels, Chart::Mark::line, colour) + draw(pixels, Chart::Mark::dots, colour);
  std::string svg;
  if (mark == Chart::Mark::line || mark == Chart::Mark::dashed) {
    for (const auto& [x, y] : pixels) svg += fmt::format("{:.1f},{:.1f} ", x, y);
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

std::string legend(const Chart& chart) {
  if (chart.series.size() < 2) return "";
  std::string html = R"(<p class="legend">)";
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    const Chart::Series& series = chart.series[i];
    const bool is_line = series.mark == Chart::Mark::line || series.mark == Chart::Mark::dashed;
    const Chart::Points sample = is_line ? Chart::Points{{0, 8}, {26, 8}} : Chart::Points{{13, 8}};
    html += fmt::format(R"(<span><svg viewBox="0 0 26 15" aria-hidden="true">{}</svg>{}</span> )",
                        draw(sample, series.mark, colours[i % colours.size()]),
                        escape_markup(series.name));
  }
  return html + "</p>\n";
}

std::string frame(const Chart& chart, const Axis& x, const Axis& y) {
  std::string svg;
  for (const double tick : y.ticks()) {
    svg += fmt::format(R"(<path d="M{0},{1:.1f}H{2}" stroke="#dde2e9"/>)"
                       R"(<text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
                       left, y(tick), width - right, left - 8, show(tick, 6));
  }
  for (const double tick : x.ticks()) {
    svg += fmt::format(R"(<path d="M{0:.1f},{1}v5" stroke="#9aa3b0"/>)"
                       R"(<text x="{0:.1f}" y="{1}" dy="20" text-anchor="middle">{2}</text>)",
                       x(tick), chart.height - bottom, show(tick, 6));
  }
  return svg +
         fmt::format(
             R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)"
             R"x(<text transform="translate(14,{}) rotate(-90)" text-anchor="middle">{}</text>)x",
             (left + width - right) / 2, chart.height - 6, escape_markup(chart.x_label),
             (top + chart.height - bottom) / 2, escape_markup(chart.y_label));
}

}  // namespace

std::string to_html(const Chart& chart) {
  const auto is_finite = [](const auto& point) {
    return std::isfinite(point.first + point.second);
  };
  double x_low = HUGE_VAL;
  double x_high = -HUGE_VAL;
  double y_high = 0;
  for (const Chart::Series& series : chart.series) {
    for (const auto& point : series.points) {
      if (!is_finite(point)) continue;
      x_low = std::min(x_low, point.first);
      x_high = std::max(x_high, point.first);
      y_high = std::max(y_high, point.second);
    }
  }
  if (x_low > x_high) return "";
  const Axis x(x_low, x_high, left, width - right, 12);
  const Axis y(0, y_high, chart.height - bottom, top, chart.height / 45.0);

  std::string svg = frame(chart, x, y);
  for (std::size_t i = 0; i < chart.series.size(); ++i) {
    Chart::Points pixels;
    for (const auto& point : chart.series[i].points) {
      if (is_finite(point)) pixels.emplace_back(x(point.first), y(point.second));
    }
    svg += "\n" + draw(pixels, chart.series[i].mark, colours[i % colours.size()]);
  }
  return fmt::format(
      "<h2>{0}</h2>\n{1}<svg viewBox=\"0 0 {2} {3}\" role=\"img\" aria-label=\"{0}\">{4}</svg>\n",
      escape_markup(chart.title), legend(chart), width, chart.height, svg);
}

}  // namespace slicegraph
