#include "fdm/skin_and_core.hpp"

#include "fdm/widen_wall.hpp"
#include "geometry/clipping.hpp"

namespace slicegraph {
namespace {

/// The tolerance in mm of simplification, so that nearly equal outlines leave no tiny edges.
constexpr double fringe = 0.004;

/// The morphological opening: without what is narrower than `width`.
Region opened(const Region& region, double width) {
  const Region middle = thinned(grown(without_slivers(region, width / 50), -width / 2), fringe);
  return grown(middle, width / 2);
}

class SlabBuilder {
 public:
  SlabBuilder(const SlabContext& context, std::vector<LayerWork>& work)
      : context_(context), settings_(context.settings), work_(work) {}

  void lay_whole(const Pass& pass) {
    const bool may_have_treads = settings_.perimeters > 0 && is_followed(pass);
    Walls outer = (may_have_treads ? outer_wall_of(pass.outline, thickness(pass), settings_)
                                   : walls_of(pass.outline, thickness(pass), settings_));
    if (!may_have_treads) return add(std::move(outer), pass, false);
    const Region treads = treads_of(open_part(outer.inside, pass), pass);
    const Region rest = treads.empty() ? outer.inside : subtract(outer.inside, treads);
    work_[pass.last].walls.add(std::move(outer));
    add(walls_of(rest, thickness(pass), settings_, 1), pass, false);
    lay_treads(treads, pass);
  }

  void lay_split(const std::vector<Pass>& passes) {
    std::vector<Walls> skins;
    Region core;
    for (const Pass& pass : passes) {
      skins.push_back(outer_wall_of(pass.outline, thickness(pass), settings_));
      core = skins.size() == 1 ? skins[0].inside : intersect(core, skins.back().inside);
    }
    const Pass whole{{}, passes.front().first, passes.back().last};
    if (const Region open = open_part(core, whole); !open.empty()) core = subtract(core, open);
    // A line that is narrower than it is thick does not stay where it is laid.
    core = opened(thinned(core, fringe), std::min(thickness(whole), settings_.line_width));
    const Region within_reach = grown(core, widest_closable_gap(settings_));
    for (std::size_t i = 0; i < passes.size(); ++i)
      lay_skin(std::move(skins[i]), passes[i], core, within_reach);
    add(walls_of(core, thickness(whole), settings_, 1), whole, false);
  }

 private:
  [[nodiscard]] double thickness(const Pass& pass) const {
    const Plan& plan = context_.plan;
    return plan.limits.height(plan.levels[pass.last + 1] - plan.levels[pass.first]);
  }
  [[nodiscard]] bool is_followed(const Pass& pass) const {
    return context_.surface != nullptr && pass.first == pass.last &&
           context_.surface->reaches(pass.last);
  }

  void add(Walls walls, const Pass& pass, bool is_solid) {
    LayerWork& work = work_[pass.last];
    if (!walls.inside.empty())
      work.fillings.push_back({std::move(walls.inside), pass.first, is_solid});
    work.walls.add(std::move(walls));
  }

  /// The part of a region that the next layer does not cover, and that has room for a line.
  [[nodiscard]] Region open_part(const Region& region, const Pass& pass) const {
    const auto next = static_cast<std::size_t>(pass.last) + 1;
    return opened(
        next < context_.outlines.size() ? subtract(region, context_.outlines[next]) : region,
        settings_.line_width / 2);
  }

  /// Those of the open pieces over which the surface leaves the top of the layer.
  [[nodiscard]] Region treads_of(const Region& open, const Pass& pass) const {
    const auto moves = [&](const Vec2& point) {
      return std::abs(context_.surface->rise_at(point, pass.last).value_or(0)) >= least_rise;
    };
    Region treads;
    for (const Region& piece : open.empty() ? std::vector<Region>() : islands(open)) {
      if (moves(point_inside(piece)) || std::ranges::any_of(piece.front(), moves))
        append(treads, piece);
    }
    return treads;
  }

  void lay_treads(const Region& treads, const Pass& pass) {
    // Narrow lines follow a slope more closely. A tread too wide for these loops is all but level.
    constexpr double narrowing = 0.85;
    constexpr int most_loops = 5;
    PathSettings fine = settings_;
    fine.line_width = std::max(narrowing * settings_.line_width,
                               std::min(settings_.line_width, 0.9 * settings_.nozzle));
    fine.perimeters = 1 + most_loops;
    Walls walls = walls_of(treads, thickness(pass), fine, 1);
    walls.perimeters.push_back(std::move(walls.thin));
    for (std::vector<Toolpath>& lines : walls.perimeters) {
      for (Toolpath& line : lines) {
        line.role = Role::top_infill;
        work_[pass.last].infill.push_back(std::move(line));
      }
    }
    add({.inside = std::move(walls.inside)}, pass, true);
  }

  /// `within_reach` is the core, grown by as much as the outer perimeter can widen.
  void lay_skin(Walls skin, const Pass& pass, const Region& core, const Region& within_reach) {
    Region inner = core;
    const Region beyond = without_slivers(subtract(skin.inside, within_reach), fringe);
    if (!beyond.empty()) {
      const Region band = subtract(skin.inside, core);
      const Region treads = is_followed(pass) ? treads_of(open_part(band, pass), pass) : Region();
      Region wide = intersect(band, grown(beyond, widest_closable_gap(settings_) + 4 * fringe));
      if (!treads.empty()) wide = subtract(wide, treads);
      wide = without_slivers(thinned(wide, fringe), 4 * fringe);
      append(inner, wide);
      append(inner, treads);
      PathSettings looped = settings_;
      looped.perimeters = std::max(2, settings_.perimeters);
      add(walls_of(wide, thickness(pass), looped, 1), pass, true);
      lay_treads(treads, pass);
    }
    const EdgeTree edges(inner);
    for (Toolpath& loop : skin.perimeters.front()) widen_to_meet(loop, edges, settings_);
    work_[pass.last].walls.add(std::move(skin));
  }

  const SlabContext& context_;
  const PathSettings& settings_;
  std::vector<LayerWork>& work_;
};

}  // namespace

void lay_slab(const std::vector<Pass>& passes, const SlabContext& context,
              std::vector<LayerWork>& work) {
  SlabBuilder builder(context, work);
  if (passes.size() == 1) return builder.lay_whole(passes.front());
  builder.lay_split(passes);
}

}  // namespace slicegraph
