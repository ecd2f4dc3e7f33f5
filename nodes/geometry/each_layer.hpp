#pragma once
#include <functional>

#include "data/progress.hpp"

namespace slicegraph {

/// Calls `body(layer)` for every layer, in parallel. If several throw, the lowest one's exception
/// is passed on, so that a message does not depend on the threads.
void for_each_layer(int count, const Progress& progress, const std::function<void(int)>& body);

}  // namespace slicegraph
