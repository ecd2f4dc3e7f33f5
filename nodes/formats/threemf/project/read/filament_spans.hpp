#pragma once
#include "project/read/project.hpp"

namespace slicegraph {

/// The heights at which an object needs each filament, by its parts, modifiers, paint, ranges and
/// kinds of line. The spans of one filament ascend, and do not touch.
[[nodiscard]] std::map<int, std::vector<HeightSpan>> filament_spans(const ProjectObject& object);

}  // namespace slicegraph
