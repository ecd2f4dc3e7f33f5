#pragma once
#include <functional>

#include "data/progress.hpp"

namespace slicegraph {

/// Calls `body(layer)` for every layer, as `parallel_in_order` does, and reports progress.
void for_each_layer(int count, const Progress& progress, const std::function<void(int)>& body);

}  // namespace slicegraph
