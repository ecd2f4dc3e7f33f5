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
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "solve/policy/other_solvers.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "write/printable.hpp"

namespace slicegraph {
namespace {

/// The tolerances in mm to which outlines are simplified: for walls, and for finding solid infill.
constexpr double fine = 0.008;
constexpr double coarse = 0.04;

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
      rough_[layer] = thinned(outlines_[layer], coarse);
    });
    std::iota(slabs_.begin(), slabs_.end(), 0);
    if (settings.core_layer > 0) slabs_ = choose_slabs(outlines_, plan_, settings);
    if (settings.follows_surface) surface_.emplace(*sources.mesh, onto_bed, plan_, settings);
  }

  [[nodiscard]] const std::vector<int>& slabs() const { return slabs_; }
  [[nodiscard]] const Region& first_outline() const { return outlines_.front(); }
  /// Whether a layer has outlines of its own that got no line.
  [[nodiscard]] bool is_too_fine(int layer, const Toolpaths& result) const {
    return result.layers[layer].empty() && (!laid_[layer].empty() || outlines_[layer].empty());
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
    const std::vector<int> groups = infill_groups(plan_, slabs_, settings_);
    std::vector<Region> sparse(count_);
    infill_.resize(count_);
    for_each_layer(static_cast<int>(slabs_.size()) - 1, progress, [&](int slab) {
      for (int layer = slabs_[slab]; layer < slabs_[slab + 1]; ++layer) {
        infill_[layer] = std::move(work_[layer].infill);
        for (const auto& [region, first, is_solid] : work_[layer].fillings) {
          Region hidden = is_solid ? Region() : deep[layer];
          for (int below = first; below < layer; ++below) hidden = intersect(hidden, deep[below]);
          const Surroundings around{first > 0 ? &rough_[first - 1] : nullptr, rough_[layer + 1],
                                    hidden, first > 0 ? groups[first - 1] : -1};
          const Region rest = add_solid_infill(thinned(region, 2 * fine), around,
                                               thickness(first, layer), settings_, infill_[layer]);
          for (int own = first; own <= layer && !is_solid; ++own) append(sparse[own], rest);
        }
      }
    });
    add_sparse_infill(sparse, plan_, groups, settings_, infill_);
  }

  /// Puts a layer's lines in order, and tells how well the layer below supports it.
  Footing finish(int layer, std::vector<Toolpath> skirt, std::vector<Toolpath>& paths) {
    const std::vector<Region> parts = islands(laid_[layer]);
    if (parts.empty()) return {};
    const Region* below = layer > 0 ? &outlines_[layer - 1] : nullptr;
    paths = route(parts, std::move(skirt), std::move(work_[layer].walls), std::move(infill_[layer]),
                  thickness(layer, layer), below);
    if (below == nullptr) return {};
    strengthen_spans(paths, *below, settings_);
    if (surface_) follow_surface(paths, layer, context());
    return footing_of(parts, *below,
                      (thickness(layer - 1, layer - 1) + thickness(layer, layer)) / 2, settings_);
  }

 private:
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
  if (area(layers.regions[0]) < settings.nozzle * settings.nozzle / 16) {
    throw infeasible(
        "{} has next to nothing on the bed in its first layer; turn it with up, or use the "
        "handoff pipeline for supports",
        part);
  }
  const Motion centring = onto_bed(bounds(layers), bed, part, warnings);

  PathMaker maker(layers, centring, sources, settings);
  maker.make_walls(stage(0));
  maker.make_infill(stage(1));
  const std::vector<Toolpath> skirt = skirt_or_brim(
      maker.first_outline(), plan.limits.height(plan.thickness(0)), bed, settings, warnings);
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
