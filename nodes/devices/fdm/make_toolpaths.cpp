#include "fdm/make_toolpaths.hpp"

#include <numeric>

#include "data/plan_figures.hpp"
#include "fdm/adhesion.hpp"
#include "fdm/choose_slabs.hpp"
#include "fdm/follow_surface.hpp"
#include "fdm/infill.hpp"
#include "fdm/nozzle.hpp"
#include "fdm/overhangs.hpp"
#include "fdm/route.hpp"
#include "fdm/shells.hpp"
#include "fdm/supports/support_paths.hpp"
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "solve/policy/other_solvers.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "write/printable.hpp"

namespace slicegraph {
namespace {

Region in_any_layer(const std::vector<Region>& regions, int first, int last) {
  Region all = regions[last];
  for (int layer = first; layer < last; ++layer) {
    if (!regions[layer].empty()) all = unite(all, regions[layer]);
  }
  return all;
}

/// The tolerance in mm to which outlines are simplified for walls.
constexpr double fine = 0.008;

class PathMaker {
 public:
  PathMaker(const Layers& layers, const Motion& onto_bed, const PathSources& sources,
            const PathSettings& settings)
      : plan_(layers.plan),
        settings_(settings),
        cuts_(sources.cuts),
        count_(plan_.layer_count()),
        outlines_(count_),
        rough_(count_ + 1),
        laid_(count_),
        work_(count_),
        slabs_(count_ + 1) {
    for_each_layer(count_, no_progress, [&](int layer) {
      outlines_[layer] = thinned(moved(layers.regions[layer], onto_bed), fine);
      rough_[layer] = thinned(outlines_[layer], stack_tolerance);
    });
    steps_ = outline_steps(rough_, settings.line_width / 4);
    std::iota(slabs_.begin(), slabs_.end(), 0);
    if (settings.core_layer > 0) slabs_ = choose_slabs(outlines_, plan_, settings);
    if (settings.follows_surface) surface_.emplace(*sources.mesh, onto_bed, plan_, settings);
  }

  [[nodiscard]] const std::vector<int>& slabs() const { return slabs_; }
  /// All that stands on the bed.
  [[nodiscard]] Region first_outline() const {
    return supports_.empty() || supports_.front().first > 0
               ? outlines_.front()
               : unite(outlines_.front(), supports_.front().region);
  }
  /// Whether a layer has outlines of its own that got no line.
  [[nodiscard]] bool is_too_fine(int layer, const Toolpaths& result) const {
    return result.layers[layer].empty() && (!laid_[layer].empty() || outlines_[layer].empty());
  }

  void make_supports(const Rect& bed, const Motion& from_corner) {
    const OutlineStack part{rough_, steps_, plan_.heights(), from_corner};
    undersides_ = settings_.supports.are_on() ? undersides_to_hold(part, settings_)
                                              : std::vector<Region>(count_);
    supports_ = support_layers(part, undersides_, settings_);
    support_paths_ = support_paths(supports_, plan_, bed, settings_);
  }

  void make_walls(const Progress& progress) {
    for_each_layer(static_cast<int>(slabs_.size()) - 1, progress, [&](int slab) {
      for (const auto& passes :
           cut_islands(outlines_, plan_, slabs_[slab], slabs_[slab + 1], cuts_)) {
        lay_slab(passes, context(), work_);
        for (const Pass& pass : passes) append(laid_[pass.last], pass.outline);
      }
    });
  }

  void make_infill(const Progress& progress) {
    const std::vector<Region> deep = deep_parts(rough_, plan_, settings_);
    const std::vector<Region> ledges = ledges_in_reach(rough_, steps_, plan_, settings_);
    const std::vector<int> groups = infill_groups(plan_, slabs_, settings_);
    std::vector<Region> sparse(count_);
    infill_.resize(count_);
    for_each_layer(static_cast<int>(slabs_.size()) - 1, progress, [&](int slab) {
      for (int layer = slabs_[slab]; layer < slabs_[slab + 1]; ++layer) {
        infill_[layer] = std::move(work_[layer].infill);
        for (const auto& [region, first, is_solid] : work_[layer].fillings) {
          Region hidden = is_solid ? Region() : deep[layer];
          for (int below = first; below < layer; ++below) hidden = intersect(hidden, deep[below]);
          const Region under_ledges = in_any_layer(ledges, first, layer);
          const Surroundings around{first > 0 ? &rough_[first - 1] : nullptr, rough_[layer + 1],
                                    hidden, under_ledges, first > 0 ? groups[first - 1] : -1};
          const Region rest = add_solid_infill(thinned(region, 2 * fine), around,
                                               thickness(first, layer), settings_, infill_[layer]);
          for (int own = first; own <= layer && !is_solid; ++own) append(sparse[own], rest);
        }
      }
    });
    add_sparse_infill(sparse, plan_, groups, settings_, infill_);
  }

  /// Puts a layer's lines in order, and tells how well the layer below supports it.
  Footing finish(int layer, std::vector<Toolpath> helpers, std::vector<Toolpath>& paths) {
    std::ranges::move(support_paths_[layer], std::back_inserter(helpers));
    const std::vector<Region> parts = islands(laid_[layer]);
    const Region* below = layer > 0 ? &outlines_[layer - 1] : nullptr;
    paths = route(parts, std::move(helpers), std::move(work_[layer].walls),
                  std::move(infill_[layer]), thickness(layer, layer), below);
    if (below == nullptr || parts.empty()) return {};
    strengthen_spans(paths, *below, settings_);
    const SupportSettings& supports = settings_.supports;
    rest_on_supports(paths, supports_under(layer, supports.gap + settings_.nozzle),
                     thickness(layer, layer), supports.side_gap);
    if (surface_) follow_surface(paths, layer, context());
    const double rise = (thickness(layer - 1, layer - 1) + thickness(layer, layer)) / 2;
    if (!settings_.supports.are_on()) return footing_of(parts, *below, rise, settings_);
    if (undersides_[layer].empty()) return {};
    return {.has_loose_island = footing_of(parts, *below, rise, settings_).has_loose_island &&
                                is_any_left_loose(parts, layer, rise)};
  }

