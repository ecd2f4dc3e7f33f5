#pragma once
#include "common/adapter.hpp"
#include "weight/carried_weights.hpp"

namespace slicegraph {

inline constexpr const char* combine_help = "How several weights become one.";

struct WeightNode : Adapter {
  Output<Weights> result{this, "weights", "How much each point matters."};
};

/// Weights that depend on the part.
struct PartWeights : WeightNode {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Mesh> original{
      this, "original",
      "If the mesh was remade, as from voxels: the placed part that files refer to.",
      Need::optional};

  [[nodiscard]] const Mesh& part() const { return original ? *original : *mesh; }
  void deliver(const WeightsPtr& weights) { result = carried_over(weights, *mesh); }
};

struct SaliencyNode : PartWeights {
  Param<double> least{this, "least_saliency",
                      "The weight of a featureless surface; the most salient has 1.",
                      a_number(a_share, "0.1")};
};

}  // namespace slicegraph
