#pragma once
#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "data/region.hpp"
#include "data/slice_cost.hpp"
#include "exchange/message.hpp"
#include "geometry/face_table.hpp"

// Our types as the arrays and the JSON that the classes of the Python package are made from.
namespace slicegraph::python {

/// Answers "count"; "normal" or "centre", with all x, then all y, then all z; or "area", "bottom"
/// or "top". With the `table` of a mesh that is turned many ways, "count" also gives a number for
/// that mesh and its turn, so that Python asks only once for the "unturned" normals.
[[nodiscard]] Message answer_about_faces(const Mesh& mesh,
                                         const std::shared_ptr<const FaceTable>& table,
                                         const std::string& question);

/// In millimetres.
[[nodiscard]] std::string limits_json(const Limits& limits);

/// The lowest level at which a slice may start.
[[nodiscard]] inline int lowest_start(const Limits& limits) {
  return limits.start_below ? 1 - limits.reach() : 0;
}

/// A cost, with the limits that say which of its slices exist.
struct CostView {
  const SliceCost& cost;
  const Limits& limits;
  /// Replaces the cost's own errors, if it is set.
  std::function<double(int start, int end)> error;

  /// Answers "cost" with JSON, "table", "profile", and "errors" for bottoms and tops in mm.
  [[nodiscard]] Message answer(const Message& question) const;
};

/// The level of a height that a user's function gave.
/// @throws BadInput, starting with `who`, unless it is a multiple of the Z step.
[[nodiscard]] int level_of(double height, const Limits& limits, const std::string& who);

/// Each ring is an array of x and y in turn.
[[nodiscard]] std::vector<Numbers> rings_of(const Region& region);
[[nodiscard]] Region region_of(std::span<const Numbers> rings);

}  // namespace slicegraph::python
