#include "exact/exact_section.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Pln.hxx>

#include "contour/all_layers.hpp"
#include "data/plan_figures.hpp"
#include "exact/face_tracer.hpp"
#include "exact/shapes.hpp"
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "geometry/simple_region.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// mm: well above the kernel's own tolerances, and well below any layer.
constexpr double hair = 2e-4;

/// The faces of a solid that reach above and below a height.
std::vector<std::size_t> faces_across(const PlacedSolid& placed, const Brep::Shapes::Solid& solid,
                                      double z) {
  std::vector<std::size_t> indices;
  for (std::size_t i = solid.first_face; i < solid.end_face; ++i) {
    if (placed.faces.all[i].bottom < z && placed.faces.all[i].top > z) indices.push_back(i);
  }
  return indices;
}

/// Calls `visit(face, edge)` for the curves in which some faces meet a level plane, by the kernel's
/// Boolean section. Returns whether that succeeded.
template <class Visit>
bool for_each_curve(const PlacedSolid& placed, const std::vector<std::size_t>& indices, double z,
                    Visit visit) {
  if (indices.empty()) return true;
  const std::vector<TopoDS_Face>& faces = placed.brep->shapes->faces;
  const BRep_Builder builder;
  TopoDS_Compound crossed;
  builder.MakeCompound(crossed);
  for (const std::size_t i : indices) builder.Add(crossed, faces[i]);
  const Vec3& rise = placed.placement.rows[2];
  try {
    BRepAlgoAPI_Section section(
        crossed, gp_Pln(rise.x, rise.y, rise.z, placed.placement.shift.z - z), false);
    section.SetNonDestructive(true);
    section.Build();
    if (!section.IsDone()) return false;
    for (TopExp_Explorer edge(section.Shape(), TopAbs_EDGE); edge.More(); edge.Next()) {
      TopoDS_Shape face;
      section.HasAncestorFaceOn1(edge.Current(), face);
      const auto index =
          std::ranges::find_if(indices, [&](std::size_t i) { return faces[i].IsSame(face); });
      if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
        visit(index == indices.end() ? std::nullopt : std::optional(*index),
              BRepAdaptor_Curve(TopoDS::Edge(edge.Current())));
    }
    return true;
  } catch (const Standard_Failure&) {
    return false;
  }
}

std::vector<gp_Pnt> points_along(const BRepAdaptor_Curve& curve, double deflection, int fewest) {
  constexpr double largest_turn = 0.4;  // Radians.
  const GCPnts_TangentialDeflection points(curve, largest_turn, deflection, fewest);
  std::vector<gp_Pnt> result;
  for (int i = 1; i <= points.NbPoints(); ++i) result.push_back(points.Value(i));
  return result;
}

/// Joins curves that run either way into rings, and turns those by how deeply they are nested.
std::optional<Region> closed_up(std::vector<Path> curves, double widest_gap) {
  Region rings;
  while (!curves.empty()) {
    Path ring = std::move(curves.back());
    curves.pop_back();
    while (true) {
      const auto gap_to = [&](const Path& path) {
        return std::min(length(path.front() - ring.back()), length(path.back() - ring.back()));
      };
      const auto next = std::ranges::min_element(curves, {}, gap_to);
      const double onwards = next == curves.end() ? Rect::far : gap_to(*next);
      const double back = length(ring.front() - ring.back());
      if (std::min(back, onwards) > widest_gap) return std::nullopt;
      if (back <= onwards) break;
      if (length(next->back() - ring.back()) < length(next->front() - ring.back()))
        std::ranges::reverse(*next);
      ring.insert(ring.end(), next->begin() + 1, next->end());
      curves.erase(next);
    }
    if (area(ring) < 0) std::ranges::reverse(ring);
    rings.push_back(std::move(ring));
  }
  const EdgeTree tree(rings);
  for (std::uint32_t i = 0; i < rings.size(); ++i) {
    // Where a wall is thinner than the chord error, rings cross. So several places vote.
    constexpr std::size_t voters = 9;
    Ring& ring = rings[i];
    std::size_t within = 0;
    for (std::size_t voter = 0; voter < voters; ++voter) {
      const std::size_t at = voter * (ring.size() - 1) / voters;
      within += tree.winding(midpoint(ring[at], ring[at + 1]), i) % 2;
    }
    if (2 * within > voters) std::ranges::reverse(ring);
  }
  return rings;
}

using Tracers = std::vector<std::optional<FaceTracer>>;

/// The faces that `tracers` lacks, or cannot cut, are left to the kernel.
std::optional<Region> section_at(const PlacedSolid& placed, const Tracers& tracers, double z,
                                 double chord_error, double widest_gap) {
  // Rounding to the grid takes its share of the error.
  const double own_error = 0.7 * chord_error;
  const double deflection = own_error / length(placed.placement.rows[2]);
  Region all;
  for (const Brep::Shapes::Solid& solid : placed.brep->shapes->solids) {
    std::vector<Path> curves;
    std::vector<std::size_t> left;
    for (const std::size_t face : faces_across(placed, solid, z)) {
      auto traced = tracers[face] ? tracers[face]->curves_at(z, own_error) : std::nullopt;
      if (traced && !traced->empty()) {
        std::ranges::move(*traced, std::back_inserter(curves));
      } else {
        left.push_back(face);
      }
    }
    const bool done = for_each_curve(
        placed, left, z, [&](std::optional<std::size_t>, const BRepAdaptor_Curve& curve) {
          Path& path = curves.emplace_back();
          for (const gp_Pnt& point : points_along(curve, deflection, 2)) {
            const Vec3 at = placed.placement(from_occt(point.XYZ()));
            path.push_back({at.x, at.y});
          }
        });
    const std::optional<Region> rings =
        done ? closed_up(std::move(curves), widest_gap) : std::nullopt;
    if (!rings) return std::nullopt;
    append(all, *rings);
  }
  return made_simple(all);
}

