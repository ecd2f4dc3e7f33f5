#include "framework/cli/interrupt_guard.hpp"

#include <pthread.h>

namespace slicegraph {

InterruptGuard::InterruptGuard(const HeldSignals& held, std::function<void()> clean_up)
    : watcher_([&held, clean_up = std::move(clean_up)] {
        const int signal = held.wait();
        if (signal == HeldSignals::wake_up) return;
        clean_up();
        held.pass_on(signal);
      }) {}

InterruptGuard::~InterruptGuard() {
  pthread_kill(watcher_.native_handle(), HeldSignals::wake_up);
  watcher_.join();
}

}  // namespace slicegraph
