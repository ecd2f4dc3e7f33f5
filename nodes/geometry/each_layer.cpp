#include "geometry/each_layer.hpp"

#include <exception>
#include <vector>

#include "support/parallel.hpp"

namespace slicegraph {

void for_each_layer(int count, const Progress& progress, const std::function<void(int)>& body) {
  // Workers take layers in order, so all below one that fails have at least begun.
  std::vector<std::exception_ptr> failures(count);
  try {
    parallel_for_workers(count, [&](std::size_t layer, std::size_t /*worker*/) {
      progress(static_cast<double>(layer) / count);
      try {
        body(static_cast<int>(layer));
      } catch (...) {
        failures[layer] = std::current_exception();
        throw;
      }
    });
  } catch (...) {
    for (const std::exception_ptr& failure : failures) {
      if (failure) std::rethrow_exception(failure);
    }
    throw;
  }
}

}  // namespace slicegraph
