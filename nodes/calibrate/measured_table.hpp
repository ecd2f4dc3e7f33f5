#pragma once
#include "calibrate/fit_scan.hpp"

namespace slicegraph {

/// The angles of the test piece, and of a table from a scan, lie so many degrees apart.
inline constexpr int table_angle_step = 15;

/// How far a print's surface strays from the part, by angle and thickness, once the machine's
/// faults are taken out.
struct MeasuredErrors {
  static constexpr std::string_view type_name = "MeasuredErrors";

  struct Cell {
    int angle = 0;
    double thickness = 0;
    std::size_t points = 0;
    double deviation = 0;      ///< The root mean square, in mm.
    bool is_measured = false;  ///< If not, it has its value from the angles next to it.
  };
  std::vector<Cell> cells;  ///< By thickness, and then by angle.
};

/// `noise` is the scanner's, which is taken out too. Thicknesses that were measured at few angles
/// are left out, and so are the undersides if none was. It is empty if no cell has `min_points`.
[[nodiscard]] MeasuredErrors measured_errors(const ScanFit& fit, double noise,
                                             std::size_t min_points);

/// "165 and 180 degrees at 0.1 mm; …"; empty if every cell was measured.
[[nodiscard]] std::string unmeasured_cells(const MeasuredErrors& errors);

/// A table for `metric=`.
[[nodiscard]] std::string deviation_csv(const MeasuredErrors& errors);

}  // namespace slicegraph
