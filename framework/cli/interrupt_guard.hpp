#pragma once
#include <csignal>
#include <functional>
#include <thread>

namespace slicegraph {

/// Holds back Ctrl-C and the other signals that end a process. It must be made before any other
/// thread starts, since threads inherit which signals are held.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

  sigset_t signals{};

 private:
  sigset_t before_{};
};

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
