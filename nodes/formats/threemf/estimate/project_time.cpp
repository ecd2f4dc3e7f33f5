#include "estimate/project_time.hpp"

#include <numeric>

#include "data/tabulated.hpp"
#include "estimate/object_time.hpp"
#include "geometry/bed.hpp"
#include "machine/build_time.hpp"
#include "project/rules/filament_changes.hpp"
#include "project/write/changed_settings.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

/// The safety margin, as shares of the time that a plan moves between heights, and of what it saves
/// in changes of filament.
constexpr double margin_on_moved = 0.05;
constexpr double margin_on_changes = 0.5;
/// Over that of the present layers. A shell of N layers grows with them.
constexpr double most_plastic = 1.08;
constexpr double further_hop = 0.3;  ///< For each object, beyond the travel to its first ring.
constexpr double layer_start = 0.2;  ///< Seconds, like the next.
constexpr double tower_layer = 4;    ///< Where it only keeps up with the part.

/// The count of layers and the thickness in steps.
struct ShellSteps {
  int layers = 0;
  int thickness = 0;
};

struct Member {
  ObjectTime time;
  std::array<ShellSteps, 2> present;  ///< The top's and the floor's, as the project has them.
  std::array<ShellSteps, 2> kept;     ///< And as we write them.
  int thickest_infill = 0;
};

/// The layers of one object as its slicer treats them.
std::vector<LayerPlace> places_of(const std::vector<int>& levels, const Member& member,
                                  const std::array<ShellSteps, 2>& shells) {
  const int count = static_cast<int>(levels.size()) - 1;
  const auto middle = [&](int layer) {
    return layer < 0       ? -1
           : layer < count ? (levels[layer] + levels[layer + 1]) / 2
                           : levels.back() + (2 * (layer - count) + 1) *
                                                 (levels.back() - levels[count - 1]) / 2;
  };
  const auto& [top, bottom] = shells;
  std::vector<LayerPlace> places;
  int infill_from = 0;  // The lowest layer whose sparse infill has yet to be laid.
  for (int layer = 0; layer < count; ++layer) {
    int above = layer + std::max(1, top.layers);
    while (above < count && levels[above + 1] - levels[layer + 1] < top.thickness) ++above;
    int below = layer - std::max(1, bottom.layers);
    while (below >= 0 && levels[layer] - levels[below] < bottom.thickness) --below;
    const bool waits = layer > 0 && layer + 1 < count &&
                       layer + 1 - infill_from < member.time.print().pace.most_infill_layers &&
                       levels[layer + 2] - levels[infill_from] <= member.thickest_infill;
    places.push_back({levels[layer], levels[layer + 1], middle(above), middle(below) + 1,
                      levels[layer + 1] - levels[infill_from], waits ? 0.0 : 1.0});
    if (!waits) infill_from = layer + 1;
  }
  return places;
}

/// The same for one slice, if its neighbours are like it.
LayerPlace place_among_equals(int start, int end, const Member& member) {
  const int thickness = end - start;
  const auto& [top, bottom] = member.kept;
  const int sharing = std::clamp(member.thickest_infill / thickness, 1,
                                 member.time.print().pace.most_infill_layers);
  return {start,
          end,
          end + std::max(top.thickness - 1, top.layers * thickness - thickness / 2),
          start - std::max(bottom.thickness - 1, bottom.layers * thickness - thickness / 2),
          sharing * thickness,
          1.0 / sharing};
}

/// Objects that are printed layer by layer together: a plate, or one copy if it goes by object.
struct Print {
  /// A layer of the objects that are not planned with these.
  struct Neighbour {
    LayerLoad work;
    double seconds = 0;  ///< Their share of its time, as the project stands.
  };

  std::vector<std::pair<const Member*, int>> copies;
  int repeats = 1;
  double way_between = 0;    ///< From one object to the next; 0 if there is only one.
  std::vector<int> changes;  ///< Of filament, for each step.
  int tower_top = 0;
  std::map<int, Neighbour> neighbours;  ///< By the level of the layer's top.
};

