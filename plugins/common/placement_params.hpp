#pragma once

#include "common/adapter.hpp"
#include "geometry/turn.hpp"

namespace slicegraph {

/// How the user turns and scales a part.
struct PlacementParams {
  Node* node;
  Param<std::vector<std::string>> up{
      node,
      "up",
      "The build direction, in the model's axes: z, -y or 0,0.6,0.8.",
      {.fallback = "z"}};
  Param<std::optional<double>> scale{node, "scale", "A factor to scale the part by.",
                                     for_all(a_number(positive))};
  Param<std::optional<double>> height{node, "height", "A height to scale the part to.",
                                      for_all(a_length(positive))};
};

[[nodiscard]] inline Param<std::optional<int>> plate_of(Node* node) {
  return {node, "plate", "Which plate of a slicer's 3MF project.", for_all(a_number({.least = 1}))};
}

/// Whether the user turns or scales the part.
[[nodiscard]] inline bool is_moved_by(const PlacementParams& placed) {
  const auto up = parse_direction(*placed.up);
  const bool stands = up && up->x == 0 && up->y == 0 && up->z > 0;
  return !stands || (*placed.scale).value_or(1) != 1 || placed.height.is_set();
}

}  // namespace slicegraph