Region section_of_triangles(const LayeredMesh& layered, int layer, double z) {
  const Cut cut{std::clamp(z, layered.plan().z(layer) + hair, layered.plan().z(layer + 1))};
  return made_simple(layered.rings(layered.segments(layer, cut), cut));
}

/// The kernel can lose a whole loop without a word. The tessellation shows that, except near level
/// surfaces, so the section need only lie between those of the heights around it.
bool is_plausible(const Region& section, const LayeredMesh& layered, int layer, double z,
                  double deflection) {
  const auto at = [&](double height) { return section_of_triangles(layered, layer, height); };
  const Region same = at(z);
  const double difference = std::abs(area(section) - area(same));
  const double along_walls = 2 * deflection * (perimeter(same) + perimeter(section));
  if (difference <= along_walls) return true;
  const Region lower = at(z - 2 * deflection);
  const Region higher = at(z + 2 * deflection);
  const double leeway = area(unite(lower, higher)) - area(intersect(lower, higher)) + along_walls;
  return difference <= 2 * leeway + 0.01;
}

}  // namespace

std::vector<Region> exact_sections(const PlacedSolid& solid, const Plan& plan, double share,
                                   double chord_error, std::vector<std::string>& warnings,
                                   const Progress& progress, Sectioning method) {
  const LayeredMesh layered(solid.mesh(), plan, Rect::far);
  const double deflection = solid.brep->deflection * length(solid.placement.rows[2]);
  // How much lower, and across what gap. An edge may lie some µm off its faces, and where they are
  // nearly level, their sections then end far apart.
  constexpr double tight = 0.02;
  constexpr double loose = 0.2;
  constexpr std::array<std::pair<double, double>, 8> attempts{{{0, tight},
                                                               {0.001, tight},
                                                               {0.005, tight},
                                                               {0, loose},
                                                               {0.001, loose},
                                                               {0.005, loose},
                                                               {0.02, loose},
                                                               {0.05, loose}}};
  const Tracers none(solid.faces.all.size());
  Tracers tracers = none;
  if (method == Sectioning::traced) {
    parallel_for(tracers.size(), [&](std::size_t face) {
      tracers[face].emplace(solid.brep->shapes->faces[face], solid.placement, deflection);
    });
  }
  std::vector<Region> regions(plan.layer_count());
  std::vector<int> retried(plan.layer_count(), -1);
  std::vector<int> meshed = retried;
  for_each_layer(plan.layer_count(), progress, [&](int layer) {
    const double thickness = plan.z(layer + 1) - plan.z(layer);
    double z = std::min(plan.z(layer) + share * thickness, solid.height);
    const double rounding = std::min(plan.limits.z_step * 0.501, thickness / 4);
    const auto feature =
        std::ranges::lower_bound(solid.features, z - rounding, {}, &PeakFeature::z);
    if (feature != solid.features.end() && feature->z < z + hair)
      z = std::min(z, feature->z) - hair;
    const auto closes_by = [&](const Tracers& some,
                               std::span<const std::pair<double, double>> tries) {
      for (const auto& [lower, widest_gap] : tries) {
        const double tried = z - std::min(lower, thickness / 4);
        std::optional<Region> section = section_at(solid, some, tried, chord_error, widest_gap);
        if (!section || !is_plausible(*section, layered, layer, tried, deflection)) continue;
        regions[layer] = std::move(*section);
        retried[layer] = lower > 0 || widest_gap > tight ? layer : -1;
        return true;
      }
      return false;
    };
    // The kernel gets its chance at the very height before anything is tried lower.
    for (const std::span tries :
         {std::span(attempts).subspan(0, 1), std::span(attempts).subspan(1)}) {
      if ((method == Sectioning::traced && closes_by(tracers, tries)) || closes_by(none, tries))
        return;
    }
    regions[layer] = section_of_triangles(layered, layer, z);
    meshed[layer] = layer;
  });
  warnings = describe_losses(regions, layered);
  std::erase(retried, -1);
  if (!retried.empty()) {
    warnings.push_back(fmt::format(
        "the exact section of {} closed only a little lower, or across gaps of up to {} mm",
        describe_layers(plan, retried), loose));
  }
  std::erase(meshed, -1);
  if (!meshed.empty()) {
    warnings.push_back(
        fmt::format("the exact section of {} does not close, so it is cut from the tessellation, "
                    "to within {} mm",
                    describe_layers(plan, meshed), show(deflection, 3)));
  }
  return regions;
}

std::optional<std::vector<ContourSample>> sample_contour(const PlacedSolid& solid, double z) {
  std::vector<ContourSample> samples;
  const auto add = [&](std::optional<std::size_t> index, const BRepAdaptor_Curve& curve) {
    if (!index) return;
    const TopoDS_Face& face = solid.brep->shapes->faces[*index];
    const double tolerance = solid.faces.all[*index].tolerance;
    const PlacedSurface surface(face, solid.placement);
    ShapeAnalysis_Surface finder(BRep_Tool::Surface(face));
    for (const gp_Pnt& point :
         points_along(curve, tolerance / length(solid.placement.rows[2]), 3)) {
      const gp_XY uv = finder.ValueOfUV(point, 1e-6).XY();
      samples.push_back({surface.normal(uv).z, surface.vertical_curvature(uv), tolerance});
    }
  };
  for (const Brep::Shapes::Solid& each : solid.brep->shapes->solids) {
    if (!for_each_curve(solid, faces_across(solid, each, z), z, add)) return std::nullopt;
  }
  return samples;
}

}  // namespace slicegraph
