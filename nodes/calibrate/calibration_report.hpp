#pragma once
#include "calibrate/measured_table.hpp"
#include "data/plan_figures.hpp"

namespace slicegraph {

/// The shrinkage, the offset, and how well the scan fits.
[[nodiscard]] std::vector<Figure> figures_of(const ScanFit& fit);

/// The root mean square of what the model leaves unexplained, in mm.
[[nodiscard]] double unexplained_rms(const ScanFit& fit);

struct CalibrationReport {
  std::string html;
  std::string png;  ///< The first of its pictures.
};

/// It shows on the part what is left unexplained.
[[nodiscard]] CalibrationReport calibration_report(const ScanFit& fit, const Mesh& part,
                                                   const MeasuredErrors& errors,
                                                   const std::vector<std::string>& warnings);

}  // namespace slicegraph
