#include "support/held_signals.hpp"

#include <pthread.h>

#include <initializer_list>

namespace slicegraph {

HeldSignals::HeldSignals() {
  sigemptyset(&signals_);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, wake_up}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    // Under nohup a signal is ignored, and must stay so.
    if (action.sa_handler != SIG_IGN || signal == wake_up) sigaddset(&signals_, signal);
  }
  pthread_sigmask(SIG_BLOCK, &signals_, &before_);
  // A write past the file size limit should fail like one to a full disk, not end the process.
  std::signal(SIGXFSZ, SIG_IGN);
}

HeldSignals::~HeldSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

int HeldSignals::wait() const {
  int signal = wake_up;
  sigwait(&signals_, &signal);
  return signal;
}

void HeldSignals::pass_on(int signal) const {
  pthread_sigmask(SIG_UNBLOCK, &signals_, nullptr);
  std::raise(signal);
}

}  // namespace slicegraph
