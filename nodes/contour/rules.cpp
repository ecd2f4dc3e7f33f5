#include "contour/rules.hpp"

#include <optional>

#include "contour/best_contour.hpp"
#include "contour/branches.hpp"
#include "contour/distance_error.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "geometry/raster.hpp"
#include "geometry/simple_region.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Offers a section, unless a few of its triangles already show that it loses.
bool try_section(BestContour& incumbent, const LayeredMesh& layered, int layer, double share) {
  if (incumbent.is_optimal()) return false;
  const Cut cut = layered.cut(layer, share);
  return !incumbent.rules_out(layered, layer, cut) &&
         incumbent.offer(made_simple(layered.rings(layered.segments(layer, cut), cut)));
}

/// Tries heights an eighth of the layer apart, and then closer ones around the best.
template <class Enter>
void try_heights(Enter enter) {
  double best = 0.5;
  for (const double share : {0.375, 0.625, 0.25, 0.75, 0.125, 0.875, 0.0, 1.0}) {
    if (enter(share)) best = share;
  }
  for (const double step : {1.0 / 16, 1.0 / 32}) {
    for (const double share : {best - step, best + step}) {
      if (share > 0 && share < 1 && enter(share)) best = share;
    }
  }
}

/// The volume error of a section is its difference from all the others, summed over the height.
Region least_volume_section(const LayeredMesh& layered, int layer) {
  constexpr std::size_t count = 15;
  constexpr int rows = 1000;
  const Box& box = layered.bounds();
  const double pixel = std::max(box.size().x, box.size().y) / rows;
  const PixelGrid grid{box.min.x, box.min.y, pixel, rows, rows};
  std::vector<Region> sections;
  std::vector<Mask> masks;
  std::array<std::int64_t, count> errors{};
  for (std::size_t i = 0; i < count; ++i) {
    sections.push_back(layered.section(layer, (static_cast<double>(i) + 0.5) / count));
    masks.push_back(rasterize(sections.back(), grid));
    for (std::size_t j = 0; j < i; ++j) {
      for_each_stretch<std::uint8_t, std::uint8_t>(
          masks[i], masks[j], [&](int, int begin, int end, const auto* a, const auto* b) {
            if (a != nullptr && b != nullptr) return;
            errors[i] += end - begin;
            errors[j] += end - begin;
          });
    }
  }
  const std::size_t best = std::ranges::min_element(errors) - errors.begin();
  return sections[errors[best] < errors[count / 2] ? best : count / 2];
}

/// The shadow, with the middle section in place of each part that is mostly a level face; nothing
/// if there is no such part. Half a level face would stand out as a step that the part does not
/// have.
std::optional<Shadow> with_level_faces_kept(const LayeredMesh& layered, int layer,
                                            const Shadow& shadow, const Region& middle) {
  const Region level = level_faces(layered, layer);
  if (level.empty()) return std::nullopt;
  Region kept;
  for (const Region& part : islands(subtract(shadow.outer, shadow.inner))) {
    if (2 * area(intersect(part, level)) > area(part)) append(kept, part);
  }
  if (kept.empty()) return std::nullopt;
  kept = offset(kept, 4 * grid_step);
  const Region within = intersect(middle, kept);
  const auto replaced = [&](const Region& region) {
    return without_slivers(unite(subtract(region, kept), offset(within, grid_step)), 8 * grid_step);
  };
  return Shadow{replaced(shadow.outer), replaced(shadow.inner)};
}

