#pragma once
#include "fdm/toolpaths.hpp"
#include "machine/filament_printer.hpp"

// What a nozzle of some diameter can lay. Lengths are in mm.
namespace slicegraph {

[[nodiscard]] double usual_line_width(double nozzle);
/// The range of layers that suits a nozzle, from that which a machine has for another one. The
/// thinnest changes only as far as it must.
struct NozzleLayers {
  double thinnest = 0;
  double thickest = 0;
  double first = 0;
};
[[nodiscard]] NozzleLayers layers_for(double nozzle, double thinnest_before);

[[nodiscard]] double widest_line(double nozzle);
/// The diameter of the flat end around the bore.
[[nodiscard]] double usual_nozzle_tip(double nozzle);
/// The thickest infill that is laid once for several layers.
[[nodiscard]] double thickest_infill_for(double nozzle);
/// @throws BadInput, naming the widths that the nozzle can lay, if this is none of them.
void require_line_suits(double line_width, double nozzle);
/// @throws BadInput unless the nozzle can lay a core this thick, inside a skin of these layers.
void require_core_suits(double core_layer, double thinnest_layer, double nozzle);

/// @throws BadInput, naming the setting, for a gap that would fuse or hold nothing, or a grid that
/// lines cannot span or that would not break.
void require_supports_suit(const SupportSettings& supports, double nozzle, double line_width);

/// The flow for bridges. A line through the air is not pressed flat, and breaks if its section is
/// far smaller than the nozzle's. This makes it thick enough; what is added hangs below its layer.
[[nodiscard]] Toolpath as_full_strand(Toolpath path, double nozzle);

}  // namespace slicegraph
