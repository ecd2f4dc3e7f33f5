#pragma once
#include "calibrate/nearest_surface.hpp"
#include "data/plan.hpp"

namespace slicegraph {

/// How a scan lies on its part, and how the print differs from that.
struct PrintModel {
  /// The unknowns that are the machine's: the shrinkage along X, Y and Z, and the offset.
  static constexpr std::size_t fault_count = 4;
  using Faults = std::array<double, fault_count>;

  Transform pose;   ///< Rigid, from the scan to the print with its centre as the origin.
  Faults faults{};  ///< Shares, and then mm.
  std::array<bool, fault_count> is_held{};

  [[nodiscard]] Vec3 shrinkage() const { return {faults[0], faults[1], faults[2]}; }
  [[nodiscard]] double outline_offset() const { return faults[3]; }
};

/// A point of the scan, as the model sees it.
struct Deviation {
  Foot foot;
  double unexplained = 0;  ///< mm outwards.
  double distance = 0;  ///< The same without its sign, or more if the point lies beside its face.
  double trust = 1;
};

/// Fits such models by iterated closest points, with Tukey's weights against strays.
class PrintFitter {
 public:
  /// No shrinkage beyond `most_shrinkage` either way is tried.
  PrintFitter(const NearestSurface& part, const Plan& plan, double most_shrinkage);

  /// At first, points up to `reach` from the surface count. That falls from round to round.
  [[nodiscard]] PrintModel refined(PrintModel model, const std::vector<Vec3>& points, double reach,
                                   int rounds) const;
  /// One last round for a model that fits. It leaves out the points in creases, where an offset
  /// wall is nearer to the face beside it than to its own.
  [[nodiscard]] PrintModel polished(const PrintModel& model, const std::vector<Vec3>& points) const;
  /// The standard error of each fault. It is large for one that the others could stand in for.
  [[nodiscard]] PrintModel::Faults standard_errors(const PrintModel& model,
                                                   const std::vector<Vec3>& points) const;
  /// From 0 for a perfect fit to 1 if no point is within `tolerance`.
  [[nodiscard]] double misfit(const PrintModel& model, const std::vector<Vec3>& points) const;

  /// Stair steps and a scanner's noise stay within this.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// Points farther than this from the surface are strays.
  [[nodiscard]] double reach_for(const std::vector<Deviation>& deviations) const;
  /// Those well beyond `reach` and the tolerance get no foot.
  [[nodiscard]] std::vector<Deviation> deviations(const PrintModel& model,
                                                  const std::vector<Vec3>& points,
                                                  double reach = 0) const;

 private:
  [[nodiscard]] Deviation deviation(const PrintModel& model, const Vec3& point,
                                    double within) const;
  [[nodiscard]] PrintModel stepped(PrintModel model, const std::vector<Deviation>& all,
                                   double reach) const;

  const NearestSurface& part_;
  std::vector<double> boundaries_;
  double thickest_;
  double tolerance_;
  double most_shrinkage_;
};

}  // namespace slicegraph
