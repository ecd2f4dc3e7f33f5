#pragma once
#include <functional>
#include <thread>

#include "support/held_signals.hpp"

namespace slicegraph {

/// While it lives, a held signal runs `clean_up` and then ends the process as it would have.
/// `clean_up` runs on an ordinary thread, so it may lock and allocate.
class InterruptGuard {
 public:
  InterruptGuard(const HeldSignals& held, std::function<void()> clean_up);
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  std::thread watcher_;
};

}  // namespace slicegraph