 private:
  /// Those that end no more than `depth` below a layer, or reach it. They overlap.
  [[nodiscard]] Region supports_under(int layer, double depth) const {
    Region found;
    const auto after = std::ranges::upper_bound(supports_, layer, {}, &SupportLayer::first);
    for (auto each = std::reverse_iterator(after);
         each != supports_.rend() && plan_.z(each->last + 1) >= plan_.z(layer) - depth; ++each)
      append(found, each->region);
    return found;
  }

  /// Whether an island has neither a support, the part nor the bed a little below it.
  [[nodiscard]] bool is_any_left_loose(const std::vector<Region>& parts, int layer,
                                       double rise) const {
    const double lowest = plan_.z(layer) - 2 * settings_.supports.gap - 2 * settings_.nozzle;
    if (lowest <= 0) return false;
    Region near = supports_under(layer, plan_.z(layer) - lowest);
    for (int below = layer - 1; plan_.z(below + 1) > lowest; --below) append(near, rough_[below]);
    return footing_of(parts, unite(near), rise, settings_).has_loose_island;
  }

  [[nodiscard]] double thickness(int first, int last) const {
    return plan_.limits.height(plan_.levels[last + 1] - plan_.levels[first]);
  }
  [[nodiscard]] SlabContext context() const {
    return {plan_, settings_, outlines_, surface_ ? &*surface_ : nullptr};
  }

  const Plan& plan_;
  const PathSettings& settings_;
  const CutTerms* cuts_;
  int count_;
  std::vector<Region> outlines_;
  std::vector<Region> rough_;
  std::vector<OutlineStep> steps_;
  std::vector<Region> undersides_;
  std::vector<SupportLayer> supports_;
  std::vector<std::vector<Toolpath>> support_paths_;
  std::vector<Region> laid_;  ///< The outlines that each layer lays, less islands that skip it.
  std::vector<LayerWork> work_;
  std::vector<std::vector<Toolpath>> infill_;
  std::vector<int> slabs_;
  std::optional<TopSurface> surface_;
};

void require_room_for_core(const Plan& plan, const PathSettings& settings) {
  if (settings.core_layer == 0 || plan.layer_count() < 2) return;
  int thinnest = plan.thickness(1);
  for (int layer = 2; layer < plan.layer_count(); ++layer)
    thinnest = std::min(thinnest, plan.thickness(layer));
  // An optimal solver may prefer one thick layer to a slab, so its limits count, and not its
  // layers.
  if (heeds_steady(plan)) thinnest = plan.limits.thinnest();
  require_core_suits(settings.core_layer, plan.limits.height(thinnest), settings.nozzle);
}

}  // namespace

Toolpaths make_toolpaths(const Layers& layers, const Rect& bed, const PathSources& sources,
                         const PathSettings& settings, std::vector<std::string>& warnings,
                         const Progress& progress) {
  const Plan& plan = layers.plan;
  const int count = plan.layer_count();
  const std::string part = sources.mesh != nullptr ? sources.mesh->name() : "the part";
  require_layable(plan, settings.nozzle);
  require_room_for_core(plan, settings);
  const auto stage = [&](int index) -> Progress {
    return [&progress, index](double share) { progress((index + share) / 3); };
  };
  const Rect covered = bounds(layers);
  const Motion centring = onto_bed(covered, bed, part, warnings);
  PathMaker maker(layers, centring, sources, settings);
  const Vec2 corner = covered.min;
  maker.make_supports(bed, from_corner_of(sources.mesh != nullptr ? sources.mesh->bounds()
                                                                  : Box{{corner.x, corner.y, 0}},
                                          centring));
  const Region on_bed = maker.first_outline();
  if (area(on_bed) < settings.nozzle * settings.nozzle / 16) {
    throw infeasible(
        "{} has next to nothing on the bed in its first layer; turn it with up, or give "
        "supports=everywhere with a smaller max_overhang",
        part);
  }
  maker.make_walls(stage(0));
  maker.make_infill(stage(1));
  const std::vector<Toolpath> skirt =
      skirt_or_brim(on_bed, plan.limits.height(plan.thickness(0)), bed, settings, warnings);
  Toolpaths result{plan,
                   bed,
                   std::vector<std::vector<Toolpath>>(count),
                   settings.core_layer > 0 ? maker.slabs() : std::vector<int>(),
                   centring.x_axis.y != 0,
                   centring.shift};
  std::vector<Footing> footings(count);
  for_each_layer(count, stage(2), [&](int layer) {
    footings[layer] =
        maker.finish(layer, layer == 0 ? skirt : std::vector<Toolpath>(), result.layers[layer]);
  });

  std::vector<int> too_fine;
  for (int layer = 0; layer < count; ++layer) {
    if (maker.is_too_fine(layer, result) && !layers.regions[layer].empty())
      too_fine.push_back(layer);
  }
  if (!too_fine.empty()) {
    warnings.push_back(fmt::format("nothing in {} is large enough for nozzle={}",
                                   describe_layers(plan, too_fine), show(settings.nozzle)));
  }
  std::ranges::move(describe_footings(footings, plan, settings), std::back_inserter(warnings));
  return result;
}

}  // namespace slicegraph
