#pragma once
#include <map>
#include <set>

#include "gcode/gcode_moves.hpp"
#include "gcode/move_clock.hpp"

namespace slicegraph {

/// Adds a move of any kind to a clock.
void add_move(MoveClock& clock, const GcodeMove& move);

/// Where G-code spends its time.
struct TimedHeights {
  std::set<double> part;  ///< The heights at which it lays the part itself, to a micrometre.
  /// For each of those heights, with the moves that lead there. Supports, skirts and towers hardly
  /// depend on the part's layers, and count at 0. All add up to the slicer's own estimate, if the
  /// file states one.
  std::map<double, double> seconds;
  std::map<double, double> with_supports;  ///< The same, with those at their own heights.
  /// The mean width, over all directions, of what it lays of the part at each height.
  std::map<double, double> widths;
};

/// The seconds of each layer between these boundaries, if the part stands `lift` above the bed.
/// What lies below it counts with the first layer.
[[nodiscard]] std::vector<double> by_layer(const std::map<double, double>& seconds,
                                           const std::vector<double>& z, double lift);

/// The extent of points in a few directions. Their mean hardly changes as the points are turned.
class MeanWidth {
 public:
  void include(double x, double y);
  [[nodiscard]] double value() const;

 private:
  std::vector<std::pair<double, double>> extents_;
};

/// @throws BadInput, naming `source`, if it cannot be read or lays nothing.
[[nodiscard]] TimedHeights timed_heights(std::string_view gcode, const std::string& source);

}  // namespace slicegraph
