#include "report/weight_views.hpp"

#include <fmt/core.h>

#include "geometry/facets.hpp"
#include "report/picture.hpp"
#include "sample/mesh_columns.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr double picture_size = 440;
/// Stops of the viridis scale, which reads well for colour-blind people and in grey.
constexpr std::array<Vec3, 5> scale{
    {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};

Vec3 colour_at(double share) {
  const double place = share * (scale.size() - 1);
  const std::size_t stop = std::min(scale.size() - 2, static_cast<std::size_t>(place));
  return scale[stop] + (place - static_cast<double>(stop)) * (scale[stop + 1] - scale[stop]);
}

/// What each pixel of a picture shows.
struct View {
  Picture picture;
  std::vector<std::size_t> pixels;
  std::vector<double> light;
  std::vector<double> weights;
};

View look_from(const Vec3& eye, const Mesh& mesh, const Weights& weights) {
  const Vec3 towards = 1 / length(eye) * eye;
  const Vec3 right = 1 / std::hypot(towards.x, towards.y) * Vec3{-towards.y, towards.x, 0};
  const Vec3 up = cross(towards, right);
  const Mesh seen = mesh.transformed({{right, up, towards}});
  const Vec3 size = seen.bounds().size();
  const auto columns = mesh_columns(seen, std::max(size.x, size.y) / picture_size);
  const PixelGrid& grid = columns->grid();

  View view{Picture(grid.columns, grid.rows)};
  std::vector<Weights::Point> points;
  ColumnBand band;
  for (std::size_t index = 0; index < columns->band_count(); ++index) {
    columns->read(index, band);
    for (const ColumnBand::Ray& ray : band.rays) {
      const Crossing nearest = band.of(ray).back();
      const Vec3 foot = band.foot_of(ray.pixel, grid);
      const Vec3 normal = facet_of(mesh, nearest.face).normal;
      points.push_back({foot.x * right + foot.y * up + nearest.z * towards, normal, nearest.face});
      points.back().position.z = std::clamp(points.back().position.z, 0.0, mesh.bounds().max.z);
      view.light.push_back(
          0.25 * (1 - std::max(0.0, dot(normal, 0.8 * towards + 0.48 * up - 0.36 * right))));
      const std::size_t row = band.first_row + ray.pixel / grid.columns;
      view.pixels.push_back((grid.rows - 1 - row) * grid.columns + ray.pixel % grid.columns);
    }
  }
  view.weights.resize(points.size());
  weights.weigh(points, view.weights);
  return view;
}

}  // namespace

std::string weight_views(const Mesh& mesh, const Weights& weights) {
  std::array views{look_from({0.5, -1, 0.45}, mesh, weights),
                   look_from({-0.5, 1, 0.45}, mesh, weights)};
  double least = Weights::most;
  double most = 0;
  for (const View& view : views) {
    for (const double weight : view.weights) {
      least = std::min(least, weight);
      most = std::max(most, weight);
    }
  }
  std::string stops;
  for (const Vec3& stop : scale) stops += fmt::format(", rgb({} {} {})", stop.x, stop.y, stop.z);
  std::string html = fmt::format(
      "<h2>Weights on the part</h2>\n<p>{} <span class=\"scale\" style=\"background: "
      "linear-gradient(to right{})\"></span> {}</p>\n<div class=\"views\">",
      show(std::min(least, most), 3), stops, show(most, 3));
  for (View& view : views) {
    for (std::size_t i = 0; i < view.pixels.size(); ++i) {
      const Vec3 colour =
          colour_at(most > least ? (view.weights[i] - least) / (most - least) : 0.5);
      // Slopes fade towards white, which shows the shape even where the colour is dark.
      view.picture.set(view.pixels[i], colour + 2 * view.light[i] * (Vec3{215, 215, 215} - colour));
    }
    html += fmt::format(R"(<img alt="The part from the {}, coloured by weight" src="{}">)",
                        &view == views.data() ? "front" : "back", view.picture.data_url());
  }
  return html + "</div>\n";
}

}  // namespace slicegraph
