#include "project/rules/filament_changes.hpp"

#include "data/limits.hpp"

namespace slicegraph {

std::vector<int> changes_by_step(const std::vector<const ObjectShape*>& shapes,
                                 const LayerRules& rules, double z_step, int top) {
  constexpr double interface_depth = 1;  // mm
  const double usual = rules.usual.value_or(ordinary_layer);
  std::map<int, std::vector<bool>> is_used;  // By the filament.
  const auto mark = [&](int filament, int from, int to) {
    if (filament == 0) return;
    std::vector<bool>& steps = is_used[filament];
    steps.resize(top);
    for (int step = std::max(from, 0); step < std::min(to, top); ++step) steps[step] = true;
  };
  const auto level = [&](double z) { return nearest_level(z, z_step); };

  for (const ObjectShape* shape : shapes) {
    const ProjectObject& object = *shape->object;
    const PrintSettings& print = object.print;
    for (const auto& [filament, spans] : object.filament_spans) {
      for (const HeightSpan& span : spans) {
        // Paint on a level face has no height of its own, but reaches into the part.
        const bool is_flat = object.is_painted && span.to - span.from < z_step;
        const double from =
            rules.planned(span.from) - (is_flat ? print.top_paint_layers * usual : 0);
        const double to = rules.planned(span.to) +
                          (is_flat && span.to < usual ? print.bottom_paint_layers * usual : 0);
        mark(filament, level(from), level(to));
      }
    }
    for (int step = 0; step < shape->top(); ++step) {
      if (shape->supports[step] > 0) mark(print.supports.body_filament, step, step + 1);
      if (step > 0 && shape->supports[step] < shape->supports[step - 1])
        mark(print.supports.interface_filament, step - level(interface_depth), step);
    }
  }

  std::vector<int> changes(top);
  for (int step = 0; step < top; ++step) {
    const auto is_there = [&](const auto& entry) -> bool { return entry.second[step]; };
    changes[step] = std::max(0, static_cast<int>(std::ranges::count_if(is_used, is_there)) - 1);
  }
  return changes;
}

}  // namespace slicegraph
