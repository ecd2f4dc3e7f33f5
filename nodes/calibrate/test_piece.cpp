#include "calibrate/test_piece.hpp"

#include <fmt/core.h>

#include <numbers>

#include "calibrate/measured_table.hpp"
#include "model/read_model.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr int leaning_fins = 90 / table_angle_step;

std::vector<int> thicknesses_to_try(const std::vector<int>& allowed) {
  constexpr std::size_t few = 8;
  constexpr std::size_t intervals = 4;
  if (allowed.size() <= few) return allowed;
  std::vector<int> chosen;
  for (std::size_t i = 0; i <= intervals; ++i)
    chosen.push_back(allowed[(i * (allowed.size() - 1) + intervals / 2) / intervals]);
  return chosen;
}

/// Adds a box whose top lies `lean` farther along X than its bottom.
void add_block(MeshData& mesh, const Box& box, double lean = 0) {
  const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const double z : {box.min.z, box.max.z}) {
    for (const double y : {box.min.y, box.max.y}) {
      for (const double x : {box.min.x, box.max.x})
        mesh.vertices.push_back({x + (z == box.max.z ? lean : 0), y, z});
    }
  }
  using Side = std::array<std::uint32_t, 4>;
  for (const auto& [a, b, c, d] : {Side{0, 2, 3, 1}, Side{4, 5, 7, 6}, Side{0, 1, 5, 4},
                                   Side{2, 6, 7, 3}, Side{0, 4, 6, 2}, Side{1, 3, 7, 5}}) {
    mesh.triangles.push_back({first + a, first + b, first + c});
    mesh.triangles.push_back({first + a, first + c, first + d});
  }
}

/// `floors` has the height at which each band starts, and then the top. Between the top of the
/// `base` and the first band, there is room to reach its undersides.
Mesh piece_for(double base, const std::vector<double>& floors, double band) {
  const double width = 2 * band;
  const double pitch = 2.5 * band;
  const double gauge = 0.75 * band;
  const double root = base / 2;  // Fins start inside the base, so that they unite with it.
  MeshData mesh;
  double longest = 0;
  for (int fin = 1; fin <= leaning_fins; ++fin) {
    const double angle = fin * table_angle_step * std::numbers::pi / 180;
    const double lean = fin == leaning_fins ? 0 : (floors.back() - root) / std::tan(angle);
    add_block(
        mesh,
        {{0, fin * pitch, root}, {gauge / std::sin(angle), fin * pitch + width, floors.back()}},
        lean);
    longest = std::max(longest, lean / 2 + gauge / std::sin(angle));
  }
  // Each step fills its band, and juts out over the one below by half its length.
  for (std::size_t i = 0; i + 1 < floors.size(); ++i) {
    const double x = width * static_cast<double>(i);
    add_block(mesh, {{x, 0, floors[i]}, {x + 2 * width, width, floors[i + 1]}});
  }
  add_block(mesh, {{-width, 0, root}, {width, width, floors.front()}});
  add_block(mesh, {{-width - band / 2, -band, 0},
                   {longest, leaning_fins * pitch + width + band / 2, base}});
  std::vector<std::string> of_uniting;
  return as_mended_solid(std::move(mesh), 1, "piece.stl", of_uniting);
}

}  // namespace

TestPiece test_piece(const Limits& limits, double band) {
  std::vector<int> thicknesses = thicknesses_to_try(limits.thicknesses);
  // From the thickest up, so that the thickness never changes by much.
  std::ranges::reverse(thicknesses);
  Plan plan{.limits = limits, .levels = {0}, .method = "test_piece"};
  if (limits.first_layer > 0) plan.levels.push_back(limits.first_layer);
  const auto lay = [&](int thickness, double height) {
    for (long left = std::max(2L, std::lround(height / limits.height(thickness))); left > 0; --left)
      plan.levels.push_back(plan.levels.back() + thickness);
    return limits.height(plan.levels.back());
  };
  const double base = lay(thicknesses.front(), band / 2);
  std::vector floors{lay(thicknesses.front(), band / 2)};
  std::string table = "angle_deg,thickness_mm,ra_um,patch\n";
  for (const int thickness : thicknesses) {
    const double from = floors.back();
    floors.push_back(lay(thickness, band));
    for (int angle = 0; angle <= 180; angle += table_angle_step) {
      const int fin = std::min(angle, 180 - angle) / table_angle_step;
      table += fmt::format(
          "{},{},,{} of {} between {} and {} mm\n", angle, show(limits.height(thickness)),
          angle == 90  ? "side"
          : angle < 90 ? "top"
                       : "underside",
          fin == 0 ? "the step" : fmt::format("fin {}", fin), show(from), show(floors.back()));
    }
  }
  plan.limits = limits.for_top(plan.levels.back());
  return {piece_for(base, floors, band), std::move(plan), std::move(table)};
}

}  // namespace slicegraph
