#pragma once
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// Lines for a summary that say what came of supports, of the core and of following the surface.
/// Where nothing did, it adds a warning instead.
[[nodiscard]] std::vector<std::string> summarise_paths(const Toolpaths& toolpaths,
                                                       const PathSettings& settings,
                                                       std::vector<std::string>& warnings);

/// With a core: for each layer, whether it is laid "whole", has only its "skin", or has that and
/// the "core" of its slab. Otherwise empty.
[[nodiscard]] std::vector<std::string> layer_kinds(const Toolpaths& toolpaths);

}  // namespace slicegraph