class ProjectTime : public WholePlanTime {
 public:
  ProjectTime(std::shared_ptr<const Project> project, const PlateGroup& group, const Mesh& mesh,
              const Limits& limits, const Overrides& stated)
      : WholePlanTime(limits.z_step, *limits.top),
        project_(std::move(project)),
        limits_(limits),
        stated_(stated),
        present_(levels_of(group.present_layers())) {
    // As a plan has them, they end with the first that covers the top.
    present_.erase(std::lower_bound(present_.begin(), present_.end() - 1, top()) + 1,
                   present_.end());
    std::vector<ObjectShape> shapes = shapes_of(group, mesh, z_step());
    constexpr int sections_in_all = 256;
    const int sections = std::clamp(sections_in_all / static_cast<int>(shapes.size()), 12, 48);
    members_.reserve(shapes.size());
    for (ObjectShape& shape : shapes)
      members_.push_back(member_for(std::move(shape), group, group.rules, sections));
    // The slicer cools a layer for the filament that needs it most.
    pace_ = std::ranges::max_element(
                members_, {},
                [](const Member& member) { return member.time.print().pace.least_layer_time; })
                ->time.print()
                .pace;
    for (const int plate : group.plates) add_prints(group, plate);
    present_seconds_ = ProjectTime::seconds(present_);
    present_plastic_ = plastic_in(present_);
    slices_ = tabulated(
        build_time(z_step(), top(), [this](int start, int end) { return slice_time(start, end); }),
        limits);
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    slices_->row(start, thinnest, errors);
  }

  [[nodiscard]] std::vector<double> seconds(const std::vector<int>& levels) const override {
    std::vector<double> layers(levels.size() - 1);
    for (const Print& print : prints_) {
      std::map<int, Print::Neighbour> by_top = print.neighbours;
      add_own_work(print, levels, by_top);
      int below = 0;
      for (const auto& [level, layer] : by_top) {
        const auto own =
            std::lower_bound(levels.begin() + 1, levels.end() - 1, level) - levels.begin() - 1;
        layers[own] +=
            print.repeats *
            std::max(0.0, layer_time(print, layer.work, (below + level) / 2) - layer.seconds);
        below = level;
      }
    }
    return layers;
  }

  /// The estimate for each height is off by some share, which cancels only where the time there
  /// stays as it is. A plan that purges more, or takes much more plastic, is never within the
  /// budget.
  [[nodiscard]] double safety_margin(const std::vector<int>& levels) const override {
    const std::vector<double> after = seconds(levels);
    const int window = limits_.level(2);
    std::vector<double> moved(top() / window + 2);
    const auto add = [&](const std::vector<int>& z, const std::vector<double>& times, double sign) {
      for (std::size_t layer = 0; layer < times.size(); ++layer) {
        for (int step = std::max(0, z[layer]); step < z[layer + 1]; ++step)
          moved[std::min(step, top()) / window] += sign * times[layer] / (z[layer + 1] - z[layer]);
      }
    };
    add(levels, after, 1);
    add(present_, present_seconds_, -1);
    double sum = 0;
    for (const double each : moved) sum += std::abs(each);
    const int fewer_changes = changes_in(present_) - changes_in(levels);
    if (fewer_changes < 0 || plastic_in(levels) > most_plastic * present_plastic_)
      return std::accumulate(after.begin(), after.end(), 0.0);
    return margin_on_moved * sum + margin_on_changes * fewer_changes * pace_.filament_change_time;
  }

 private:
  [[nodiscard]] std::vector<int> levels_of(const std::vector<double>& z) const {
    std::vector<int> levels{0};
    for (const double height : z) {
      if (limits_.level(height) > levels.back()) levels.push_back(limits_.level(height));
    }
    return levels;
  }

