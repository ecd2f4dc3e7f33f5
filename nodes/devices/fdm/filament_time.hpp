#pragma once
#include "data/slice_cost.hpp"
#include "fdm/workload.hpp"
#include "machine/filament_printer.hpp"
#include "solve/optimal/clock.hpp"

namespace slicegraph {

/// The seconds that G-code takes for each slice of a part. It knows each role's speed and the limit
/// on flow, the shells, shared infill, bridges, travel, the time lost in turning, and cooling.
[[nodiscard]] CostPtr filament_time(const Mesh& mesh, const Limits& limits,
                                    const PathSettings& paths, const FilamentPrinter& printer,
                                    const SlicerHabits& habits = {},
                                    const Progress& progress = no_progress);

/// A SlabClock for slabs of up to the paths' `core_layer`. `whole` times the layers that are none.
[[nodiscard]] ClockPtr time_with_core(const CostPtr& whole, const Mesh& mesh, const Limits& limits,
                                      const PathSettings& paths, const FilamentPrinter& printer,
                                      const Progress& progress = no_progress);

}  // namespace slicegraph