void try_medial_axes(BestContour& incumbent, const Shadow& shadow, double thickness, bool refine) {
  constexpr double most_sites = 40'000;
  constexpr double fewest_sites = 400;
  const double around = perimeter(shadow.outer) + perimeter(shadow.inner);
  const double spacing =
      std::max({std::min(thickness, around / fewest_sites), around / most_sites, 20 * grid_step});
  // The axis is made from boundaries that are thinned by this much, so it cannot gain less.
  const double least_gain = spacing / 100;
  if (incumbent.is_optimal(least_gain)) return;
  const Voronoi diagram(sites_around(shadow, spacing));
  if (diagram.faces.empty()) return;
  const Region axis = diagram.axis();
  const Branches branches(diagram, axis, spacing);
  const auto axis_for = [&](double reach) {
    return thinned(diagram.with(branches.sites_for(reach)).axis(), spacing / 200);
  };
  const Region plain = branches.has_caps() ? axis_for(Rect::far) : thinned(axis, spacing / 200);
  std::optional<Region> clamped_plain;
  if (!incumbent.rules_out_clamped(plain))
    incumbent.offer(*(clamped_plain = shadow.clamped(plain)));
  if (!refine) return;
  // Further loops could lower the error at will, without making a better part.
  const auto has_further_loops = [&](const Region& contour) {
    if (contour.size() <= std::max(shadow.outer.size(), shadow.inner.size())) return false;
    if (!clamped_plain) clamped_plain = shadow.clamped(plain);
    return contour.size() > clamped_plain->size();
  };
  // The mildest change comes first, so that it wins a tie.
  for (const double slack : {2.0, 1.4, 1.02}) {
    const double reach = spacing + slack * (branches.least_reach() - spacing);
    if (reach >= branches.reach() || incumbent.is_optimal(least_gain)) continue;
    const Region branched = axis_for(reach);
    if (incumbent.rules_out_clamped(branched)) continue;
    Region refined = shadow.clamped(branched);
    if (!has_further_loops(refined)) incumbent.offer(std::move(refined));
  }
}

Region least_distance_section(const LayeredMesh& layered, int layer) {
  const Shadow shadow = shadow_of(layered, layer);
  BestContour incumbent(shadow, layered.section(layer, 0.5));
  try_heights([&](double share) { return try_section(incumbent, layered, layer, share); });
  return incumbent.best();
}

Region best_medial_contour(const LayeredMesh& layered, int layer, bool refine) {
  Region middle = layered.section(layer, 0.5);
  const Shadow whole = shadow_of(layered, layer);
  const std::optional<Shadow> levelled = with_level_faces_kept(layered, layer, whole, middle);
  const Shadow& shadow = levelled ? *levelled : whole;

  BestContour incumbent(shadow, middle);
  if (incumbent.is_optimal()) return middle;
  try_heights([&](double share) {
    return levelled ? !incumbent.is_optimal() &&
                          incumbent.offer(shadow.clamped(layered.section(layer, share)))
                    : try_section(incumbent, layered, layer, share);
  });
  const Plan& plan = layered.plan();
  try_medial_axes(incumbent, shadow, plan.limits.height(plan.thickness(layer)), refine);
  if (!levelled) return incumbent.best();
  const DistanceError measure(whole);
  const auto error_of = [&](const Region& contour) {
    return measure.of(visible_contour(layered, layer, contour));
  };
  return error_of(incumbent.best()) <= error_of(middle) ? incumbent.best() : middle;
}

}  // namespace

ContourRuleFunction section_at(double share) {
  return [share](const LayeredMesh& layered, int layer) { return layered.section(layer, share); };
}

ContourRuleFunction best_section(ContourError least) {
  return least == ContourError::distance ? least_distance_section : least_volume_section;
}

ContourRuleFunction medial_contour(bool refine) {
  return [refine](const LayeredMesh& layered, int layer) {
    return best_medial_contour(layered, layer, refine);
  };
}

ContourRuleFunction rule_named(std::string_view name) {
  constexpr std::string_view family = "contour.";
  std::string word = lower(trim(name));
  if (word.starts_with(family)) word.erase(0, family.size());
  if (word == "medial") return medial_contour(true);
  if (word == "best_height") return best_section(ContourError::distance);
  if (word == "bottom") return section_at(0);
  if (word == "middle") return section_at(0.5);
  return word == "top" ? section_at(1) : ContourRuleFunction();
}

}  // namespace slicegraph
