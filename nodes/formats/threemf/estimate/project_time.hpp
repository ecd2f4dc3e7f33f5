#pragma once
#include "data/limits.hpp"
#include "data/whole_plan_time.hpp"
#include "project/rules/plate_groups.hpp"

namespace slicegraph {

/// The time that the project's slicer will give a group's layers. It knows each object's settings,
/// shells that are counted in layers, supports, changes of filament, cooling, printing by object,
/// and the layers of the group's neighbours. `mesh` is the group as it is planned, and `stated` are
/// settings that take the place of the project's.
[[nodiscard]] std::shared_ptr<const WholePlanTime> project_time(
    std::shared_ptr<const Project> project, const PlateGroup& group, const Mesh& mesh,
    const Limits& limits, const Overrides& stated);

}  // namespace slicegraph
