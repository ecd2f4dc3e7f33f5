#include "data/plan_figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

bool is_extent(const CostInfo& info) { return info.kind == CostInfo::Kind::extent; }

}  // namespace

std::string title_of(const CostInfo& info) {
  std::string title = info.name;
  std::ranges::replace(title, '_', ' ');
  // These name a quantity or an author, not yet an error.
  const bool bare = title.ends_with("volume") || title == "wasserfall" || title == "pandey" ||
                    title == "contour distance" || title == "combined" || title == "formula";
  return bare ? title + " error" : title;
}

double shown_total(const CostInfo& info, double total, double height) {
  return is_extent(info) ? total / height : total;
}

double shown_total(const Measure& errors, const Plan& plan) {
  return shown_total(errors.info, errors.total, plan.height());
}

std::optional<double> shown_lower_bound(const Plan& plan) {
  if (!plan.lower_bound || plan.objective() == nullptr) return std::nullopt;
  return shown_total(plan.objective()->info, *plan.lower_bound, plan.height());
}

std::string shown_key(const CostInfo& info) {
  return (is_extent(info) ? "mean_" : "") + info.key();
}

std::string shown_title(const CostInfo& info) {
  return (is_extent(info) ? "mean " : "") + title_of(info);
}

std::string heading_of(const CostInfo& info) {
  return shown_title(info) + (info.unit.empty() ? "" : ", " + info.unit_symbol());
}

std::string mean_remark(const CostInfo& info, double total, double height) {
  return is_extent(info) ? fmt::format(" (a mean of {})", info.describe(total / height)) : "";
}

std::string describe_layers(const Plan& plan, const std::vector<int>& layers) {
  std::vector<std::string> items;
  items.reserve(layers.size());
  for (const int layer : layers)
    items.push_back(
        fmt::format("{} ({} to {} mm)", layer + 1, show(plan.z(layer)), show(plan.z(layer + 1))));
  return (layers.size() == 1 ? "layer " : "layers ") + list_some(items);
}

std::string show_figure(const CostInfo& info, double value) {
  constexpr double hour = 3600;
  if (!info.is_time()) return show(value, 3) + (info.unit.empty() ? "" : " " + info.unit_symbol());
  if (value < hour) return info.describe(value);
  const long long minutes = std::llround(value / 60);
  return fmt::format("{}h {:02}min", minutes / 60, minutes % 60);
}

std::vector<Figure> figures_of(const Plan& plan) {
  const auto [thinnest, thickest] = plan.thickness_range();
  const Limits& limits = plan.limits;
  std::vector<Figure> figures{
      {"layers", std::to_string(plan.layer_count()),
       fmt::format("{}{} thick, up to {}",
                   thinnest == thickest ? "" : show(limits.height(thinnest)) + " to ",
                   limits.describe(thickest), limits.describe(plan.levels.back()))}};

  for (const Measure& errors : plan.measures) {
    const CostInfo& info = errors.info;
    if (info.is_time()) {
      figures.push_back({title_of(info), show_figure(info, errors.total), "estimated"});
    } else if (info.kind == CostInfo::Kind::amount) {
      figures.push_back({title_of(info), show_figure(info, errors.total),
                         "in total; worst layer " + show_figure(info, errors.worst())});
    } else {
      figures.push_back(
          {title_of(info), show_figure(info, errors.worst()),
           "in the worst layer; mean " + show_figure(info, shown_total(errors, plan))});
    }
  }
  if (const auto bound = shown_lower_bound(plan)) {
    const Measure& errors = *plan.objective();
    const double own = shown_total(errors, plan);
    figures.push_back({"gap", show(100 * (own - *bound) / own, 2) + "%",
                       fmt::format("at most; no plan in this time gets below {}{}",
                                   is_extent(errors.info) ? "a mean of " : "",
                                   show_figure(errors.info, *bound))});
  }
  return figures;
}

std::string name_of_yardstick(const Plan& yardstick) {
  const Limits& limits = yardstick.limits;
  return limits.thicknesses.size() == 1 ? "uniform layers of " + limits.describe(limits.thickest())
                                        : "the present layers";
}

}  // namespace slicegraph
