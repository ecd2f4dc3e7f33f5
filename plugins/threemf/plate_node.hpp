#pragma once

#include "common/adapter.hpp"
#include "project/rules/plates.hpp"

namespace slicegraph {

struct PlateNode : Adapter {
  Input<Plate> plate{this, "plate", "What gets one plan, from threemf.project."};
};

[[nodiscard]] inline Param<bool> project_settings_of(Node* node) {
  return {node, "project_settings",
          "Whether a slicer's project is the machine, or gives only its shapes.",
          for_all({.fallback = "true"})};
}

/// What the user lets us do to a plate for which there is a plan.
[[nodiscard]] inline Consent consent_for(const Plate& plate, bool has_goal = true) {
  return {plate.consent.replaces_organic, has_goal};
}

}  // namespace slicegraph
