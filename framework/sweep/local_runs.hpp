#pragma once
#include "framework/sweep/sweep_run.hpp"
#include "support/descriptor.hpp"

namespace slicegraph {

/// Hears how many of the runs have a row.
using SweepProgress = std::function<void(std::size_t done)>;

/// Makes these runs on this machine, in a worker process, until each has a row. The worker holds
/// `lock` too, which may be null.
/// @throws BadInput if a row cannot be written.
void run_locally(const std::vector<const SweepRun*>& runs, const SweepSettings& settings,
                 const Descriptor* lock, const SweepProgress& progress);

/// This program's file.
[[nodiscard]] std::string own_program();

}  // namespace slicegraph
