#pragma once
#include "data/mesh.hpp"
#include "data/plan.hpp"

namespace slicegraph {

/// A base with seven fins that rise through a band of layers for each thickness. A leaning fin has
/// one angle on top and its complement below, and the last is a flight of stairs for the level
/// faces.
struct TestPiece {
  Mesh mesh;
  Plan plan;
  std::string blank_table;  ///< CSV, with where each patch is.
};

/// It has five thicknesses across the limits' range, or all if they allow only a few. Each band is
/// about `band` mm tall.
[[nodiscard]] TestPiece test_piece(const Limits& limits, double band);

}  // namespace slicegraph
