#pragma once
#include "contour/shadow.hpp"
#include "geometry/trapezoids.hpp"

namespace slicegraph {

/// Measures contours against one layer: the directed Hausdorff distance, seen from above, from the
/// layer's surface to a contour (Liu et al., section 3.4). Every point of the surface counts, not
/// only its vertices.
class DistanceError {
 public:
  struct Worst {
    double error = 0;
    Vec2 at;  ///< The point of the surface that is so far from the contour.
  };

  explicit DistanceError(const Shadow& shadow);

  /// An empty contour gets the width of the surface, which no contour within it can exceed.
  /// Once the error is known to reach `enough`, the result is any value from there on.
  [[nodiscard]] double of(const Region& contour, double enough = Rect::far) const {
    return worst_of(contour, enough, {}).error;
  }
  /// The same, with its place. It is sooner found if `suspects`, which are points of the surface,
  /// come close to it.
  [[nodiscard]] Worst worst_of(const Region& contour, double enough,
                               std::span<const Vec2> suspects) const;

  /// How far below the truth a result of this size may be.
  [[nodiscard]] static double precision(double error) { return 2 * grid_step + 5e-4 * error; }

 private:
  Region boundaries_;
  /// Their edges, ring by ring, with the strip between outer and inner to the left of each.
  std::vector<Segment> edges_;
  std::vector<Trapezoid> strip_;
  /// For each trapezoid and each of its edges, how far it reaches from that edge.
  std::vector<std::array<double, 2>> reaches_;
};

/// The contour by which a layer's distance error is taken. A layer that is left empty, such as one
/// that the part's top only just enters, shows the face of its neighbour. So the section at its
/// bottom, or else at its top, stands in for it.
[[nodiscard]] Region visible_contour(const LayeredMesh& layered, int layer, Region contour);

}  // namespace slicegraph
