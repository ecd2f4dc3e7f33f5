#pragma once
#include "contour/layered_mesh.hpp"
#include "data/progress.hpp"

namespace slicegraph {

/// A layer's part of the surface, projected onto the bed. It is the strip between the two
/// boundaries, and where they coincide it is a vertical wall (Liu et al., section 3.3).
struct Shadow {
  Region outer;  ///< Solid at some height of the layer.
  Region inner;  ///< Solid at every height.

  /// The nearest region that has its boundary within the strip.
  [[nodiscard]] Region clamped(const Region& region) const;
};

/// The shadow of each layer. Choosing contours and measuring them both need it.
struct Shadows {
  static constexpr std::string_view type_name = "Shadows";

  Mesh mesh;
  std::vector<double> heights;  ///< Of the layers' boundaries.
  std::vector<Shadow> layers;
  /// The middle sections, which both need as well. There are none if the mesh has gaps, so that
  /// whoever cuts them again can tell of those.
  std::vector<Region> middles;
};

[[nodiscard]] Shadows cast_shadows(const LayeredMesh& layered, const Progress& progress);

/// Faces that are hidden inside other shells cast none.
[[nodiscard]] Shadow shadow_of(const LayeredMesh& layered, int layer);

/// What level faces within a layer cover, whichever way they look.
[[nodiscard]] Region level_faces(const LayeredMesh& layered, int layer);

}  // namespace slicegraph
