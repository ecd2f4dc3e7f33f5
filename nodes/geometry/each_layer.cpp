#include "geometry/each_layer.hpp"

#include "support/parallel.hpp"

namespace slicegraph {

void for_each_layer(int count, const Progress& progress, const std::function<void(int)>& body) {
  parallel_in_order(count, [&](std::size_t layer) {
    progress(static_cast<double>(layer) / count);
    body(static_cast<int>(layer));
  });
}

}  // namespace slicegraph
