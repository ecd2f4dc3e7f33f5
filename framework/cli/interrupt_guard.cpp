#include "framework/cli/interrupt_guard.hpp"

#include <pthread.h>

namespace slicegraph {
namespace {

/// Tells the watcher to stop. Its default action is to do nothing.
constexpr int stop_signal = SIGURG;

}  // namespace

HeldSignals::HeldSignals() {
  sigemptyset(&signals);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, stop_signal}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    // Under nohup a signal is ignored, and must stay so.
    if (action.sa_handler != SIG_IGN || signal == stop_signal) sigaddset(&signals, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals, &before_);
  // A write past the file size limit should fail like one to a full disk, not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
}

HeldSignals::~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

InterruptGuard::InterruptGuard(const HeldSignals& held, std::function<void()> clean_up)
    : watcher_([signals = held.signals, clean_up = std::move(clean_up)] {
        int signal = 0;
        if (sigwait(&signals, &signal) != 0 || signal == stop_signal) return;
        clean_up();
        pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
        std::raise(signal);
      }) {}

InterruptGuard::~InterruptGuard() {
  pthread_kill(watcher_.native_handle(), stop_signal);
  watcher_.join();
}

}  // namespace slicegraph
