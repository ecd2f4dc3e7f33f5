#pragma once
#include "fdm/toolpaths.hpp"
#include "machine/filament_printer.hpp"

namespace slicegraph {

struct Gcode {
  std::string text;
  std::vector<double> seconds;  ///< For each layer.
  double filament = 0;          ///< mm.
  double volume = 0;            ///< mm³.
};

/// @throws Infeasible if a move would leave the build volume, or a pause is at no boundary.
[[nodiscard]] Gcode write_gcode(const Toolpaths& toolpaths, const FilamentPrinter& printer,
                                const std::string& part);

}  // namespace slicegraph
