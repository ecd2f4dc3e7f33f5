#pragma once
#include "common/adapter.hpp"

namespace slicegraph {

struct Sampler : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "The limits, whose pixel is the distance between rays."};
};

}  // namespace slicegraph
