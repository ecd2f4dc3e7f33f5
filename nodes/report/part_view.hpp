#pragma once
#include "data/region.hpp"
#include "data/weights.hpp"
#include "report/part_pictures.hpp"
#include "report/picture.hpp"

namespace slicegraph {

/// A placed part, seen from one side.
class PartView {
 public:
  /// `eye` points from the part to the viewer. The picture is `size` pixels along its longer side.
  PartView(const Mesh& mesh, const Vec3& eye, double size);

  /// What the pixels that show the part show of it.
  [[nodiscard]] const std::vector<Weights::Point>& points() const { return points_; }

  /// The pixel of one of them, from the top left.
  [[nodiscard]] Vec2 place_of(std::size_t point) const {
    const auto [row, column] = std::div(static_cast<int>(pixels_[point]), width_);
    return {1.0 * column, 1.0 * row};
  }

  /// Given a colour for each of the points.
  [[nodiscard]] Picture picture(const std::vector<Vec3>& colours) const;
  /// The same as an HTML image.
  [[nodiscard]] std::string image(const std::vector<Vec3>& colours,
                                  std::string_view description) const;

  /// @pre The eye is level.
  [[nodiscard]] PartPictures as_overlay() const;

 private:
  double pixel_ = 0;
  double bottom_ = 0;           ///< The height of the picture's lower edge, for a level eye.
  std::vector<double> depths_;  ///< From 0 at the back of the part to 1 at its front.
  int width_ = 0;
  int height_ = 0;
  std::vector<Weights::Point> points_;
  std::vector<std::size_t> pixels_;
  std::vector<double> shades_;
};

/// The colour at a share of the viridis scale, which reads well for colour-blind people and in
/// grey.
[[nodiscard]] Vec3 scale_colour(double share);
/// HTML: that scale, between two labels.
[[nodiscard]] std::string scale_legend(std::string_view least, std::string_view most);

}  // namespace slicegraph
