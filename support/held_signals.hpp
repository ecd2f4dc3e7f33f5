#pragma once
#include <csignal>

namespace slicegraph {

/// Holds back Ctrl-C and the other signals that end a process. It must be made before any other
/// thread starts, since threads inherit which signals are held.
class HeldSignals {
 public:
  /// It is held too, so that a thread which waits can be woken. By default it does nothing.
  static constexpr int wake_up = SIGURG;

  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();

  /// The next that arrives.
  [[nodiscard]] int wait() const;
  /// Lets one take its usual course.
  void pass_on(int signal) const;

 private:
  sigset_t signals_{};
  sigset_t before_{};
};

}  // namespace slicegraph
