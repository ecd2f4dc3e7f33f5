#include "gcode/move_clock.hpp"

#include <numbers>

namespace slicegraph {
namespace {

/// Firmware takes a corner as fast as it could take an arc that strays from it by a fixed amount.
double squared_corner_speed(const Vec3& before, const Vec3& after, double at_right_angle) {
  const double sine_of_half = std::sqrt(std::clamp((1 + dot(before, after)) / 2, 0.0, 1 - 1e-12));
  return at_right_angle * at_right_angle * (std::numbers::sqrt2 - 1) * sine_of_half /
         (1 - sine_of_half);
}

}  // namespace

void MoveClock::add(const Vec3& way, const Pace& pace) {
  const double span = length(way);
  const Vec3 onwards = span > 0 ? 1 / span * way : heading_;
  const double limit = heading_ == Vec3{} ? 0 : std::min(pace.speed, legs_.back().speed);
  legs_.push_back(
      {span, pace.speed, pace.acceleration,
       std::min(limit * limit, squared_corner_speed(heading_, onwards, pace.corner_speed))});
  heading_ = onwards;
}

void MoveClock::add_alone(double way, const Pace& pace) {
  legs_.push_back({std::abs(way), pace.speed, pace.acceleration});
  heading_ = {};
}

void MoveClock::add_wait(double seconds) {
  legs_.push_back({.wait = seconds});
  heading_ = {};
}

std::vector<double> MoveClock::seconds() const {
  // This holds the square of each entry speed, until the leg's time takes its place.
  std::vector<double> result(legs_.size() + 1);
  for (std::size_t i = legs_.size(); i-- > 0;) {
    const Leg& leg = legs_[i];
    result[i] = std::min(leg.entry, result[i + 1] + 2 * leg.acceleration * leg.length);
  }
  for (std::size_t i = 0; i < legs_.size(); ++i) {
    const Leg& leg = legs_[i];
    const double a = leg.acceleration;
    const double entry = result[i];
    const double exit = result[i + 1] = std::min(result[i + 1], entry + 2 * a * leg.length);
    result[i] = leg.wait;
    if (leg.length == 0) continue;
    const double peak = std::min(leg.speed, std::sqrt(a * leg.length + (entry + exit) / 2));
    const double ramps = (2 * peak * peak - entry - exit) / (2 * a);
    result[i] = (2 * peak - std::sqrt(entry) - std::sqrt(exit)) / a + (leg.length - ramps) / peak;
  }
  result.pop_back();
  return result;
}

}  // namespace slicegraph
