#include "project/rules/requirements.hpp"

#include <fmt/core.h>

#include "geometry/bed.hpp"
#include "geometry/facets.hpp"
#include "project/rules/filament_changes.hpp"
#include "project/rules/obstacles.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr double height_slack = 1e-3;

/// Adds the area of a part's level faces by their height, where another filament lies beside them.
void add_faces(const BuildItem::Part& part, const BuildItem::Part& other,
               std::map<double, double>& areas) {
  for (const Triangle& t : part.mesh.triangles) {
    Box box;
    for (const std::uint32_t corner : t) box.include(part.mesh.vertices[corner]);
    if (box.size().z > height_slack / 10 || box.min.z < other.box.min.z - height_slack ||
        box.min.z > other.box.max.z + height_slack || !footprint(box).meets(footprint(other.box)))
      continue;
    areas[std::round(box.min.z / height_slack) * height_slack] +=
        length(doubled_area(part.mesh.vertices, t)) / 2;
  }
}

/// For each height at which an object's filament changes, the area of that.
std::map<double, double> faces_between_filaments(const ProjectObject& object) {
  std::map<double, double> areas;
  for (const BuildItem::Part& part : object.items.front()->parts) {
    const int filament = object.filament_of(part);
    if (part.role != PartRole::solid &&
        (part.role != PartRole::modifier || filament == object.filament))
      continue;
    for (const BuildItem::Part& other : object.items.front()->parts) {
      if (other.role == PartRole::solid && object.filament_of(other) != filament)
        add_faces(part, other, areas);
    }
  }
  for (const ProjectObject::HeightRange& range : object.ranges) {
    if (range.filament > 0 && range.filament != object.filament)
      areas[range.from] = areas[range.to] = forbidden;
  }
  return areas;
}

/// The heights at which one filament ends and another begins, the largest faces first.
std::vector<double> boundaries_of_filaments(const PlateGroup& group) {
  constexpr double least_area = 0.1;
  std::map<double, double> areas;
  for (const ProjectObject* object : group.objects) {
    for (const auto& [z, area] : faces_between_filaments(*object)) {
      if (z > height_slack && z < object->top - height_slack && area >= least_area)
        areas[z] += area;
    }
  }
  std::vector<double> heights;
  heights.reserve(areas.size());
  for (const auto& entry : areas) heights.push_back(entry.first);
  std::ranges::stable_sort(heights, std::greater(), [&](double z) { return areas[z]; });
  return heights;
}

class Finder {
 public:
  Finder(const Project& project, const PlateGroup& group, const std::vector<ObjectShape>& shapes,
         const Limits& limits)
      : project_(project),
        group_(group),
        shapes_(shapes),
        limits_(limits),
        top_(*limits.top),
        z_(group.present_layers()),
        usual_(group.rules.usual.value_or(ordinary_layer)) {
    for (std::size_t layer = 0; layer + 1 < z_.size(); ++layer)
      thickness_.resize(std::max(1, limits.level(z_[layer + 1])), thickness_of(layer));
    thickness_.resize(top_, thickness_.back());
  }

  Requirements find() && {
    add_commands();
    add_first_layers();
    add_height_ranges();
    add_bridges();
    add_support_gaps();
    add_paint();
    add_purges();
    return {std::move(requirements_), boundaries()};
  }

 private:
  using Steps = std::vector<bool>;
  enum class Thickness { same, at_least };

  [[nodiscard]] int thickness_of(std::size_t layer) const {
    return std::max(1, limits_.level(z_[layer + 1]) - limits_.level(z_[layer]));
  }
  [[nodiscard]] int steps(double length) const { return limits_.level(length); }

  /// The present layers from `first` up to `end` stay as they are, as far as they lie in the part.
  [[nodiscard]] Requirement::Option as_they_are(std::size_t first, std::size_t end) const {
    Requirement::Option option;
    for (std::size_t layer = std::max<std::size_t>(first, 1); layer < std::min(end, z_.size() - 1);
         ++layer) {
      const int from = limits_.level(z_[layer]);
      const int thickness = thickness_of(layer);
      if (from >= top_) break;
      if (option.pins.empty()) option.pins.push_back(from);
      if (from + thickness > top_) break;
      if (option.ranges.empty() || option.ranges.back().thinnest != thickness)
        option.ranges.push_back({from, from, thickness, thickness});
      option.ranges.back().to = from + thickness;
    }
    return option;
  }

