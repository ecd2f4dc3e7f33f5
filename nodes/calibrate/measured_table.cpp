#include "calibrate/measured_table.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "geometry/interpolate.hpp"
#include "metric/error_table.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using TableCell = MeasuredErrors::Cell;
using TableColumn = std::array<TableCell, 180 / table_angle_step + 1>;

/// For each layer but the first, which the bed shapes, the thickness of its column. An adaptive
/// plan's many thicknesses go to the nearest of five.
std::vector<double> column_thicknesses(const Plan& plan) {
  constexpr std::size_t most_columns = 8;
  constexpr double intervals = 4;
  std::set<int> used;
  for (int layer = 1; layer < plan.layer_count(); ++layer) used.insert(plan.thickness(layer));
  std::vector<double> thicknesses(plan.layer_count());
  for (int layer = 1; layer < plan.layer_count(); ++layer) {
    const int thinnest = *used.begin();
    const double width = (*used.rbegin() - thinnest) / intervals;
    const int steps =
        used.size() <= most_columns
            ? plan.thickness(layer)
            : thinnest + static_cast<int>(std::lround(
                             width * std::round((plan.thickness(layer) - thinnest) / width)));
    thicknesses[layer] = plan.limits.height(steps);
  }
  return thicknesses;
}

/// Each cell's `deviation` is the sum of the squares.
std::map<double, TableColumn> gathered_cells(const ScanFit& fit) {
  const std::vector<double> boundaries = fit.plan.heights();
  const std::vector<double> thicknesses = column_thicknesses(fit.plan);
  std::map<double, TableColumn> columns;
  for (const Deviation& each : fit.deviations) {
    // A face on a boundary belongs to the layer that is behind it.
    const double z = each.foot.at.z - 0.005 * each.foot.normal.z;
    const auto layer =
        std::upper_bound(boundaries.begin() + 1, boundaries.end() - 1, z) - boundaries.begin() - 1;
    if (layer == 0) continue;
    TableCell& cell = columns[thicknesses[layer]].at(
        std::lround(angle_from_up(each.foot.normal) / table_angle_step));
    ++cell.points;
    cell.deviation += each.unexplained * each.unexplained;
  }
  return columns;
}

}  // namespace

MeasuredErrors measured_errors(const ScanFit& fit, double noise, std::size_t min_points) {
  std::map<double, TableColumn> columns = gathered_cells(fit);
  std::map<double, Polyline> measured;
  std::size_t most_angles = 0;
  int last_angle = 90;
  for (auto& [thickness, column] : columns) {
    for (int angle = 0; TableCell & cell : column) {
      const double mean_square = cell.deviation / std::max(1.0, static_cast<double>(cell.points));
      cell = {angle, thickness, cell.points, std::sqrt(std::max(0.0, mean_square - noise * noise)),
              cell.points >= min_points};
      if (cell.is_measured) measured[thickness].emplace_back(angle, cell.deviation);
      if (cell.is_measured && angle > 90) last_angle = 180;
      angle += table_angle_step;
    }
  }
  for (const auto& line : measured) most_angles = std::max(most_angles, line.second.size());
  MeasuredErrors errors;
  for (const auto& [thickness, line] : measured) {
    if (3 * line.size() < most_angles) continue;
    for (TableCell cell : columns.at(thickness)) {
      cell.deviation = interpolate(line, cell.angle);
      if (cell.angle <= last_angle) errors.cells.push_back(cell);
    }
  }
  return errors;
}

std::string unmeasured_cells(const MeasuredErrors& errors) {
  std::map<double, std::vector<std::string>> angles;
  for (const TableCell& cell : errors.cells) {
    if (!cell.is_measured) angles[cell.thickness].push_back(std::to_string(cell.angle));
  }
  std::vector<std::string> parts;
  parts.reserve(angles.size());
  for (const auto& [thickness, list] : angles)
    parts.push_back(fmt::format("{} degrees at {} mm", join(list, ", "), show(thickness)));
  return join(parts, "; ");
}

std::string deviation_csv(const MeasuredErrors& errors) {
  std::string text = "angle_deg,thickness_mm,deviation_um,points,note\n";
  for (const TableCell& cell : errors.cells) {
    text += fmt::format("{},{},{},{},{}\n", cell.angle, show(cell.thickness),
                        decimals(1000 * cell.deviation, 1), cell.points,
                        cell.is_measured ? "" : "too few points");
  }
  return text;
}

}  // namespace slicegraph
