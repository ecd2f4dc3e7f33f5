#include "fdm/gcode/duration.hpp"

#include <numeric>

#include "gcode/move_clock.hpp"
#include "support/parallel.hpp"

namespace slicegraph {

double duration_of(const std::vector<Move>& moves, Vec2 start, double z_step,
                   const FilamentPrinter& printer) {
  MoveClock clock;
  double rise = 0;
  for (const Move& move : moves) {
    const MoveClock::Pace pace{move.speed, printer.acceleration, printer.speeds.corner};
    if (move.kind == Move::Kind::wait) {
      clock.add_wait(move.amount);
    } else if (move.kind != Move::Kind::travel && move.kind != Move::Kind::extrude) {
      clock.add_alone(move.amount * (move.kind == Move::Kind::climb ? z_step : 1), pace);
    } else if (move.to != start || move.rise != rise) {
      clock.add({move.to.x - start.x, move.to.y - start.y, move.rise - rise}, pace);
      start = move.to;
      rise = move.rise;
    }
  }
  const std::vector<double> seconds = clock.seconds();
  return std::accumulate(seconds.begin(), seconds.end(), 0.0);
}

std::vector<Vec2> heads_before(const std::vector<std::vector<Move>>& moves,
                               const Toolpaths& toolpaths) {
  std::vector<Vec2> starts{toolpaths.bed.min};
  for (const std::vector<Move>& layer : moves) {
    const auto last = std::find_if(layer.rbegin(), layer.rend(), [](const Move& move) {
      return move.kind == Move::Kind::extrude || move.kind == Move::Kind::travel;
    });
    starts.push_back(last == layer.rend() ? starts.back() : last->to);
  }
  return starts;
}

std::vector<double> layer_times(const std::vector<std::vector<Move>>& moves,
                                const Toolpaths& toolpaths, const FilamentPrinter& printer) {
  const std::vector<Vec2> starts = heads_before(moves, toolpaths);
  std::vector<double> seconds(moves.size());
  parallel_for(moves.size(), [&](std::size_t layer) {
    seconds[layer] = printer.time_factor * duration_of(moves[layer], starts[layer],
                                                       toolpaths.plan.limits.z_step, printer);
  });
  return seconds;
}

}  // namespace slicegraph
