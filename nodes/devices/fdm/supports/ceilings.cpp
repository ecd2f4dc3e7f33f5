#include "fdm/supports/ceilings.hpp"

#include <set>

#include "contour/layered_mesh.hpp"
#include "fdm/supports/undersides.hpp"
#include "geometry/polygons.hpp"
#include "solve/limits/optional_pins.hpp"
#include "support/parallel.hpp"

namespace slicegraph {

Limits with_exact_gaps(Limits limits, const Mesh& mesh, const PathSettings& settings,
                       std::vector<std::string>& warnings) {
  const int gap = static_cast<int>(std::ceil(settings.supports.gap / limits.z_step - 1e-6));
  std::vector<Constraint> faces = limits.wanted_boundaries();
  std::erase_if(faces, [&](const Constraint& face) {
    return face.pin.kind != Pin::Kind::level_face || face.pin.level - gap <= limits.first_layer ||
           face.pin.level >= *limits.top ||
           std::ranges::count(limits.pins, face.pin.level, &Pin::level) == 0;
  });
  if (faces.empty()) return limits;

  // A thin layer on either side of each face is all that needs cutting.
  std::set<int> levels{0, *limits.top};
  for (const Constraint& face : faces)
    levels.insert({face.pin.level - 1, face.pin.level, face.pin.level + 1});
  const Plan around{limits, {levels.begin(), levels.end()}};
  const LayeredMesh layered(mesh, around, Rect::far);
  std::vector<char> is_held(faces.size());
  parallel_for(faces.size(), [&](std::size_t i) {
    const auto above = static_cast<int>(
        std::ranges::lower_bound(around.levels, faces[i].pin.level) - around.levels.begin());
    const std::vector<Region> outlines{thinned(layered.section(above - 1, 0), stack_tolerance),
                                       thinned(layered.section(above, 1), stack_tolerance)};
    const std::vector<OutlineStep> steps = outline_steps(outlines, settings.line_width);
    const double thinnest = limits.height(limits.thinnest());
    is_held[i] = static_cast<char>(
        !undersides_to_hold(
             {outlines, steps, {0, thinnest, 2 * thinnest}, from_corner_of(mesh.bounds())},
             settings)[1]
             .empty());
  });
  if (std::ranges::count(is_held, 0) == std::ssize(is_held)) return limits;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (is_held[i] != 0) limits.add({.pin = {faces[i].pin.level - gap}});
  }
  return with_feasible_pins(limits, warnings);
}

}  // namespace slicegraph
