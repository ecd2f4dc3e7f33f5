#pragma once
#include "fdm/gcode/moves.hpp"

namespace slicegraph {

/// The seconds that moves take from `start`, by the trapezoidal speed profiles that firmware
/// plans.
[[nodiscard]] double duration_of(const std::vector<Move>& moves, Vec2 start, double z_step,
                                 const FilamentPrinter& printer);

/// The seconds of each layer, from its moves. The first starts at the corner of the bed.
[[nodiscard]] std::vector<double> layer_times(const std::vector<std::vector<Move>>& moves,
                                              const Toolpaths& toolpaths,
                                              const FilamentPrinter& printer);

/// Where the head is as each layer begins.
[[nodiscard]] std::vector<Vec2> heads_before(const std::vector<std::vector<Move>>& moves,
                                             const Toolpaths& toolpaths);

}  // namespace slicegraph
