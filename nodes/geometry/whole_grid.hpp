#pragma once
#include "data/mesh.hpp"
#include "geometry/whole_numbers.hpp"

namespace slicegraph {

/// @pre No part of it is larger than 1.
[[nodiscard]] whole::Triple whole_direction(const Vec3& direction);

/// A triangle's normal in its model's coordinates; nothing if it has no area.
[[nodiscard]] std::optional<whole::Triple> whole_normal(const MeshData& mesh, std::size_t triangle);

/// Whole coordinates for a model. They are 64 times as fine as those of an STL file.
struct WholeGrid {
  Vec3 centre;
  double per_unit = 0;  ///< Of the model's own coordinates.

  [[nodiscard]] static WholeGrid around(const MeshData& mesh);

  [[nodiscard]] whole::Triple operator()(const Vec3& vertex) const {
    const Vec3 point = per_unit * (vertex - centre);
    return {static_cast<int>(point.x), static_cast<int>(point.y), static_cast<int>(point.z)};
  }

  /// The model as `placed` has it. A turn about the vertical changes nothing.
  /// @throws BadInput if the model is too many steps wide.
  [[nodiscard]] whole::View view_of(const Mesh& placed, double z_step, int step_count) const;
};

}  // namespace slicegraph
