#pragma once
#include <filesystem>

#include "data/plan.hpp"

namespace slicegraph {

/// Reads a plan.json, a text file of boundary heights in mm, or another slicer's G-code. The bed at
/// 0 may be left out. The plan's limits are the widest that it needs, in a step that keeps its
/// heights to half a micrometre.
/// @throws BadInput, naming the place, unless the heights ascend.
[[nodiscard]] Plan read_plan(const std::filesystem::path& path);

}  // namespace slicegraph
