#include "project/read/filament_spans.hpp"

#include <algorithm>

namespace slicegraph {
namespace {

/// Unites spans as they come, since a mesh has one for every triangle.
class SpanSet {
 public:
  void add(double from, double to) {
    constexpr double touch = 1e-4;
    auto next = ends_.upper_bound(to + touch);
    while (next != ends_.begin() && std::prev(next)->second >= from - touch) {
      const auto [low, high] = *std::prev(next);
      if (low <= from && high >= to) return;
      from = std::min(from, low);
      to = std::max(to, high);
      next = ends_.erase(std::prev(next));
    }
    ends_.emplace_hint(next, from, to);
  }

  [[nodiscard]] std::vector<HeightSpan> within(double top) const {
    std::vector<HeightSpan> spans;
    for (const auto& [from, to] : ends_) {
      if (to >= 0 && from <= top) spans.push_back({std::max(from, 0.0), std::min(to, top)});
    }
    return spans;
  }

 private:
  std::map<double, double> ends_;  ///< By the start.
};

void add_surface(const ProjectObject& object, const BuildItem::Part& part,
                 std::map<int, SpanSet>& sets) {
  const int own = object.filament_of(part);
  const auto add = [&](const std::array<Vec3, 3>& corners, int painted) {
    const auto [from, to] = std::minmax({corners[0].z, corners[1].z, corners[2].z});
    sets[painted > 0 ? painted : own].add(from, to);
  };
  auto paint = part.paint.begin();
  for (std::uint32_t i = 0; i < part.mesh.triangles.size(); ++i) {
    if (paint != part.paint.end() && paint->triangle == i) {
      for_each_patch(*paint++, add);
      continue;
    }
    const auto& [a, b, c] = part.mesh.triangles[i];
    add({part.mesh.vertices[a], part.mesh.vertices[b], part.mesh.vertices[c]}, 0);
  }
}

}  // namespace

std::map<int, std::vector<HeightSpan>> filament_spans(const ProjectObject& object) {
  const std::vector<BuildItem::Part>& parts = object.items.front()->parts;
  std::map<int, SpanSet> sets;
  for (const BuildItem::Part& part : parts) {
    const int filament = object.filament_of(part);
    if (part.role == PartRole::solid && (parts.size() > 1 || object.is_painted)) {
      add_surface(object, part, sets);
    } else if (part.role == PartRole::solid ||
               (part.role == PartRole::modifier && filament != object.filament)) {
      sets[filament].add(part.box.min.z, part.box.max.z);
    }
  }
  for (const ProjectObject::HeightRange& range : object.ranges) {
    if (range.filament > 0) sets[range.filament].add(range.from, range.to);
  }
  // The first filament is the default for each kind of line, and gives way to the object's.
  for (const SettingKey& key : {SettingKey{"perimeter_extruder", "wall_filament"},
                                {"infill_extruder", "sparse_infill_filament"},
                                {"solid_infill_extruder", "solid_infill_filament"}}) {
    if (const int filament = object.settings.count(key).value_or(0); filament > 1)
      sets[filament].add(0, object.top);
  }

  std::map<int, std::vector<HeightSpan>> spans;
  for (const auto& [filament, set] : sets) spans[filament] = set.within(object.top);
  std::erase_if(spans, [](const auto& entry) { return entry.second.empty(); });
  return spans;
}

}  // namespace slicegraph
