#pragma once
#include "framework/sweep/local_runs.hpp"

// Runs as job arrays. Each array has a file of its tasks in `slurm/`, whose name is its comment, so
// the queue alone tells which runs are under way.
namespace slicegraph {

struct SlurmSettings {
  std::string partition;
  std::string time;
  std::vector<std::string> options;  ///< Further ones for sbatch.
  std::size_t runs_per_task = 1;
  bool no_wait = false;
};

/// Submits those of the runs that have no row and are not in the queue, and waits for all unless
/// told not to. Returns how many are still in the queue.
/// @throws BadInput, with Slurm's own words, if it refuses.
std::size_t run_on_slurm(const std::vector<const SweepRun*>& runs, const SweepSettings& settings,
                         const SlurmSettings& slurm, const SweepProgress& progress);

/// The word that starts the program as one task of an array.
inline constexpr std::string_view task_word = "--sweep-task";
void run_task(const std::filesystem::path& tasks, std::size_t index);

}  // namespace slicegraph
