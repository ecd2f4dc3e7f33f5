#pragma once
#include "project/read/layer_rules.hpp"

namespace slicegraph {

/// Objects of a project that get one plan. Mostly that is all of a plate. Plates that hold copies
/// of one object go together, since copies share their layers. Unless a tower or changes of
/// filament tie them, objects go apart if they are printed one by one, had other layers than their
/// neighbours, or must be left alone.
struct PlateGroup {
  std::string name;  ///< "plate2", "plates1-3" or "plate2b".
  std::set<int> plates;
  std::vector<const ProjectObject*> objects;  ///< The tallest first.
  LayerRules rules;                           ///< The tallest one's, in the range that all allow.

  std::vector<const ProjectObject*> neighbours;  ///< The others on its plates.
  bool changes_filament = false;
  bool has_tower = false;

  [[nodiscard]] std::vector<const BuildItem*> items() const;
  /// The height of their lowest point above the bed.
  [[nodiscard]] double lowest() const;
  /// The boundaries that the slicer gives the tallest as the project stands.
  [[nodiscard]] std::vector<double> present_layers() const {
    return layers_before(*objects.front(), rules);
  }
};

/// What the user lets us do to a project.
struct Consent {
  bool replaces_organic = false;
  bool replaces_drawn_layers = false;  ///< They have stated a goal.
};

[[nodiscard]] std::vector<PlateGroup> groups_of(const Project& project,
                                                const Consent& consent = {});

/// All the objects of one plate, and no others.
/// @throws BadInput if it has none.
[[nodiscard]] PlateGroup whole_plate(const Project& project, int plate);

}  // namespace slicegraph
