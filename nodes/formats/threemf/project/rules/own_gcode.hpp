#pragma once
#include "data/printer_settings.hpp"
#include "project/rules/plate_groups.hpp"

// A project's plate, printed by our own G-code.
namespace slicegraph {

struct OwnGcodeUse {
  bool is_moved = false;        ///< The user turns or scales the part.
  bool has_own_layers = false;  ///< The user says what the layers are to be.
};

/// All that the project says of its printer, its filament and this plate.
/// @throws Infeasible, naming each thing that the project asks for and our G-code cannot do.
[[nodiscard]] PrinterSettings printer_for_own_gcode(const Project& project, const PlateGroup& plate,
                                                    const OwnGcodeUse& use,
                                                    std::vector<std::string>& warnings);

}  // namespace slicegraph