  [[nodiscard]] Member member_for(ObjectShape shape, const PlateGroup& group,
                                  const LayerRules& rules, int sections) const {
    const ProjectObject& object = *shape.object;
    const std::vector<BuildItem::Part>& parts = object.items.front()->parts;
    // An object of one part may have its settings there.
    const ProjectSettings settings =
        (parts.size() == 1 ? object.all_settings().at(object.unreadable.empty() ? 1 : 0)
                           : object.settings)
            .with(stated_);
    const PrintSettings print = print_settings(
        settings, parts.size() == 1 ? object.filament_of(parts[0]) : object.filament);
    const std::vector<double> z = layers_before(object, rules);
    const auto in_steps = [&](const Shell& shell) {
      return ShellSteps{
          shell.layers,
          static_cast<int>(std::ceil(std::min(shell.thickness, object.top) / z_step() - 0.01))};
    };
    const bool shares_layers =
        print.supports.share_layers || (group.has_tower && settings.layout() == Layout::bambu);
    return {
        ObjectTime(std::move(shape), print, shares_layers, limits_, sections),
        {in_steps(print.top), in_steps(print.bottom)},
        {in_steps(kept_shell(print.top, z, false)), in_steps(kept_shell(print.bottom, z, true))},
        limits_.level(print.pace.thickest_infill)};
  }

  static int copies_on(const ProjectObject& object, int plate) {
    return static_cast<int>(std::ranges::count(object.items, plate, &BuildItem::plate));
  }

  void add_prints(const PlateGroup& group, int plate) {
    const std::size_t first = prints_.size();
    const bool is_by_object = group.objects.front()->print.prints_by_object;
    for (const Member& member : members_) {
      const int copies = copies_on(*member.time.shape().object, plate);
      if (copies == 0) continue;
      if (is_by_object || prints_.size() == first)
        prints_.push_back({.repeats = is_by_object ? copies : 1});
      prints_.back().copies.emplace_back(&member, is_by_object ? 1 : copies);
    }
    for (Print& print : std::span(prints_).subspan(first)) {
      std::vector<const ObjectShape*> shapes;
      for (const auto& entry : print.copies) shapes.push_back(&entry.first->time.shape());
      print.changes = changes_by_step(shapes, group.rules, z_step(), top());
      const auto last = std::find_if(print.changes.rbegin(), print.changes.rend(),
                                     [](int count) { return count > 0; });
      print.tower_top = group.has_tower ? static_cast<int>(print.changes.rend() - last) : 0;
      if (is_by_object) continue;
      print.way_between = way_between_objects(plate);
      add_neighbours(group, plate, print);
    }
  }

  [[nodiscard]] double way_between_objects(int plate) const {
    Rect middles;
    double count = 0;
    for (const BuildItem& item : project_->build.items) {
      if (item.plate != plate) continue;
      middles.include(midpoint(footprint(item.box).min, footprint(item.box).max));
      ++count;
    }
    const Vec2 size = middles.size();
    return std::max(length(size) / count, std::sqrt(size.x * size.y / count));
  }

  /// Layers that end at one height are printed, and cooled, as one. A plan ends that sharing.
  void add_neighbours(const PlateGroup& group, int plate, Print& print) const {
    for (const ProjectObject* object : group.neighbours) {
      const int copies = copies_on(*object, plate);
      if (copies == 0) continue;
      LayerRules rules = rules_for(*object);
      rules.stretch = group.rules.stretch;
      std::vector<std::string> for_its_own_group;
      const Mesh mesh = solid_of({object->items.front()}, project_->layout(), rules.stretch,
                                 project_->path, for_its_own_group);
      constexpr int sections = 12;
      const Member member = member_for(shape_of(*object, mesh, z_step()), group, rules, sections);
      const int shift = limits_.level(rules.lift() - group.rules.lift());
      for (const LayerPlace& place :
           places_of(levels_of(layers_before(*object, rules)), member, member.present)) {
        if (place.end + shift > 0 && place.end + shift <= top())
          print.neighbours[place.end + shift].work.add(work_of(member, place, print), copies);
      }
    }
    std::map<int, Print::Neighbour> all = print.neighbours;
    if (!all.empty()) add_own_work(print, present_, all);
    for (auto& [level, layer] : print.neighbours) {
      const LayerLoad& shared = all.at(level).work;
      layer.seconds = layer_time(print, shared, level - 1) * layer.work.seconds() /
                      std::max(shared.seconds(), 1e-9);
    }
  }

