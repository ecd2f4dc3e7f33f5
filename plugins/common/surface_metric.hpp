#pragma once
#include "common/face_table_input.hpp"
#include "common/weighted_metric.hpp"
#include "metric/profile_cost.hpp"
#include "sample/ray_surface.hpp"

// The bases of the metrics that look at the normals of a surface.
namespace slicegraph {

inline constexpr const char* max_ratio_help =
    "Bounds how many times rougher a nearly level face is than a wall.";

struct SurfaceMetric : WeightedMetric {
  Input<Surface> surface{this, "surface", "Samples to use, instead of the mesh's own.",
                         Need::optional};
  Param<std::string> sampling{this, "sampling",
                              "Take every triangle exactly, or rays along three axes.",
                              one_of({"triangles", "rays"})};

  [[nodiscard]] virtual std::shared_ptr<const Surface> sampled() const {
    return surface ? surface.shared() : own_samples();
  }
  [[nodiscard]] std::shared_ptr<const Surface> own_samples() const {
    return *sampling == "rays" ? ray_surface(*mesh, limits->pixel) : triangle_surface(*mesh);
  }
};

struct DensityMetric : SurfaceMetric {
  /// The first rule is the default.
  explicit DensityMetric(std::vector<std::string> rules = {"integral", "peak"})
      : layer_error{this, "layer_error",
                    "A layer's error is the profile's integral, or its peak times the thickness.",
                    one_of(std::move(rules))} {}

  FaceTableInput faces{this};
  Param<std::string> layer_error;

  void set_cost(std::string name, std::string unit, std::vector<double> profile,
                std::optional<double> tolerance = std::nullopt) {
    cost = profile_cost(
        weighted(CostInfo{std::move(name), std::move(unit), {}, tolerance}, weights.get()),
        limits->z_step, std::move(profile),
        *layer_error == "peak" ? LayerError::peak : LayerError::integral);
  }
};

}  // namespace slicegraph
