#pragma once
#include "data/printer_settings.hpp"
#include "project/read/layer_rules.hpp"

namespace slicegraph {

/// A project's settings under the names of our parameters: its limits on layers, and what its time
/// depends on.
[[nodiscard]] PrinterSettings machine_of(const ProjectSettings& settings, const LayerRules& rules,
                                         int filament);

/// The name in a project of the setting that one of those parameters stands for; null if none does.
[[nodiscard]] const char* setting_for(std::string_view parameter, const ProjectSettings& settings);

}  // namespace slicegraph
