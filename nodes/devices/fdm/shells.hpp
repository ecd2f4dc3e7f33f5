#pragma once
#include "fdm/outline_steps.hpp"
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// For each layer, where the part goes on for at least `bottom_shell` below it and `top_shell`
/// above it. The rest of a layer belongs to a shell.
[[nodiscard]] std::vector<Region> deep_parts(const std::vector<Region>& outlines, const Plan& plan,
                                             const PathSettings& settings);

/// For each layer, the ledges whose shell it belongs to. A ledge may be narrower
/// than the walls below it, and so leave the inside deep, while the walls above it stand on that
/// inside.
[[nodiscard]] std::vector<Region> ledges_in_reach(const std::vector<Region>& outlines,
                                                  const std::vector<OutlineStep>& steps,
                                                  const Plan& plan, const PathSettings& settings);

}  // namespace slicegraph
