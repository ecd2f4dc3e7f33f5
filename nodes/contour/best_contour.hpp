#pragma once
#include "contour/distance_error.hpp"

namespace slicegraph {

/// The incumbent of a search for a layer's contour. It stays unless a later one is clearly better.
///
/// Contours tend to fail in the same few places. Those are kept, and give lower bounds that prune
/// most later contours before they are finished or measured.
class BestContour {
 public:
  BestContour(const Shadow& shadow, Region first);

  [[nodiscard]] const Region& best() const { return best_; }
  /// Whether no contour that runs along the strip can be clearly better, by more than `gain`.
  [[nodiscard]] bool is_optimal(double gain = 0) const { return to_beat() - gain <= least_error_; }

  /// Whether the section of a layer in this plane is sure to lose.
  [[nodiscard]] bool rules_out(const LayeredMesh& layered, int layer, const Cut& cut);
  /// The same for what `Shadow::clamped` makes of a region.
  [[nodiscard]] bool rules_out_clamped(const Region& region) const;

  /// Returns whether it is the new best.
  bool offer(Region contour);

 private:
  [[nodiscard]] double to_beat() const { return error_ - 2 * DistanceError::precision(error_); }
  /// Making a contour simple may move it a little.
  [[nodiscard]] double losing_distance() const { return to_beat() + 3 * grid_step; }
  void note(const Vec2& suspect);

  const Shadow& shadow_;
  DistanceError measure_;
  Region best_;
  double error_ = 0;
  double least_error_ = 0;
  /// For the suspects from the oldest on, the triangles that a section needs to come near one.
  std::vector<std::vector<LayeredMesh::Corners>> near_suspects_;
  std::vector<Vec2> suspects_;  ///< The places at which contours have been worst.
};

}  // namespace slicegraph