  void add_commands() {
    const TestedLayers tested = tested_layers(group_);
    requirements_.push_back(
        {fmt::format("the first {} layers, which its custom G-code counts", tested.by_number),
         {as_they_are(0, tested.by_number)},
         true});
    for (const std::size_t layer : tested.by_height) {
      requirements_.push_back(
          {fmt::format("the layer that ends at {} mm, which its custom G-code tests for",
                       show(z_[layer + 1])),
           {as_they_are(layer, layer + 1)},
           true});
    }
    // The slicer ties a stop to the top of the layer after it.
    for (const Project::Stop& stop : project_.stops) {
      const auto top =
          std::ranges::lower_bound(z_, stop.z - group_.rules.lift() - height_slack / 10);
      if (!group_.plates.contains(stop.plate) || top <= z_.begin() + 1 || top == z_.end()) continue;
      const std::size_t layer = top - z_.begin() - 1;
      const Requirement::Option exact = as_they_are(layer, layer + 1);
      // A thicker layer from the same bottom still reaches that top.
      Requirement::Option thicker = exact;
      for (ThicknessRange& range : thicker.ranges) range.thickest = limits_.thickest();
      requirements_.push_back(
          {fmt::format("the colour change or pause at {} mm", show(z_[layer])), {exact, thicker}});
    }
  }

  void add_first_layers() {
    int count = 0;
    for (const ProjectObject* object : group_.objects)
      count = std::max(count, object->print.first_layers);
    requirements_.push_back(
        {fmt::format("the first {} layers, by which it counts its cooling or its skirt", count),
         {as_they_are(0, count)}});
  }

  /// The objects of a group had the same layers, so the ranges of the tallest stand for all.
  void add_height_ranges() {
    for (const ProjectObject::HeightRange& range : group_.objects.front()->ranges) {
      if (range.layer.value_or(usual_) == usual_ || !group_.objects.front()->drawn_layers.empty())
        continue;
      Steps marked(top_);
      mark(marked, steps(group_.rules.planned(range.from)),
           steps(std::min(group_.rules.planned(range.to), z_.back())));
      // At its ends, a present layer may reach in from outside.
      for (int step = 0; step < top_; ++step)
        marked[step] = marked[step] && std::abs(thickness_[step] - steps(*range.layer)) <= 1;
      add_runs(marked, Thickness::same,
               fmt::format("its layers of {} mm from {} to {} mm", show(*range.layer),
                           show(range.from), show(range.to)));
    }
  }

  /// Marks from `below` under to `above` over each step where enough faces are so gentle.
  void mark_faces(Steps& marked, const std::vector<Slope>& slopes, double least_run, int below,
                  int above) const {
    constexpr double least_area = 0.5;  // mm² within a layer: less is not worth a line.
    const int half = steps(usual_) / 2;
    for (int step = limits_.first_layer / 2; step < top_; ++step) {
      if (area_beyond(slopes, least_run, step, step + 1) > 1e-6 &&
          area_beyond(slopes, least_run, std::max(1, step - half), step + half + 1) >= least_area)
        mark(marked, step - below, step + above + 1);
    }
  }
  void mark(Steps& marked, int from, int to) const {
    for (int step = std::max(from, limits_.first_layer); step < std::min(to, top_); ++step)
      marked[step] = true;
  }

  /// A requirement for each run of marked steps, against the present thickness there.
  void add_runs(const Steps& marked, Thickness rule, const std::string& what) {
    for (int from = 0, to = 0; from < top_; from = to) {
      while (to < top_ && marked[to] == marked[from] && thickness_[to] == thickness_[from]) ++to;
      if (!marked[from]) continue;
      const ThicknessRange range{from, to, thickness_[from],
                                 rule == Thickness::same ? thickness_[from] : limits_.thickest()};
      requirements_.push_back({what, {{{}, {range}}}});
    }
  }

  void add_bridges() {
    Steps marked(top_);
    for (const ObjectShape& shape : shapes_) {
      const PrintSettings& print = shape.object->print;
      const double width = print.pace.outer.width;
      const bool is_supported = print.supports.kind != Supports::Kind::none;
      // Without a gap, the layer on supports is no round strand even where bridges are.
      if (print.has_thin_bridges || (is_supported && print.supports.gap == 0)) {
        // A line hangs in the air where a layer steps out by more than its width. A ceiling in the
        // upper half of a layer is bridged by the next one.
        mark_faces(marked, shape.floors, width / usual_, 0, limits_.thickest() / 2);
      }
      if (!print.has_thin_inner_bridges || print.top.layers == 0 || print.infill == 0 ||
          print.infill == 1)
        continue;
      const int least = steps(slicegraph::thickness_of(print.top, z_, false));
      const int most = std::max(least + limits_.thickest(), print.top.layers * limits_.thickest());
      mark_faces(marked, shape.roofs, print.walls * width / limits_.height(least), most,
                 steps(usual_) - least);
    }
    add_runs(marked, Thickness::at_least, "the thickness of its bridges");
  }

