#pragma once
#include "calibrate/print_model.hpp"
#include "data/progress.hpp"

namespace slicegraph {

/// A scan on its part.
struct ScanFit {
  static constexpr std::string_view type_name = "ScanFit";

  PrintModel model;
  PrintModel::Faults standard_errors{};
  Plan plan;
  std::vector<Deviation> deviations;  ///< Of the points that are no strays.
  std::size_t point_count = 0;
  double coverage = 0;  ///< The share of the part's surface that has points.
};

struct ScanTerms {
  std::string name;          ///< Of the scan, for messages.
  Vec3 known_shrinkage;      ///< It stands for an axis that the scan says nothing about.
  double max_shrinkage = 0;  ///< A share. With more, it is another part.
};

/// Aligns a scan in any pose with the part that was commanded, and finds how the print differs.
/// @throws BadInput if the scan or the plan is of another part.
[[nodiscard]] ScanFit fit_scan(std::vector<Vec3> scan, const Mesh& part, const Plan& plan,
                               const ScanTerms& terms, std::vector<std::string>& warnings,
                               const Progress& progress = no_progress);

}  // namespace slicegraph
