#pragma once
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include <stdexcept>
#include "mesh.hpp"
#include "slice_cost.hpp"

namespace slicegraph {

/// How much each point of a part matters. 1 is ordinary.
class Weights {
 public:
  static constexpr std::string_view type_name = "Weights";
  /// The largest weight, which keeps sums of many exact.
  static constexpr double most = 1e5;

  struct Point {
    Vec3 position;
    Vec3 normal;  ///< Set only if the weights use it.
    std::uint32_t face = 0;
  };

  /// What a caller must know to ask in the cheapest way.
  struct Traits {
    bool uses_normal = false;
    /// Whether they are a field in space, rather than a property of the surface.
    bool fills_space = false;
    /// Whether each is one over a tolerance, so that a weighted error of 1 just holds it.
    bool inverts_tolerance = false;
    /// The mesh whose faces they are attached to, if they are.
    std::shared_ptr<const Mesh> mesh;
  };

  explicit Weights(Traits traits) : traits_(std::move(traits)) {}
  virtual ~Weights() = default;

  [[nodiscard]] const Traits& traits() const { return traits_; }

  /// Gives each point a weight from 0 to `most`. Any number of threads may call it.
  virtual void weigh(std::span<const Point> points, std::span<double> weights) const = 0;

 private:
  Traits traits_;
};

using WeightsPtr = std::shared_ptr<const Weights>;

[[nodiscard]] constexpr bool is_valid_weight(double weight) {
  return weight >= 0 && weight <= Weights::most;
}

/// @throws std::runtime_error if `weights`, which may be null, are attached to another mesh's
/// faces.
inline void require_same_mesh(const Weights* weights, const Mesh& mesh) {
  if (weights != nullptr && weights->traits().mesh && !weights->traits().mesh->is_same_as(mesh))
    throw std::runtime_error("the weights are for another mesh, or for this one in another pose");
}

/// What a cost is called once `weights`, which may be null, act on it.
[[nodiscard]] inline CostInfo weighted(CostInfo info, const Weights* weights) {
  if (weights == nullptr) return info;
  if (weights->traits().inverts_tolerance)
    return {info.name + "_over_region_tolerance", "", info.kind};
  info.name = "weighted_" + info.name;
  return info;
}

}  // namespace slicegraph
