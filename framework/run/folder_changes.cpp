#include "framework/run/folder_changes.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>

namespace slicegraph {
namespace {

struct RenamingProgress {
  volatile std::size_t done = 0;
  volatile int error = 0;
};

/// It only calls the system, as a child that shares our memory must.
void rename_or_undo(const std::vector<Renaming>& renamings, RenamingProgress& progress) {
  for (std::size_t i = 0; i < renamings.size(); ++i) {
    if (std::rename(renamings[i].from.c_str(), renamings[i].to.c_str()) == 0) {
      progress.done = i + 1;
      continue;
    }
    progress.error = errno;
    while (i-- > 0) std::rename(renamings[i].to.c_str(), renamings[i].from.c_str());
    return;
  }
}

[[gnu::noinline]] void rename_in_child(const std::vector<Renaming>& renamings,
                                       RenamingProgress& progress) {
  // fork would copy the page tables of a large run, which takes longer than all the renaming.
  const pid_t child = vfork();
  if (child == 0) {
    setsid();  // A signal for our whole group must miss it too.
    rename_or_undo(renamings, progress);
    _exit(0);
  }
  if (child < 0) return rename_or_undo(renamings, progress);
  waitpid(child, nullptr, 0);
}

}  // namespace

FolderLock::FolderLock(const std::filesystem::path& folder, Wait wait)
    : file_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
      is_held_(file_ >= 0 && flock(file_, wait == Wait::yes ? LOCK_EX : LOCK_EX | LOCK_NB) == 0) {}

FolderLock::~FolderLock() {
  if (file_ >= 0) close(file_);
}

std::optional<FailedRenaming> rename_all(const std::vector<Renaming>& renamings) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  RenamingProgress progress;
  rename_in_child(renamings, progress);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (progress.done == renamings.size()) return std::nullopt;
  return FailedRenaming{progress.done,
                        {progress.error != 0 ? progress.error : EINTR, std::generic_category()}};
}

}  // namespace slicegraph
