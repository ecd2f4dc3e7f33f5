#include "slicegraph/time_model.hpp"

#include "geometry/facets.hpp"
#include "machine/build_time.hpp"
#include "metric/slice_shapes.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

void TimeModel::set_time(std::function<double(const SliceShape&)> seconds) {
  const SectionProfile sections = section_profile(*triangle_surface(*mesh), *limits, progress());
  const double step = sections.z_step;
  const CostPtr time = build_time(
      step, sections.area.size(),
      [step, seconds = std::move(seconds), shapes = SliceShapes(sections)](int start, int end) {
        const double taken = seconds({start * step, (end - start) * step, shapes.area(start, end),
                                      shapes.perimeter(start, end)});
        if (std::isfinite(taken) && taken >= 0) return taken;
        throw BadInput("the time model gives {} s for the slice from {} to {} mm", taken,
                       show(start * step), show(end * step));
      });
  // A fault that shows now is laid at this node's door, and not at a solver's.
  for (int start = 0; start < time->top(); ++start) {
    for (const int steps : {limits->thinnest(), limits->thickest()})
      std::ignore = time->at(start, start + steps);
  }
  cost = time;
}

}  // namespace slicegraph
