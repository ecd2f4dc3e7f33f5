#include "metric/turned/profiler.hpp"

#include "geometry/facets.hpp"
#include "support/errors.hpp"

namespace slicegraph {

whole::View Profiler::view_of(const Mesh& placed, const Limits& limits,
                              ProfileTask::Kind kind) const {
  if (placed.triangles().size() != task().part.triangles().size())
    throw BadInput("the profiler is that of another mesh than {}", placed.name());
  if (kind != task().kind) throw BadInput("the profiler is that of another metric");
  return task().grid.view_of(placed, limits.z_step, top_level(placed.bounds(), limits));
}

}  // namespace slicegraph
