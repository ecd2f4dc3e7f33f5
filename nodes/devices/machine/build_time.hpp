#pragma once
#include "data/slice_cost.hpp"
#include "geometry/interpolate.hpp"
#include "metric/section_profile.hpp"

// What the estimates of all devices for the seconds of a slice are made from. Lengths are in mm,
// and speeds in mm/s.
namespace slicegraph {

/// A cost from `seconds(start, end)`.
template <class Seconds>
class BuildTime : public SliceCost {
 public:
  BuildTime(double z_step, int top, Seconds seconds)
      : SliceCost(CostInfo::print_time(), z_step, top), seconds_(std::move(seconds)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    int end = start + thinnest;
    for (double& seconds : errors) seconds = seconds_(start, end++);
  }

 private:
  Seconds seconds_;
};

template <class Seconds>
CostPtr build_time(double z_step, std::size_t top, Seconds seconds) {
  return std::make_shared<BuildTime<Seconds>>(z_step, static_cast<int>(top), std::move(seconds));
}

/// A table's value for each thickness in steps, up to the thickest that the limits allow.
class ByThickness {
 public:
  /// @throws Infeasible if the limits allow a thickness outside the table called `name`.
  ByThickness(const Polyline& table, const Limits& limits, const char* name);

  /// @throws BadInput for a thicker layer than the limits allow.
  [[nodiscard]] double at(int steps) const;

 private:
  double z_step_;
  std::vector<double> values_;
};

}  // namespace slicegraph
