#pragma once
#include "project/rules/plate_groups.hpp"
#include "project/slicers/layer_code.hpp"

// Where other layers would make a print worse, or its slicer would not take them.
namespace slicegraph {

struct Obstacle {
  std::string why;     ///< Such as "'lid' has organic supports, which need even layers".
  std::string remedy;  ///< The one change that removes it, such as "organic=replace"; may be empty.
};

/// One that lies in the object itself.
[[nodiscard]] std::optional<Obstacle> obstacle_in(const ProjectObject& object,
                                                  const Consent& consent);

/// Why the group must stay as it is, if it must.
[[nodiscard]] std::optional<Obstacle> obstacle_in(const Project& project, const PlateGroup& group,
                                                  const Consent& consent);

/// Those of the group's present layers that its custom G-code tests for.
[[nodiscard]] TestedLayers tested_layers(const PlateGroup& group);

}  // namespace slicegraph
