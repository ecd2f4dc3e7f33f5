#include "metric/error_table.hpp"

#include "geometry/interpolate.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// Degrees by which the rounding of a model's file may turn a face.
constexpr double angle_slack = 0.05;

/// For each angle of the table, its values at these thicknesses.
std::vector<std::vector<double>> rows_at(const ErrorTable& table,
                                         const std::vector<double>& thicknesses) {
  std::vector<std::vector<double>> rows;
  for (const std::vector<double>& measured : table.values) {
    Polyline line;
    for (std::size_t i = 0; i < measured.size(); ++i)
      line.emplace_back(table.thicknesses[i], measured[i]);
    std::vector<double>& row = rows.emplace_back();
    for (const double thickness : thicknesses) row.push_back(interpolate(line, thickness));
  }
  return rows;
}

}  // namespace

FaceErrors table_errors(const ErrorTable& table) {
  return {.make_evaluator = [table](const std::vector<double>& thicknesses) {
    return [angles = table.angles, rows = rows_at(table, thicknesses)](
               const Facet& facet, double /*weight*/, std::span<double> errors) {
      const double angle = std::clamp(angle_from_up(facet.normal), angles.front(), angles.back());
      const auto above = std::upper_bound(angles.begin() + 1, angles.end() - 1, angle);
      const double share = (angle - above[-1]) / (above[0] - above[-1]);
      const double* low = rows[above - angles.begin() - 1].data();
      const double* high = rows[above - angles.begin()].data();
      for (std::size_t i = 0; i < errors.size(); ++i)
        errors[i] = (1 - share) * low[i] + share * high[i];
    };
  }};
}

void require_angles_within(const ErrorTable& table, const Surface& surface) {
  const double first = table.angles.front();
  const double last = table.angles.back();
  if (first == 0 && last == 180) return;
  std::array<Box, facet_groups> normals;
  visit_in_groups(surface, no_progress, [&](std::size_t group, const std::vector<Facet>& facets) {
    for (const Facet& facet : facets) {
      if (!facet.is_level()) normals[group].include(facet.normal);
    }
  });
  double least = 180;
  double most = 0;
  for (const Box& box : normals) {
    least = std::min(least, angle_from_up(box.max));
    most = std::max(most, angle_from_up(box.min));
  }
  if (least >= first - angle_slack && most <= last + angle_slack) return;
  throw BadInput(
      "{}: it covers the angles from {} to {} degrees, but the part has faces from {} to {}; add "
      "rows, or give other_angles=nearest",
      table.source, show(first), show(last), decimals(least, 1), decimals(most, 1));
}

}  // namespace slicegraph
