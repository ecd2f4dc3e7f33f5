#pragma once
#include "common/adapter.hpp"
#include "exact/solid.hpp"

namespace slicegraph {

struct SolidNode : Adapter {
  Input<PlacedSolid> solid{this, "solid", "The solid on the bed, from exact.place."};
};

struct SolidPlanner : SolidNode {
  Input<SliceCost> cost{this, "cost", "The exact cusp, from exact.cusp."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
};

}  // namespace slicegraph
