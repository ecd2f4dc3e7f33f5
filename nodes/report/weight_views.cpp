#include "report/weight_views.hpp"

#include <fmt/core.h>

#include "report/part_view.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

std::string weight_views(const Mesh& mesh, const Weights& weights) {
  constexpr double size = 440;
  const std::array views{PartView(mesh, {0.5, -1, 0.45}, size),
                         PartView(mesh, {-0.5, 1, 0.45}, size)};
  std::array<std::vector<double>, 2> values;
  double least = Weights::most;
  double most = 0;
  for (std::size_t i = 0; i < views.size(); ++i) {
    values[i].resize(views[i].points().size());
    weights.weigh(views[i].points(), values[i]);
    for (const double weight : values[i]) {
      least = std::min(least, weight);
      most = std::max(most, weight);
    }
  }
  std::string html = fmt::format("<h2>Weights on the part</h2>\n<p>{}</p>\n<div class=\"views\">",
                                 scale_legend(show(std::min(least, most), 3), show(most, 3)));
  for (std::size_t i = 0; i < views.size(); ++i) {
    std::vector<Vec3> colours;
    colours.reserve(values[i].size());
    for (const double weight : values[i])
      colours.push_back(scale_colour(most > least ? (weight - least) / (most - least) : 0.5));
    html += views[i].image(colours, fmt::format("The part from the {}, coloured by weight",
                                                i == 0 ? "front" : "back"));
  }
  return html + "</div>\n";
}

}  // namespace slicegraph
