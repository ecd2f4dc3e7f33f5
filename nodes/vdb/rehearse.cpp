#include "vdb/rehearse.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>

namespace slicegraph {

bool survives_rehearsal(const std::function<void()>& work, unsigned seconds) {
  const pid_t child = fork();
  if (child == 0) {
    const rlimit no_core{0, 0};
    const rlimit time{seconds, seconds};
    setrlimit(RLIMIT_CORE, &no_core);
    setrlimit(RLIMIT_CPU, &time);
    alarm(20 * seconds);
    close(STDERR_FILENO);
    try {
      work();
    } catch (...) {
      _exit(0);  // The real attempt will report it.
    }
    _exit(0);
  }
  int status = 0;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return status == 0;
}

}  // namespace slicegraph