  [[nodiscard]] LayerLoad work_of(const Member& member, const LayerPlace& place,
                                  const Print& print) const {
    LayerLoad work = member.time.work(place);
    if (work.length > 0 && print.way_between > 0)
      work.add(hop(print.way_between, pace_), further_hop);
    return work;
  }

  [[nodiscard]] std::vector<LayerPlace> places_for(const std::vector<int>& levels,
                                                   const Member& member) const {
    return places_of(levels, member, levels == present_ ? member.present : member.kept);
  }

  void add_own_work(const Print& print, const std::vector<int>& levels,
                    std::map<int, Print::Neighbour>& by_top) const {
    for (const auto& [member, copies] : print.copies) {
      for (const LayerPlace& place : places_for(levels, *member))
        by_top[place.end].work.add(work_of(*member, place, print), copies);
    }
  }

  [[nodiscard]] double layer_time(const Print& print, LayerLoad work, int middle) const {
    if (work.length <= 0) return work.rest;
    const int changes = print.changes[std::clamp(middle, 0, top() - 1)];
    work.rest += pace_.layer_change_time + layer_start + changes * pace_.filament_change_time +
                 (middle < print.tower_top ? tower_layer : 0);
    const double slowed = std::clamp(pace_.least_layer_time - work.travel, work.lines,
                                     std::max(work.lines, work.length / pace_.least_speed));
    return slowed + work.ramps * work.lines / slowed + work.travel + work.rest;
  }

  [[nodiscard]] double slice_time(int start, int end) const {
    double seconds = 0;
    for (const Print& print : prints_) {
      LayerLoad work;
      for (const auto& [member, copies] : print.copies) {
        if (start < member->time.shape().top())
          work.add(work_of(*member, place_among_equals(start, end, *member), print), copies);
      }
      seconds += print.repeats * layer_time(print, work, (start + end) / 2);
    }
    return seconds;
  }

  [[nodiscard]] double plastic_in(const std::vector<int>& levels) const {
    double volume = 0;
    for (const Print& print : prints_) {
      for (const auto& [member, copies] : print.copies) {
        for (const LayerPlace& place : places_for(levels, *member))
          volume += print.repeats * copies * member->time.plastic(place);
      }
    }
    return volume;
  }

  [[nodiscard]] int changes_in(const std::vector<int>& levels) const {
    int count = 0;
    for (const Print& print : prints_) {
      for (std::size_t i = 1; i < levels.size(); ++i) {
        const int middle = (levels[i - 1] + levels[i]) / 2;
        if (middle >= 0 && middle < top()) count += print.changes[middle];
      }
    }
    return count;
  }

  std::shared_ptr<const Project> project_;
  Limits limits_;
  Overrides stated_;
  std::vector<int> present_;
  std::vector<double> present_seconds_;
  double present_plastic_ = 0;
  std::vector<Member> members_;
  PrintPace pace_;
  std::vector<Print> prints_;
  CostPtr slices_;
};

}  // namespace

std::shared_ptr<const WholePlanTime> project_time(std::shared_ptr<const Project> project,
                                                  const PlateGroup& group, const Mesh& mesh,
                                                  const Limits& limits, const Overrides& stated) {
  return std::make_shared<ProjectTime>(std::move(project), group, mesh, limits, stated);
}

}  // namespace slicegraph
