#pragma once
#include <span>
#include <string>
#include <vector>

#include "threemf/project_settings.hpp"

// Which settings of the slicers depend on the layers, and how each keeps its meaning.
namespace slicegraph {

enum class Treatment {
  limit,          ///< It gives the layers, or bounds them: `rules_for`.
  shell,          ///< A count of layers, with a twin in mm that we raise: `SettingsEditor`.
  held,           ///< The plan keeps the thickness where it acts: `requirements_of`.
  first_layers,   ///< A count of layers from the bed. Those stay as they are.
  code,           ///< G-code that runs in every layer: `layers_tested_by_code`.
  change_code,    ///< The same, but only at a change of filament.
  even_layers,    ///< It cannot keep its meaning. If it is on, the object is left alone.
  speed,          ///< The same if it is automatic, and so follows the thinnest layer.
  line_width,     ///< If it is a percentage of the layer's thickness, we state it in mm.
  timed,          ///< It changes only the time, and the estimate knows it.
  follows_layers  ///< It is meant to go by layers, whatever their thickness.
};

struct LayerSetting {
  Treatment treatment;
  SettingKey key;
  const char* feature = nullptr;  ///< For `even_layers`: its name, for people.
  SettingKey only_with;           ///< A setting that must be on for this one to act, if any.
};

/// Those that are treated so, and that act under these settings.
[[nodiscard]] std::vector<LayerSetting> settings_treated(Treatment treatment,
                                                         const ProjectSettings& settings);

/// Settings that are on and have layers in their name, but that the table does not know. A newer
/// slicer or a fork may have such.
[[nodiscard]] std::vector<std::string> unknown_layer_settings(const ProjectSettings& settings);

}  // namespace slicegraph
