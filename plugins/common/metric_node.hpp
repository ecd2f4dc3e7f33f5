#pragma once
#include "common/adapter.hpp"
#include "data/mesh.hpp"
#include "geometry/facets.hpp"
#include "metric/stored_cost.hpp"

namespace slicegraph {

/// The ports that make a node a metric, so that any one can stand in for another.
struct MetricNode : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Output<SliceCost> cost{this, "cost", "What each slice costs."};

  [[nodiscard]] std::optional<std::string> save(const OutputSlot& output,
                                                std::size_t most) const override {
    if (&output != output_slots.front()) return std::nullopt;
    return save_cost(*static_cast<const SliceCost*>(output.value.get()), most);
  }
  [[nodiscard]] std::shared_ptr<const void> load(const OutputSlot& /*output*/,
                                                 std::string_view bytes) const override {
    return load_cost(bytes);
  }

  [[nodiscard]] Limits limits_for_part() const { return fitted_to(*mesh, *limits); }
};

}  // namespace slicegraph
