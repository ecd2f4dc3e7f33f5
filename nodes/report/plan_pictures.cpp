#include "report/plan_pictures.hpp"

#include <fmt/format.h>
#include <span>

#include "data/plan_figures.hpp"
#include "report/part_view.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The SVG's own units are thousandths of the picture's longer side.
double units_per_mm(const PartPictures& part) {
  return 1000 / std::max(part.width, part.top - part.bottom);
}

std::string figure(const PartPictures& part, const Plan& plan, const std::vector<double>& values,
                   const std::string& title, const std::string& unit, const std::string& image) {
  const double scale = units_per_mm(part);
  const double width = part.width * scale;
  const double height = (part.top - part.bottom) * scale;
  // A fixed first layer is no choice, and its error may dwarf all others.
  const auto chosen =
      std::span(values).subspan(std::min(plan.first_free_layer(), plan.layer_count() - 1));
  const double least = std::ranges::min(chosen);
  const double most = std::ranges::max(chosen);
  std::string stripes;
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    if (layer > 0 && values[layer] == values[layer - 1]) continue;
    // Each stripe reaches to the top, and the next is laid over it, which leaves no seams.
    const Vec3 colour = scale_colour(
        most > least ? std::clamp((values[layer] - least) / (most - least), 0.0, 1.0) : 0.5);
    fmt::format_to(std::back_inserter(stripes),
                   R"(<rect width="100%" height="{}" fill="#{:02x}{:02x}{:02x}"/>)",
                   decimals(std::clamp((part.top - plan.z(layer)) * scale, 0.0, height), 1),
                   static_cast<int>(colour.x), static_cast<int>(colour.y),
                   static_cast<int>(colour.z));
  }
  return fmt::format(
      R"(<figure><svg class="part" role="img" aria-label="The part, coloured by {0}" viewBox="0 0 {1:.1f} {2:.1f}">)"
      R"(<svg width="{1:.1f}" height="{2:.1f}">{3}{4}</svg><rect width="{1:.1f}" height="{2:.1f}" fill="none" stroke="#fff" stroke-width="5"/></svg>)"
      "<figcaption><b>By {0}</b><br>{5}</figcaption></figure>\n",
      escape_markup(title), width, height, stripes, image,
      scale_legend(show(least, 3), fmt::format("{} {}", show(most, 3), unit)));
}

}  // namespace

PartPictures part_pictures(const Mesh& mesh) {
  return PartView(mesh, {0.5, -1, 0}, 560).as_overlay();
}

std::string plan_pictures(const PartPictures& part, const Plan& plan, const std::string& id) {
  std::string html =
      "<div class=\"layers\">\n" +
      figure(
          part, plan, layer_thicknesses(plan), "thickness", "mm",
          fmt::format(
              R"(<image id="{}" width="100%" height="100%" preserveAspectRatio="none" href="{}"/>)",
              id, part.shading));
  if (!plan.measures.empty()) {
    const Measure& errors = *plan.objective();
    html += figure(part, plan, errors.layers, title_of(errors.info) + " of each layer",
                   errors.info.unit_symbol(), fmt::format(R"(<use href="#{}"/>)", id));
  }
  return html + "</div>\n";
}

std::vector<double> layer_thicknesses(const Plan& plan) {
  std::vector<double> thicknesses(plan.layer_count());
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    thicknesses[layer] = plan.limits.height(plan.thickness(layer));
  return thicknesses;
}

Chart::Points steps_of(const Plan& plan, const std::vector<double>& values) {
  Chart::Points points;
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    points.emplace_back(plan.z(layer), values[layer]);
    points.emplace_back(plan.z(layer + 1), values[layer]);
  }
  return points;
}

Chart::Points points_of(const Curve& curve, std::size_t series) {
  Chart::Points points;
  for (std::size_t i = 0; i < curve.counts.size(); ++i) {
    points.emplace_back(curve.counts[i], curve.shown(curve.series[series], i));
  }
  return points;
}

}  // namespace slicegraph
