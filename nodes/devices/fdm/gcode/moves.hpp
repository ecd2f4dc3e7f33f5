#pragma once
#include "fdm/toolpaths.hpp"
#include "machine/filament_printer.hpp"

namespace slicegraph {

/// One command that takes time.
struct Move {
  enum class Kind {
    travel,   ///< To `to`.
    extrude,  ///< To `to`, feeding `amount` mm of filament.
    feed,     ///< Only the filament, by `amount`.
    climb,    ///< Only Z, by `amount` steps.
    wait,     ///< For `amount` seconds.
  };
  Kind kind = Kind::travel;
  Vec2 to;
  double amount = 0;
  double speed = 0;
  const Toolpath* path = nullptr;  ///< That it lays.
  double width = 0;
  double rise = 0;       ///< Of the nozzle over the top of the layer, after a travel or a line.
  double thickness = 0;  ///< Of the line, in its middle.
  const Toolpath::Point* point = nullptr;  ///< That the line runs to.
};

/// The moves of one layer, within the limits on flow and layer time. They begin and end with the
/// filament retracted, and begin at the height of the layer below.
[[nodiscard]] std::vector<Move> moves_of(const Toolpaths& toolpaths, int layer,
                                         const FilamentPrinter& printer);

/// Gives the paths the speeds, and the layers the waits, that their moves have.
void set_speeds(Toolpaths& toolpaths, const FilamentPrinter& printer);

/// Those of all layers.
[[nodiscard]] std::vector<std::vector<Move>> moves_of(const Toolpaths& toolpaths,
                                                      const FilamentPrinter& printer);

}  // namespace slicegraph
