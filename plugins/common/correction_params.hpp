#pragma once
#include "common/adapter.hpp"
#include "data/vec.hpp"

// What `calibrate` finds of a machine, and what its file then says.
namespace slicegraph {

struct ShrinkageParam {
  Node* node;
  Param<std::vector<double>> percent{
      node, "shrinkage_percent",
      "By how much prints come out too small: one value, or one for each of X, Y and Z.",
      for_all(a_number({.least = -50, .most = 50}))};

  /// As shares.
  Vec3 operator*() const {
    const std::vector<double> all = percent.is_set() ? *percent : std::vector{0.0};
    if (all.size() != 1 && all.size() != 3)
      throw Rejection(
          percent.info.name,
          fmt::format("shrinkage_percent takes one or three values, not {}", all.size()));
    return 0.01 * Vec3{all.front(), all[all.size() / 2], all.back()};
  }
};

[[nodiscard]] inline Param<double> outline_offset_of(Node* node) {
  return {node, "outline_offset",
          "By how much outlines come out too far; negative if they fall short.",
          for_all(a_length({.least = -100, .most = 100}, "0"))};
}

[[nodiscard]] inline Param<double> time_factor_of(Node* node) {
  return {node, "time_factor", "The machine's real times over those that are estimated.",
          for_all(a_number({.least = 0.01, .most = 100}, "1"))};
}

}  // namespace slicegraph
