#include "orient/trial.hpp"

#include <numbers>

#include "data/plan_figures.hpp"
#include "geometry/face_table.hpp"
#include "geometry/facets.hpp"
#include "orient/underside_probe.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// The area that is nearly level and so near the bed that a first layer's middle lies above it.
double contact_area(const Mesh& mesh, const FaceTable& table, const Vec3& up) {
  constexpr double nearly_level = 5 * degree;
  constexpr double near = 0.1;  // mm
  const double least_nz = std::cos(nearly_level);
  double area = 0;
  const auto add = [&](std::uint32_t triangle) {
    const auto is_near = [&](std::uint32_t vertex) { return mesh.vertex(vertex).z < near; };
    if (std::ranges::none_of(mesh.triangles()[triangle], is_near)) return;
    const Facet facet = facet_of(mesh, triangle);
    if (-facet.normal.z >= least_nz) area += facet.area * share_below(facet, near);
  };
  table.for_each_across(up, nearly_level, add,
                        (2 * near - mesh.placement().shift.z) / mesh.scale());
  return area;
}

}  // namespace

Trial assess(const Mesh& mesh, const FaceTable& table, const Plan& plan, double overhang_angle) {
  // So that a chamfer of just that angle counts as fine, whatever its rounding.
  constexpr double benefit_of_doubt = 0.5;
  if (plan.measures.empty()) throw BadInput("the plan has no error to compare by");
  const Vec3 up = mesh.own_up();
  Trial trial{plan.layer_count(), plan.objective()->total, plan.objective()->info,
              mesh.bounds().max.z};
  trial.mean_error = trial.error / plan.height();
  const double steepest = std::sin(std::min(89.9, overhang_angle + benefit_of_doubt) * degree);
  for (const FaceTable::Fan& fan : table.fans) {
    const double downwards = -dot(fan.normal, up);
    if (downwards <= steepest) continue;
    trial.overhang_area += fan.area;
    trial.support_volume += fan.area * downwards * mesh.placement()(fan.centre).z;
  }
  trial.contact_area = contact_area(mesh, table, up);
  const double square = mesh.scale() * mesh.scale();
  // What is left of a flat base is rounding, which dividing by a maximum would blow up.
  const auto above_noise = [](double value) { return value > 1e-2 ? value : 0; };
  trial.overhang_area = above_noise(square * trial.overhang_area - trial.contact_area);
  const auto shares = trial.overhang_area > 0 ? UndersideProbe::of(mesh)->shares(mesh, steepest)
                                              : UndersideProbe::Shares{};
  trial.support_volume = above_noise(square * trial.support_volume * shares.supported);
  trial.bridge_area = trial.overhang_area * shares.bridged;
  if (const Measure* times = times_of(plan)) trial.seconds = times->total;
  return trial;
}

}  // namespace slicegraph
