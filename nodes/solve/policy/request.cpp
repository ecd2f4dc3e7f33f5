#include "solve/policy/request.hpp"

#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {

PlanObjective PlanObjective::count(int layers) {
  return {Kind::count, static_cast<double>(layers), {}, "layers=" + std::to_string(layers)};
}

PlanObjective PlanObjective::error(double most) {
  return {Kind::error, most, {}, "max_error=" + show(most)};
}

PlanObjective PlanObjective::time(double seconds) {
  return {Kind::time, seconds, {}, "max_time=" + show_duration(seconds)};
}

PlanObjective PlanObjective::same_time_as(double thickness) {
  return {Kind::time, 0, thickness, "same_time_as=" + show(thickness)};
}

PlanObjective PlanObjective::same_error_as(double thickness) {
  return {Kind::least_time, 0, thickness, "same_error_as=" + show(thickness)};
}

}  // namespace slicegraph
