#pragma once
#include <cstddef>
#include <functional>

// Loops on the threads that run the graph. TBB stays behind this header.
namespace slicegraph {

/// Calls `body(i)` for every i below `count`, in no particular order.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Calls `body(begin, end)` for consecutive pieces of `size` items that cover [0, count). The
/// pieces do not depend on the number of threads.
void parallel_pieces(std::size_t count, std::size_t size,
                     const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(i, worker)` for every i below `count`. `worker` is below `worker_count()`, and no
/// two calls at the same time share one, so it can index scratch space.
void parallel_for_workers(std::size_t count,
                          const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `body(i)` for every i below `count`, starting them in order. If several throw, the lowest
/// one's exception is passed on, so that a message does not depend on the threads.
void parallel_in_order(std::size_t count, const std::function<void(std::size_t)>& body);

[[nodiscard]] std::size_t worker_count();

/// A worker's scratch space, on cache lines of its own, so that workers do not slow each other.
template <class T>
struct alignas(128) PerWorker : T {};

}  // namespace slicegraph
