#pragma once
#include "data/printer_settings.hpp"
#include "project/read/project.hpp"

// The G-code that a project's profiles have for the start, the end, stops and layers.
namespace slicegraph {

/// Adds its codes for the start, the end and stops, with the variables that their macros name.
void add_custom_codes(PrinterSettings& printer, const Project& project,
                      const ProjectSettings& settings, int filament);

/// The settings with code for each layer that does more than comment and count.
[[nodiscard]] std::vector<const char*> layer_codes_in(const ProjectSettings& settings);
[[nodiscard]] bool stops_or_heats(const ProjectSettings& settings, const char* name);

}  // namespace slicegraph
