#pragma once
#include <filesystem>
#include <numbers>
#include <string>
#include <vector>

#include "metric/thickness_cost.hpp"

namespace slicegraph {

/// A face's error as it was measured, by the angle of its normal and the thickness of its layers.
struct ErrorTable {
  std::string source;
  std::string name;
  std::string unit;                         ///< Empty if the file does not say.
  std::vector<double> angles;               ///< Ascending, in degrees from straight up.
  std::vector<double> thicknesses;          ///< Ascending, in mm.
  std::vector<std::vector<double>> values;  ///< For each angle, one for each thickness.
};

/// Reads a row for each measurement, or a grid either way round. Of several columns of values,
/// `column` names one. A table that ends at 90 degrees is mirrored.
/// @throws BadInput, naming the line or the cell, for a gap, a repeat or a value out of range.
[[nodiscard]] ErrorTable read_error_table(const std::filesystem::path& path,
                                          const std::string& column = "");

/// Bilinear within the table, and as at its edge beyond that.
[[nodiscard]] FaceErrors table_errors(const ErrorTable& table);

/// @throws BadInput if a sloped face has an angle beyond the table's.
void require_angles_within(const ErrorTable& table, const Surface& surface);

/// Degrees between a unit normal and straight up.
[[nodiscard]] inline double angle_from_up(const Vec3& normal) {
  return std::acos(std::clamp(normal.z, -1.0, 1.0)) * (180 / std::numbers::pi);
}

}  // namespace slicegraph
