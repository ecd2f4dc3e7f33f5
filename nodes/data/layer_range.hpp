#pragma once

#include "data/limits.hpp"

namespace slicegraph {

/// The layers that a machine can build, in millimetres, each value with who stated it.
struct LayerRange {
  Stated<double> z_step;
  Stated<double> min_layer;
  Stated<double> max_layer;
  Stated<std::vector<double>> thicknesses;  ///< If there are any, the only ones.
  Stated<double> first_layer;
  bool is_uniform = false;  ///< Its file holds only one thickness, the first layer's included.
};

}  // namespace slicegraph
