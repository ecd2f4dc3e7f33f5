#include "support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <vector>

namespace slicegraph {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count == 1) return body(0);
  tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner());
}

void parallel_pieces(std::size_t count, std::size_t size,
                     const std::function<void(std::size_t, std::size_t)>& body) {
  parallel_for((count + size - 1) / size,
               [&](std::size_t piece) { body(piece * size, std::min(count, (piece + 1) * size)); });
}

void parallel_for_workers(std::size_t count,
                          const std::function<void(std::size_t, std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  parallel_for(std::min(count, worker_count()), [&](std::size_t worker) {
    try {
      for (std::size_t i = next++; i < count; i = next++) body(i, worker);
    } catch (...) {
      next = count;  // The other workers stop too.
      throw;
    }
  });
}

void parallel_in_order(std::size_t count, const std::function<void(std::size_t)>& body) {
  std::vector<std::exception_ptr> failures(count);
  std::atomic<bool> failed = false;
  std::atomic<std::size_t> next = 0;
  // Nothing is thrown into TBB, which would cut short the loops inside the other calls.
  parallel_for(std::min(count, worker_count()), [&](std::size_t /*worker*/) {
    while (!failed) {
      const std::size_t i = next++;
      if (i >= count) return;
      try {
        body(i);
      } catch (...) {
        failures[i] = std::current_exception();
        failed = true;
      }
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

std::size_t worker_count() { return tbb::this_task_arena::max_concurrency(); }

}  // namespace slicegraph
