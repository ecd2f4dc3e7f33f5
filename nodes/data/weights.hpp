#pragma once
#include <span>
#include <string_view>

#include "vec.hpp"

namespace slicegraph {

/// How much each point of a part's surface matters. 1 is ordinary.
class Weights {
 public:
  static constexpr std::string_view type_name = "Weights";

  struct Point {
    Vec3 position;
    Vec3 normal;
  };

  virtual ~Weights() = default;

  /// Gives each point a finite weight of at least 0. Any number of threads may call it.
  virtual void weigh(std::span<const Point> points, std::span<double> weights) const = 0;
};

}  // namespace slicegraph
