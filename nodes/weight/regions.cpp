#include "weight/regions.hpp"

namespace slicegraph {
namespace {

/// mm. A face that lies on a region's surface belongs to it, despite the rounding in its file.
constexpr double margin = 1e-4;

template <class Contains>
class Region : public Weights {
 public:
  Region(Contains contains, double inside, double outside)
      : Weights({.fills_space = true}), contains_(contains), inside_(inside), outside_(outside) {}

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    for (std::size_t i = 0; i < points.size(); ++i)
      weights[i] = contains_(points[i].position) ? inside_ : outside_;
  }

 private:
  Contains contains_;
  double inside_;
  double outside_;
};

template <class Contains>
WeightsPtr region(Contains contains, double inside, double outside) {
  return std::make_shared<Region<Contains>>(contains, inside, outside);
}

}  // namespace

WeightsPtr box_weights(const Box& box, double inside, double outside) {
  const Vec3 low = box.min - Vec3{margin, margin, margin};
  const Vec3 high = box.max + Vec3{margin, margin, margin};
  return region(
      [=](const Vec3& p) {
        return p.z >= low.z && p.z <= high.z && p.x >= low.x && p.x <= high.x && p.y >= low.y &&
               p.y <= high.y;
      },
      inside, outside);
}

WeightsPtr sphere_weights(const Vec3& centre, double radius, double inside, double outside) {
  const double reach = (radius + margin) * (radius + margin);
  return region([=](const Vec3& p) { return dot(p - centre, p - centre) <= reach; }, inside,
                outside);
}

}  // namespace slicegraph
