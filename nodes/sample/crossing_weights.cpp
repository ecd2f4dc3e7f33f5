#include "sample/crossing_weights.hpp"

namespace slicegraph {

void CrossingWeigher::weigh(const Columns& columns, const ColumnBand& band, const Weights& weights,
                            double half_reach) {
  points_.resize(band.crossings.size());
  for (const ColumnBand::Ray& ray : band.rays) {
    const Vec3 foot = band.foot_of(ray.pixel, columns.grid());
    for (std::size_t i = ray.first; i < ray.first + ray.count; ++i) {
      points_[i].position = {foot.x, foot.y, band.crossings[i].z};
      points_[i].face = band.crossings[i].face;
    }
  }
  if (weights.traits().uses_normal) {
    for (Weights::Point& point : points_) point.normal = columns.normal(point.position, point.face);
  }
  below_.resize(points_.size());
  above_.resize(points_.size());
  if (!weights.traits().fills_space) {
    weights.weigh(points_, below_);
    above_ = below_;
    return;
  }
  // A field is not asked beyond the part's own heights, where a formula may have no value. At the
  // ends the line is drawn through a nearer point instead.
  const double top = columns.bounds().max.z;
  for (const double rise : {-half_reach, half_reach}) {
    for (std::size_t i = 0; i < points_.size(); ++i)
      points_[i].position.z = std::clamp(band.crossings[i].z + rise, 0.0, top);
    weights.weigh(points_, rise < 0 ? below_ : above_);
  }
}

}  // namespace slicegraph