  void add_support_gaps() {
    Steps marked(top_);
    for (const ObjectShape& shape : shapes_) {
      const PrintSettings& print = shape.object->print;
      const Supports& supports = print.supports;
      const double least_run = supported_run(print, limits_.height(limits_.thickest()));
      // Without an angle, the thickness decides which faces get supports.
      if (!supports.least_run && supports.are_automatic)
        mark_faces(marked, shape.floors, least_run, 0, 0);
      const bool snaps =
          supports.share_layers || (group_.has_tower && project_.layout() == Layout::bambu);
      if (!snaps || supports.gap == 0) continue;
      const int gap = steps(supports.gap + usual_ / 2);
      mark_faces(marked, shape.floors, least_run, gap, 0);
      for (int step = 0; step < shape.top(); ++step) {
        if (shape.landings[step]) mark(marked, step, step + gap);
      }
    }
    add_runs(marked, Thickness::same, "its supports and their gap");
  }

  void add_paint() {
    Steps marked(top_);
    for (const ObjectShape& shape : shapes_) {
      if (!shape.object->is_painted) continue;
      const PrintSettings& print = shape.object->print;
      const int top_depth = steps(print.top_paint_layers * usual_);
      const int bottom_depth = steps(print.bottom_paint_layers * usual_);
      // On steeper faces the colour of the wall reaches deeper than that of the top.
      constexpr double least_run = 1;
      Steps near(top_);
      mark_faces(near, shape.roofs, least_run, top_depth - 1, 0);
      mark_faces(near, shape.floors, least_run, 0, bottom_depth - 1);
      mark(near, 0, bottom_depth);
      for (const auto& [filament, spans] : shape.object->filament_spans) {
        if (filament == shape.object->filament) continue;
        for (const HeightSpan& span : spans) {
          const int to = std::min(top_, steps(group_.rules.planned(span.to)) + bottom_depth);
          for (int step = std::max(0, steps(group_.rules.planned(span.from)) - top_depth);
               step < to; ++step)
            marked[step] = marked[step] || near[step];
        }
      }
    }
    add_runs(marked, Thickness::at_least, "the depth of its painted colours");
  }

  /// Thinner layers would change filament more often, and purge more.
  void add_purges() {
    if (!group_.changes_filament) return;
    std::vector<const ObjectShape*> all;
    all.reserve(shapes_.size());
    for (const ObjectShape& shape : shapes_) all.push_back(&shape);
    const std::vector<int> changes = changes_by_step(all, group_.rules, limits_.z_step, top_);
    Steps marked(top_);
    for (int step = limits_.first_layer; step < top_; ++step) marked[step] = changes[step] > 0;
    // A tower is as deep as the purge needs in the thinnest layer that has one.
    for (const ProjectObject* object : group_.objects) {
      for (const auto& [filament, spans] : object->filament_spans) {
        for (const HeightSpan& span : spans) {
          for (const double z : {span.from, span.to}) {
            const int level = steps(group_.rules.planned(z));
            if (group_.has_tower) mark(marked, level, level + limits_.thickest() / 2);
          }
        }
      }
    }
    add_runs(marked, Thickness::at_least, "the number of its changes of filament");
  }

  [[nodiscard]] std::vector<int> boundaries() const {
    std::vector<double> heights;
    for (const ProjectObject* object : group_.objects) {
      if (object->print.ends_at_top) heights.push_back(object->top);
    }
    std::ranges::copy(boundaries_of_filaments(group_), std::back_inserter(heights));
    for (const ProjectObject::HeightRange& range : group_.objects.front()->ranges) {
      if (range.layer.value_or(usual_) != usual_)
        heights.insert(heights.end(), {range.from, range.to});
    }
    std::vector<int> levels;
    for (const double z : heights) {
      const int level = steps(std::clamp(group_.rules.planned(z), 0.0, z_.back()));
      if (level > limits_.first_layer && level < top_) levels.push_back(level);
    }
    return levels;
  }

  const Project& project_;
  const PlateGroup& group_;
  const std::vector<ObjectShape>& shapes_;
  const Limits& limits_;
  int top_;
  std::vector<double> z_;  ///< The present boundaries.
  double usual_;
  std::vector<int> thickness_;  ///< Of the present layer through each step.
  std::vector<Requirement> requirements_;
};

}  // namespace

Requirements requirements_of(const Project& project, const PlateGroup& group, const Mesh& mesh,
                             const Limits& limits) {
  return Finder(project, group, shapes_of(group, mesh, limits.z_step), fitted_to(mesh, limits))
      .find();
}

}  // namespace slicegraph
