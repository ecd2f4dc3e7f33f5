#pragma once
#include <vector>

#include "data/vec.hpp"

namespace slicegraph {

/// Times moves as firmware plans them: it gathers and loses speed at a fixed rate, and slows for
/// corners.
class MoveClock {
 public:
  /// Speeds are in mm/s. `corner_speed` is that through a right angle.
  struct Pace {
    double speed = 0;
    double acceleration = 0;
    double corner_speed = 0;
  };

  /// A move of the head, which flows on from the one before.
  void add(const Vec3& way, const Pace& pace);
  /// A move of another axis, which starts and ends at rest.
  void add_alone(double way, const Pace& pace);
  void add_wait(double seconds);

  /// The seconds of each thing that was added, in order.
  [[nodiscard]] std::vector<double> seconds() const;

 private:
  struct Leg {
    double length = 0;
    double speed = 0;
    double acceleration = 0;
    double entry = 0;  ///< The square of the speed at its start.
    double wait = 0;
  };

  std::vector<Leg> legs_;
  Vec3 heading_;  ///< None while the head is at rest.
};

}  // namespace slicegraph
