#include "estimate/built_error.hpp"

#include <numbers>

#include "data/derived_costs.hpp"
#include "geometry/bed.hpp"
#include "geometry/facets.hpp"
#include "metric/edge_error.hpp"

namespace slicegraph {
namespace {

class ErrorAsSliced : public CostView {
 public:
  ErrorAsSliced(CostPtr stairs, CostPtr edges, double inset, double fixed)
      : CostView(CostInfo::of_volume("built_volume", CostInfo::Quantity::built_volume_error),
                 std::move(stairs)),
        edges_(std::move(edges)),
        inset_(inset),
        fixed_(fixed) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    // A half circle that touches the outline lies this share of its thickness inside, on average.
    constexpr double touching = (1 - std::numbers::pi / 4) / 2;
    static const double centred = edge_deviation(0, 2);
    base_->row(start, thinnest, errors);
    RowBuffer buffer;
    const auto edges = buffer.read(*edges_, start, thinnest, errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const double thickness = (thinnest + static_cast<int>(i)) * z_step();
      errors[i] += edges[i] * std::max(1.0, std::abs(touching + inset_ / thickness) / centred) +
                   (start <= 0 ? fixed_ : 0);
    }
  }
  [[nodiscard]] const SliceCost& unbounded() const override { return *this; }

 private:
  CostPtr edges_;
  double inset_;  ///< How much further inside the walls lie, in mm.
  double fixed_;
};

/// Without a shell, sparse infill shows as deep as `simulate` looks.
double open_faces_of(const ProjectObject& object) {
  constexpr double seen_depth = 1;
  double volume = 0;
  for (const BuildItem::Part& part : object.items.front()->parts) {
    if (!object.unreadable.empty() ||
        (part.role != PartRole::solid && part.role != PartRole::modifier))
      continue;
    const PrintSettings print =
        print_settings(object.settings.with(part.overrides), object.filament);
    const double depth =
        seen_depth * ((print.top.layers == 0 ? 1 : 0) + (print.bottom.layers == 0 ? 1 : 0));
    // Of a part's box, about half is within its walls.
    const Vec3 size = part.box.size();
    volume +=
        size.x * size.y / 2 * std::min(depth, std::min(size.z, object.top)) * (1 - print.infill);
  }
  return volume;
}

double fixed_error(const Mesh& mesh, double first_layer, const Finish& finish) {
  double outline = 0;
  double ceilings = 0;
  for (std::size_t triangle = 0; triangle < mesh.triangles().size(); ++triangle) {
    const Facet facet = facet_of(mesh, triangle);
    constexpr double gentle = 0.97;
    if (facet.normal.z < -gentle && facet.corners[1].z > first_layer) ceilings += facet.area;
    if (facet.corners[0].z < first_layer && std::abs(facet.normal.z) < gentle)
      outline += facet.area * share_below(facet, first_layer) / first_layer;
  }
  // In mm, as measured in the G-code of real projects: the strands of a bridge leave grooves.
  constexpr double under_ceilings = 0.005;
  return outline * first_layer * finish.elephant_foot +
         ceilings * (under_ceilings + finish.bridge_sag * std::numbers::pi / 4);
}

}  // namespace

CostPtr error_as_sliced(CostPtr stairs, CostPtr edges, const Mesh& mesh, const Limits& limits,
                        const PlateGroup* group) {
  const bool is_known = group != nullptr && group->objects.front()->settings.are_saved();
  const Finish finish =
      is_known ? group->objects.front()->print.finish : Finish{.elephant_foot = 0.15};
  double fixed = fixed_error(
      mesh, limits.first_layer > 0 ? limits.height(limits.first_layer) : ordinary_layer, finish);
  for (std::size_t i = 0; is_known && i < group->objects.size(); ++i) {
    const auto is_planned = [&](const BuildItem* item) {
      return group->plates.contains(item->plate);
    };
    fixed += static_cast<double>(std::ranges::count_if(group->objects[i]->items, is_planned)) *
             open_faces_of(*group->objects[i]);
  }
  return std::make_shared<ErrorAsSliced>(std::move(stairs), std::move(edges), finish.wall_inset,
                                         fixed);
}

}  // namespace slicegraph
