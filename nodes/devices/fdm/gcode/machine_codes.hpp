#pragma once
#include "machine/filament_printer.hpp"

namespace slicegraph {

/// The printer's own codes, or else its firmware's usual ones, each ending in a line break and with
/// its temperatures filled in.
[[nodiscard]] FilamentPrinter::Codes filled_codes(const FilamentPrinter& printer);

/// `code` with {nozzle_temperature}, {first_nozzle_temperature} and {bed_temperature} replaced.
/// @throws BadInput for another name in braces, which would reach the printer as it stands.
[[nodiscard]] std::string fill_in(std::string_view code,
                                  const FilamentPrinter::Temperatures& temperatures);

}  // namespace slicegraph
