#pragma once
#include <set>
#include <string>
#include <vector>

#include "threemf/project_settings.hpp"

// Custom G-code that asks which layer it is in, such as {if layer_z == 12}M600{endif}.
namespace slicegraph {

/// What must stay as it is for such code to act where it did.
struct TestedLayers {
  std::set<std::size_t> by_height;  ///< Layers, counted from 0.
  std::size_t by_number = 0;        ///< So many from the bed.
  std::string not_followed;         ///< If we cannot tell: the setting, and its words.
};

/// `tops` are those of the present layers, over the bed. With `changes_filament`, the code for that
/// counts too.
[[nodiscard]] TestedLayers layers_tested_by_code(const ProjectSettings& settings, int filament,
                                                 bool changes_filament,
                                                 const std::vector<double>& tops);

}  // namespace slicegraph
