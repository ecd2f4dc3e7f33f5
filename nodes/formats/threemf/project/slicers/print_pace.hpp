#pragma once
#include "project/slicers/print_settings.hpp"

namespace slicegraph {

/// The speeds of a project for one filament, within its machine's limits.
/// @throws BadInput, naming a setting that cannot be read.
[[nodiscard]] PrintPace pace_of(const ProjectSettings& settings, int filament);

/// The seconds for a straight run that starts and ends at the speed `ends`.
[[nodiscard]] double run_time(double way, double speed, double acceleration, double ends = 0);

}  // namespace slicegraph
