#pragma once
#include "beads/beads.hpp"
#include "beads/built.hpp"
#include "beads/solid_rays.hpp"

namespace slicegraph {

/// Finds the lines that stand on nothing and the shells that are too thin, from the beads alone. It
/// shares no code with our own paths, and so judges them like any slicer's.
///
/// A line is held by plastic that touches its underside, or by a top or one of the `supports` a
/// little below. A straight run that is held at both ends is a bridge, unless it is a wall over the
/// part's own hollow inside. `beads` are in the order of printing, and in the frame of the `part`.
[[nodiscard]] Weaknesses find_weaknesses(const std::vector<Bead>& beads, std::vector<Bead> supports,
                                         const SolidRays& part, double min_shell);

}  // namespace slicegraph
