#pragma once
#include "data/progress.hpp"
#include "project/write/write_project.hpp"

// The time that the user's own slicer gives a plan.
namespace slicegraph {

struct SlicerCall {
  std::vector<std::string> words;  ///< That start the project's slicer.
  double most_seconds = 0;
};

/// Slices the group's plates with this plan, and returns the seconds of each layer. The slicer gets
/// a copy of the project that names no script and no print host.
/// @throws BadInput if it cannot be started, fails, takes too long, or prints other heights.
[[nodiscard]] std::vector<double> seconds_by_slicer(const Project& project,
                                                    const PlannedGroup& planned,
                                                    const Consent& consent, const SlicerCall& call,
                                                    const Progress& progress);

}  // namespace slicegraph
