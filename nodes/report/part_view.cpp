#include "report/part_view.hpp"

#include <fmt/core.h>

#include "geometry/facets.hpp"
#include "report/front_faces.hpp"
#include "sample/pixel_grid.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::array<Vec3, 5> scale{
    {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};

}  // namespace

Vec3 scale_colour(double share) {
  const double place = std::clamp(share, 0.0, 1.0) * (scale.size() - 1);
  const std::size_t stop = std::min(scale.size() - 2, static_cast<std::size_t>(place));
  return scale[stop] + (place - static_cast<double>(stop)) * (scale[stop + 1] - scale[stop]);
}

std::string scale_legend(std::string_view least, std::string_view most) {
  std::string stops;
  for (const Vec3& stop : scale) stops += fmt::format(", rgb({} {} {})", stop.x, stop.y, stop.z);
  return fmt::format(
      R"html({} <span class="scale" style="background: linear-gradient(to right{})"></span> {})html",
      escape_markup(least), stops, escape_markup(most));
}

PartView::PartView(const Mesh& mesh, const Vec3& eye, double size) {
  const Vec3 towards = 1 / length(eye) * eye;
  const Vec3 right = 1 / std::hypot(towards.x, towards.y) * Vec3{-towards.y, towards.x, 0};
  const Vec3 up = cross(towards, right);
  const Mesh seen = mesh.transformed({{right, up, towards}});
  const Vec3 extent = seen.bounds().size();
  const PixelGrid grid = pixel_grid(seen.bounds(), std::max(extent.x, extent.y) / size);
  width_ = grid.columns;
  height_ = grid.rows;
  pixel_ = grid.pixel;
  bottom_ = grid.y;

  const std::vector<FrontFace> fronts = front_faces(seen, grid);
  const auto shown = fronts.size() - std::ranges::count(fronts, FrontFace::none, &FrontFace::face);
  points_.reserve(shown);
  shades_.reserve(shown);
  depths_.reserve(shown);
  pixels_.reserve(shown);
  const Vec3 light = 0.8 * towards + 0.48 * up - 0.36 * right;
  const FrontFace* front = fronts.data();
  for (int row = 0; row < height_; ++row) {
    for (int column = 0; column < width_; ++column, ++front) {
      if (front->face == FrontFace::none) continue;
      const bool is_same_face = !points_.empty() && points_.back().face == front->face;
      const Vec3 normal = is_same_face ? points_.back().normal : facet_of(mesh, front->face).normal;
      Vec3 position = (grid.x + (column + 0.5) * pixel_) * right +
                      (grid.y + (row + 0.5) * pixel_) * up +
                      (seen.bounds().max.z - front->depth) * towards;
      position.z = std::clamp(position.z, 0.0, mesh.bounds().max.z);
      points_.push_back({position, normal, front->face});
      shades_.push_back(0.5 * (1 - std::max(0.0, dot(normal, light))));
      depths_.push_back(extent.z > 0 ? 1 - front->depth / extent.z : 1);
      pixels_.push_back(static_cast<std::size_t>(height_ - 1 - row) * width_ + column);
    }
  }
}

PartPictures PartView::as_overlay() const {
  constexpr int margin = 3;
  const int width = width_ + 2 * margin;
  const int height = height_ + 2 * margin;
  Picture picture(width, height);
  for (int pixel = 0; pixel < width * height; ++pixel) picture.set(pixel, {255, 255, 255});
  for (std::size_t i = 0; i < pixels_.size(); ++i) {
    const Vec2 place = place_of(i);
    // What faces the light is lifted, so that the shape shows in dark colours too.
    const double darkness = 1.3 * shades_[i] + 0.2 * (1 - depths_[i]) - 0.25;
    constexpr double levels = 48;  // Few of them pack well.
    picture.set(static_cast<std::size_t>((place.y + margin) * width + place.x + margin),
                darkness > 0 ? Vec3{} : Vec3{255, 255, 255},
                std::round(std::abs(darkness) * levels) / levels);
  }
  return {width * pixel_, bottom_ - margin * pixel_, bottom_ + (height - margin) * pixel_,
          picture.data_url()};
}

Picture PartView::picture(const std::vector<Vec3>& colours) const {
  Picture result(width_, height_);
  for (std::size_t i = 0; i < pixels_.size(); ++i) {
    // Slopes fade from dark colours towards white, and from light ones towards black.
    const bool is_dark = dot(colours[i], {0.3, 0.6, 0.1}) < 130;
    const Vec3 shadow = is_dark ? Vec3{215, 215, 215} : Vec3{20, 20, 30};
    result.set(pixels_[i], colours[i] + shades_[i] * (shadow - colours[i]));
  }
  return result;
}

std::string PartView::image(const std::vector<Vec3>& colours, std::string_view description) const {
  return fmt::format(R"(<img alt="{}" src="{}">)", escape_markup(description),
                     picture(colours).data_url());
}

}  // namespace slicegraph
