#pragma once
#include <map>

#include "beads/solid_rays.hpp"
#include "gcode/gcode_moves.hpp"
#include "geometry/edge_tree.hpp"
#include "support/text.hpp"

namespace slicegraph {

/// The least distances between the plastic of supports and that of the part, from G-code alone.
struct SupportGaps {
  double above = Rect::far;
  double below = Rect::far;
  double beside = Rect::far;
  double volume = 0;
  int points_inside = 0;  ///< Of the supports' middles, in the mesh.

  /// For a line of the part that is so far to the side, above and below.
  void include(double apart, double over, double under) {
    if (std::max(over, under) < -1e-6) {
      beside = std::min(beside, apart);
    } else if (apart < 0) {
      double& least = over > under ? above : below;
      least = std::min(least, std::max(over, under));
    }
  }
};

/// `part` is the mesh, and `shift` leads from it to the bed. The filament is 1.75 mm thick.
inline SupportGaps support_gaps(const std::string& gcode, const Mesh& part, const Vec3& shift) {
  const auto width_of = [](const GcodeMove& move) {
    return move.filament * 2.40528 / length(move.to - move.from) / move.stated_thickness;
  };
  const auto lines = split(gcode, "\n");
  std::vector<bool> is_support(lines.size() + 1);
  for (std::size_t i = 1; i < lines.size(); ++i)
    is_support[i + 1] = lines[i].starts_with(";TYPE:")
                            ? lines[i].starts_with(";TYPE:Support material")
                            : is_support[i];
  std::vector<GcodeMove> supports;
  std::map<std::pair<double, double>, Region> by_top_and_floor;
  read_moves(gcode, "g", [&](const GcodeMove& move) {
    if (!move.lays) return;
    if (is_support[move.line]) supports.push_back(move);
    if (move.role == LineRole::not_the_part) return;
    const Vec2 from{move.from.x, move.from.y};
    const Vec2 to{move.to.x, move.to.y};
    const Vec2 side = width_of(move) / 2 / length(to - from) * left_of(to - from);
    by_top_and_floor[{move.to.z, move.to.z - move.stated_thickness}].push_back(
        {from - side, to - side, to + side, from + side});
  });
  std::map<std::pair<double, double>, EdgeTree> trees;
  for (const auto& [heights, segments] : by_top_and_floor) trees.emplace(heights, segments);

  const SolidRays rays(part, 0.05, 1);
  SupportGaps gaps;
  for (const GcodeMove& move : supports) {
    const double floor = move.to.z - move.stated_thickness;
    const double run = length(move.to - move.from);
    const double width = width_of(move);
    gaps.volume += run * width * move.stated_thickness;
    for (int i = 0, count = 1 + static_cast<int>(run); i <= count; ++i) {
      const Vec3 point = move.from + 1.0 * i / count * (move.to - move.from);
      gaps.points_inside +=
          rays.contains(point - shift - Vec3{0, 0, move.stated_thickness / 2}) ? 1 : 0;
      for (auto at = trees.lower_bound({floor - 0.7, 0});
           at != trees.end() && at->first.first < point.z + 1; ++at) {
        const auto [own_top, own_floor] = at->first;
        const double apart = at->second.nearest({point.x, point.y}).distance - width / 2;
        gaps.include(apart, own_floor - point.z, floor - own_top);
      }
    }
  }
  return gaps;
}

}  // namespace slicegraph
