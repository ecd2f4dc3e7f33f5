#pragma once
#include "fuzz/targets.hpp"

// Slicers' projects, from reading one to giving it back with a plan.
namespace slicegraph {

[[nodiscard]] FuzzTarget prusa_project_target();
[[nodiscard]] FuzzTarget bambu_project_target();

}  // namespace slicegraph
