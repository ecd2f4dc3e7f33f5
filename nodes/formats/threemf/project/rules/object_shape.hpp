#pragma once
#include "metric/profile_cost.hpp"
#include "project/rules/plate_groups.hpp"

// What an object is like at each height, as far as a slicer's work depends on it. Heights are
// levels, and each list has a value for every Z step from the bed to the object's top.
namespace slicegraph {

/// The faces that look one way and are about equally steep.
struct Slope {
  double run = 0;   ///< The mm that they advance for each mm of height; infinite if they are level.
  RunningSum area;  ///< Seen from above. A level face belongs to the step on its solid side.
};

struct ObjectShape {
  const ProjectObject* object = nullptr;
  Mesh mesh;  ///< Of one copy.
  std::vector<double> area;
  std::vector<double> outline;
  std::vector<Slope> roofs;
  std::vector<Slope> floors;
  std::vector<double> supports;  ///< The area below faces that the slicer would support.
  std::vector<bool> landings;    ///< Whether supports stand on the part at the bottom of the step.

  [[nodiscard]] int top() const { return static_cast<int>(area.size()); }
};

/// The area of those slopes between two levels whose run is more than `least_run`.
[[nodiscard]] double area_beyond(const std::vector<Slope>& slopes, double least_run, int from,
                                 int to);

/// Undersides with a longer run get supports, under layers of this thickness.
[[nodiscard]] double supported_run(const PrintSettings& print, double thickness);

[[nodiscard]] ObjectShape shape_of(const ProjectObject& object, const Mesh& mesh, double z_step);

/// For each object of a group. `mesh` is all of them, as they are planned.
[[nodiscard]] std::vector<ObjectShape> shapes_of(const PlateGroup& group, const Mesh& mesh,
                                                 double z_step);

}  // namespace slicegraph
