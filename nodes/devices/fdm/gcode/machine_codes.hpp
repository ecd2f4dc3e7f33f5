#pragma once
#include <string_view>

#include "fdm/toolpaths.hpp"
#include "machine/filament_printer.hpp"

namespace slicegraph {

enum class CodeFor { start, end, pause, colour_change };

/// The printer's own code, or else its firmware's usual one, filled in and ending in a line break.
/// `layer` is the next to be printed, or the last for the end code.
/// @throws BadInput, naming the code and its macro, if that cannot be filled in.
[[nodiscard]] std::string filled_code(CodeFor use, const FilamentPrinter& printer,
                                      const Toolpaths& toolpaths, int layer);

/// @throws BadInput for a macro that no print could fill in without a project's settings.
void check_code(std::string_view code);

}  // namespace slicegraph
