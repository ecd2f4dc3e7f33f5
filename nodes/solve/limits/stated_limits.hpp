#pragma once
#include "data/layer_range.hpp"
#include "geometry/face_table.hpp"
#include "solve/limits/make_limits.hpp"

namespace slicegraph {

/// Limits in millimetres, each with who stated it. Where two clash, the weaker gives way.
struct StatedLimits {
  LayerRange layers;
  Stated<bool> start_below;
  Stated<bool> ends_exactly;
  Stated<std::vector<double>> pins;
  Stated<bool> pin_flats;
  Stated<std::vector<std::string>> ranges;
  Stated<std::optional<double>> max_change;
  double pixel = 0;
  double min_flat_area = 0;
  std::optional<double> max_layer_error;
  bool error_bound_is_length = false;
  double max_memory = 0;
  double steady = 0;
  /// Either of these takes the place of solving, and switches off what is only a default.
  std::optional<double> layer;
  const Plan* plan = nullptr;
};

/// The limits for any part.
/// @throws BadInput, with the values at fault, if they clash.
[[nodiscard]] Limits settled_limits(const StatedLimits& stated);

/// The limits with warnings of what was rounded or gave way. With a placed `mesh` they are for that
/// part, and pin its level faces. `mesh` and its `table` may be null.
[[nodiscard]] Limits limits_for(const StatedLimits& stated, const Mesh* mesh,
                                const FaceTable* table, std::vector<std::string>& warnings);

}  // namespace slicegraph
