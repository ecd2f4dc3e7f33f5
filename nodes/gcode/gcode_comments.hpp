#pragma once
#include "gcode/gcode_moves.hpp"

namespace slicegraph {

/// Takes what a comment of PrusaSlicer, OrcaSlicer, Bambu Studio or Cura says of the file, and of
/// the role and the thickness of the lines that follow.
void read_comment(std::string_view comment, GcodeNotes& notes, GcodeMove& next);

}  // namespace slicegraph
