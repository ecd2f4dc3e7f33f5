#include "weight/strokes.hpp"

#include "geometry/point_grid.hpp"

namespace slicegraph {
namespace {

struct Segment {
  Vec3 from;
  Vec3 along;
  std::size_t stroke;

  [[nodiscard]] double squared_distance(const Vec3& point) const {
    const double size = dot(along, along);
    const double share = size > 0 ? std::clamp(dot(point - from, along) / size, 0.0, 1.0) : 0;
    const Vec3 gap = point - from - share * along;
    return dot(gap, gap);
  }
};

/// Large enough that no stroke takes very many cells.
double cell_size_for(const std::vector<Stroke>& strokes) {
  double size = 1e-6;
  for (const Stroke& stroke : strokes) {
    size = std::max(size, stroke.radius / 4);
    for (const Vec3& point : stroke.points)
      size = std::max(size, length(point - stroke.points.front()) / 200);
  }
  return size;
}

class Painted : public Weights {
 public:
  Painted(std::vector<Stroke> strokes, double background)
      : Weights({}),
        strokes_(std::move(strokes)),
        background_(background),
        grid_(cell_size_for(strokes_)) {
    const double spacing = cell_size_for(strokes_);
    for (std::size_t s = 0; s < strokes_.size(); ++s) {
      const std::vector<Vec3>& points = strokes_[s].points;
      for (std::size_t i = 0; i == 0 || i + 1 < points.size(); ++i) {
        const Segment segment{points[i], points[std::min(i + 1, points.size() - 1)] - points[i], s};
        const int pieces = 1 + static_cast<int>(length(segment.along) / spacing);
        for (int piece = 0; piece < pieces; ++piece) {
          grid_.add_around(segment.from + (piece + 0.5) / pieces * segment.along,
                           strokes_[s].radius + length(segment.along) / pieces / 2,
                           static_cast<std::uint32_t>(segments_.size()));
        }
        segments_.push_back(segment);
      }
    }
  }

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    for (std::size_t i = 0; i < points.size(); ++i) weights[i] = weight_at(points[i].position);
  }

 private:
  [[nodiscard]] double weight_at(const Vec3& point) const {
    double weight = background_;
    const auto near = grid_.at(point);
    for (auto next = near.begin(); next != near.end();) {
      // A stroke paints each point once, from its nearest segment.
      const std::size_t index = segments_[*next].stroke;
      double least = forbidden;
      for (; next != near.end() && segments_[*next].stroke == index; ++next) {
        least = std::min(least, segments_[*next].squared_distance(point));
      }
      const Stroke& stroke = strokes_[index];
      const double depth = std::clamp(2 * (1 - std::sqrt(least) / stroke.radius), 0.0, 1.0);
      weight += (stroke.weight - weight) * stroke.strength * depth * depth * (3 - 2 * depth);
    }
    return std::max(0.0, weight);
  }

  std::vector<Stroke> strokes_;
  double background_;
  PointGrid grid_;
  std::vector<Segment> segments_;
};

}  // namespace

WeightsPtr painted_weights(std::vector<Stroke> strokes, double background,
                           const Transform& placement) {
  for (Stroke& stroke : strokes) {
    for (Vec3& point : stroke.points) point = placement(point);
    stroke.radius *= length(placement.rows[0]);
  }
  return std::make_shared<Painted>(std::move(strokes), background);
}

}  // namespace slicegraph
