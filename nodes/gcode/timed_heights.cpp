#include "gcode/timed_heights.hpp"

#include <array>
#include <numbers>
#include <numeric>

#include "support/errors.hpp"

namespace slicegraph {

void add_move(MoveClock& clock, const GcodeMove& move) {
  const MoveClock::Pace pace{move.speed, move.acceleration, move.corner_speed};
  if (move.wait > 0) {
    clock.add_wait(move.wait);
  } else if (move.from == move.to && move.filament != 0) {
    clock.add_alone(move.filament, pace);
  } else {
    clock.add(move.to - move.from, pace);
  }
}

void MeanWidth::include(double x, double y) {
  // Four directions of unit length, 45 degrees apart.
  constexpr double half = std::numbers::sqrt2 / 2;
  const std::array along{x, half * (x + y), y, half * (y - x)};
  for (std::size_t i = 0; i < along.size(); ++i) {
    if (i == extents_.size()) extents_.emplace_back(along[i], along[i]);
    extents_[i] = {std::min(extents_[i].first, along[i]), std::max(extents_[i].second, along[i])};
  }
}

double MeanWidth::value() const {
  double mean = 0;
  for (const auto& [least, most] : extents_)
    mean += (most - least) / static_cast<double>(extents_.size());
  return mean;
}

std::vector<double> by_layer(const std::map<double, double>& seconds, const std::vector<double>& z,
                             double lift) {
  constexpr double rounding = 0.002;
  std::vector<double> layers(z.size() - 1);
  for (const auto& [height, time] : seconds) {
    const auto top = std::lower_bound(z.begin() + 1, z.end() - 1, height - lift - rounding);
    layers[top - z.begin() - 1] += time;
  }
  return layers;
}

TimedHeights timed_heights(std::string_view gcode, const std::string& source) {
  TimedHeights result;
  MoveClock clock;
  struct Stay {
    double z = 0;
    bool is_part = false;
    std::size_t end = 0;  ///< The count of moves when it is left.
  };
  std::vector<Stay> stays;
  std::map<double, MeanWidth> widths;
  std::size_t count = 0;
  bool is_marked = false;
  const GcodeNotes notes = read_moves(gcode, source, [&](const GcodeMove& move) {
    add_move(clock, move);
    ++count;
    if (move.is_marked && !is_marked) {
      is_marked = true;  // All so far was start code.
      result.part.clear();
      stays.clear();
      widths.clear();
    }
    if (!move.lays || move.from.z != move.to.z) return;
    const bool is_part = move.role != LineRole::not_the_part;
    const double z = std::round(move.to.z * 1000) / 1000;
    if (stays.empty() || stays.back().z != z || stays.back().is_part != is_part)
      stays.push_back({z, is_part});
    stays.back().end = count;
    if (!is_part) return;
    result.part.insert(result.part.end(), z);
    widths[z].include(move.to.x, move.to.y);
  });
  if (result.part.empty()) throw BadInput("{}: this G-code lays no layers", source);

  const std::vector<double> times = clock.seconds();
  const double total = std::accumulate(times.begin(), times.end(), 0.0);
  if (!std::isnormal(total)) throw BadInput("{}: its moves cannot be timed", source);
  const double factor = notes.seconds.value_or(total) / total;
  stays.back().end = count;
  std::size_t move = 0;
  for (const auto& [z, is_part, end] : stays) {
    double sum = 0;
    for (; move < end; ++move) sum += factor * times[move];
    result.seconds[is_part ? z : 0] += sum;
    result.with_supports[z] += sum;
  }
  for (const auto& [z, width] : widths) result.widths[z] = width.value();
  return result;
}

}  // namespace slicegraph
