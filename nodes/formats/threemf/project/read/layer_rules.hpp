#pragma once
#include "project/read/project.hpp"

namespace slicegraph {

/// What the slicer makes of its settings for an object's layers. Each is in mm, and is missing if
/// the project does not say.
struct LayerRules {
  std::optional<double> first;  ///< The object's own first layer, which may lie on a raft.
  std::optional<double> usual;
  std::optional<double> thinnest;
  std::optional<double> thickest;
  std::optional<double> nozzle;
  double raft = 0;     ///< From the bed to where the object's heights start.
  double stretch = 1;  ///< Of all heights, against shrinkage.
  /// The boundaries below an object that floats. A plan starts at the last of them.
  std::vector<double> below{0};

  /// From the bed to where a plan starts.
  [[nodiscard]] double lift() const { return raft + below.back(); }
  /// A height in the project, as a plan has it.
  [[nodiscard]] double planned(double z) const { return z * stretch - below.back(); }
};

/// For whatever a project leaves unsaid: the first and the usual layer of most profiles.
inline constexpr double ordinary_layer = 0.2;

/// For an object that rests on the bed and is not stretched.
[[nodiscard]] LayerRules rules_for(const ProjectObject& object);

/// The factor on the heights of objects that share a plate. It is 1 unless all their filaments
/// shrink alike.
[[nodiscard]] double stretch_of(const std::vector<const ProjectObject*>& objects);

/// The boundaries that the slicer gives the object as the project stands, up to the first that
/// covers its stretched top. They count from where a plan starts.
[[nodiscard]] std::vector<double> layers_before(const ProjectObject& object,
                                                const LayerRules& rules);

/// Whether the slicer gives two objects the same layers, up to the lower top.
[[nodiscard]] bool have_same_layers(const ProjectObject& taller, const ProjectObject& other);

/// The thickest solid that a shell comes to anywhere in these layers.
[[nodiscard]] double thickness_of(const Shell& shell, const std::vector<double>& z, bool is_floor);

}  // namespace slicegraph
