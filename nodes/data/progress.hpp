#pragma once
#include <functional>

namespace slicegraph {

/// Long algorithms call this, from any thread, with the share of their work that is done. It may
/// throw to stop them.
using Progress = std::function<void(double)>;

inline void no_progress(double /*share*/) {}

}  // namespace slicegraph
