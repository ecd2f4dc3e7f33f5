#pragma once
#include "common/adapter.hpp"
#include "contour/all_layers.hpp"
#include "contour/rules.hpp"
#include "contour/shadow.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {

struct MeshReader : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Param<double> max_gap = max_gap_of(this);
};

inline constexpr const char* shadows_help =
    "The result of contour.shadows, which is otherwise computed here.";

struct WeightedReader : MeshReader {
  Input<Weights> weights{this, "weights", "How much each point matters, for the volume error.",
                         Need::optional};

  [[nodiscard]] std::shared_ptr<const Columns> sampled(const Plan& plan) const {
    require_same_mesh(weights.get(), *mesh);
    return mesh_columns(*mesh, plan.limits.pixel);
  }
};

/// The ports that make a node a contour rule, so that any one can stand in for another.
struct ContourNode : WeightedReader {
  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Output<Layers> layers{this, "layers", "A contour for each layer."};

  void deliver(std::string rule, const std::function<std::vector<Region>(const LayeredMesh&)>& make,
               const Shadows* known = nullptr) {
    const LayeredMesh layered(*mesh, *plan, *max_gap, known);
    std::vector<Region> regions = make(layered);
    warn_all(describe_losses(regions, layered));
    layers = Layers{*plan, std::move(rule), std::move(regions)};
  }
  void deliver_by(std::string name, const ContourRuleFunction& rule,
                  const Shadows* known = nullptr) {
    deliver(
        std::move(name),
        [&](const LayeredMesh& layered) { return contours_by(rule, layered, progress()); }, known);
  }
};

}  // namespace slicegraph
