#include "fdm/gcode/moves.hpp"

#include <numbers>
#include "fdm/path_settings.hpp"
#include "geometry/each_layer.hpp"

namespace slicegraph {
namespace {

using Kind = Move::Kind;
using Role = Toolpath::Role;

/// mm: on a shorter line, five decimals of filament are too coarse.
constexpr double shortest = 0.02;
/// mm by which a travel may pass below the top of a line, to save a lift.
constexpr double grazing = 0.02;

/// G-code has three decimals, and extrusion must match the move as it is written.
Vec2 as_written(const Vec2& p) {
  return {std::nearbyint(p.x * 1000) / 1000, std::nearbyint(p.y * 1000) / 1000};
}

double speed_for(Role role, const FilamentPrinter::Speeds& speeds) {
  switch (role) {
    case Role::outer_perimeter:
    case Role::gap_fill:
      return std::min(speeds.outer_perimeter, speeds.perimeter);
    case Role::overhang:
    case Role::bridge:
      return speeds.bridge;
    case Role::sparse_infill:
    case Role::support:
      return speeds.infill;
    case Role::solid_infill:
      return speeds.solid.value_or(speeds.infill);
    default:
      return speeds.perimeter;
  }
}

using Test = bool (*)(const Move&);

bool is_outer_wall(const Move& move) {
  return move.kind == Kind::extrude && move.path->role == Role::outer_perimeter;
}
bool is_inner_wall(const Move& move) {
  return move.kind == Kind::extrude &&
         (move.path->role == Role::perimeter || move.path->role == Role::gap_fill ||
          move.path->role == Role::overhang);
}
bool is_inside(const Move& move) { return move.kind == Kind::extrude && !is_outer_wall(move); }

class LayerMoves {
 public:
  LayerMoves(const Toolpaths& toolpaths, int layer, const FilamentPrinter& printer)
      : printer_(printer), bed_(toolpaths.bed), is_first_(layer == 0) {
    const Plan& plan = toolpaths.plan;
    const double room =
        std::floor((printer.height - plan.z(layer + 1)) / plan.limits.z_step + 1e-6);
    hop_ = std::min(room, std::ceil(printer.z_hop / plan.limits.z_step - 1e-6));
    z_step_ = plan.limits.z_step;
    follows_surface_ = follows_surface(toolpaths.layers[layer]);
    moves_.push_back({Kind::climb, {}, 1.0 * plan.thickness(layer), printer.speeds.z});
    for (const Toolpath& path : toolpaths.layers[layer]) lay(path);
    if (!is_retracted_) set_retracted(true);
    cool();
  }

  std::vector<Move> take() { return std::move(moves_); }

 private:
  void set_retracted(bool retracted) {
    is_retracted_ = retracted;
    if (printer_.retraction == 0) return;
    moves_.push_back({Kind::feed,
                      {},
                      retracted ? -printer_.retraction : printer_.retraction,
                      printer_.speeds.retract});
  }

  /// A straight move, no faster than the Z axis allows.
  Move& go(Kind kind, const Vec2& to, double rise, double speed) {
    if (const double climb = std::abs(rise - rise_); climb > 0)
      speed = std::min(speed, printer_.speeds.z * std::hypot(length(to - at_), climb) / climb);
    return moves_.emplace_back(
        Move{.kind = kind, .to = at_ = to, .speed = speed, .rise = rise_ = rise});
  }

  /// Where paths follow the surface, it passes above all that the layer has laid.
  void travel_above(const Vec2& to, double rise, double speed) {
    const bool is_first =
        std::ranges::none_of(moves_, [](const Move& move) { return move.kind == Kind::extrude; });
    const double hop = is_retracted_ && !is_first ? hop_ * z_step_ : 0;
    const double above = std::max({highest_ - grazing, rise_, hop});
    if (above > rise_) go(Kind::travel, at_, above, speed);
    // Where the head is as the layer begins is not known here, so the first travel stays level.
    go(Kind::travel, to, is_first ? above : std::max(above, rise), speed);
    if (rise != rise_) go(Kind::travel, to, rise, speed);
  }

  void travel(const Toolpath::Point& point, double speed, bool is_start, bool over_air) {
    // Ooze takes time: short moves leave none, and over the part a little does no harm.
    constexpr double short_over_air = 1;
    constexpr double short_over_part = 12;
    const Vec2 to = as_written(point.at);
    if (!is_retracted_ && length(to - at_) > (over_air ? short_over_air : short_over_part))
      set_retracted(true);
    const bool hops = !follows_surface_ && is_retracted_ && hop_ > 0;
    if (hops) moves_.push_back({Kind::climb, {}, hop_, printer_.speeds.z});
    if (follows_surface_ && is_start && (is_retracted_ || length(to - at_) >= shortest)) {
      travel_above(to, point.rise, speed);
    } else {
      go(Kind::travel, to, point.rise, speed);
    }
    if (hops) moves_.push_back({Kind::climb, {}, -hop_, printer_.speeds.z});
    if (is_retracted_) set_retracted(false);
  }

  void lay(const Toolpath& path) {
    const double filament_area =
        std::numbers::pi * printer_.filament_diameter * printer_.filament_diameter / 4;
    double speed = speed_for(path.role, printer_.speeds);
    if (is_first_) speed = std::min(speed, printer_.speeds.first_layer);
    for (const Toolpath::Point& point : path.points) {
      const Vec2 to = as_written(point.at);
      const double span = length(to - at_);
      if (point.width == 0) {
        // The step from one line to the next is too short to gain from a higher speed.
        const bool is_start = &point == path.points.data();
        if (is_retracted_ || span >= shortest || point.rise != rise_)
          travel(point, is_start ? printer_.speeds.travel : speed, is_start,
                 is_start && path.is_reached_over_air);
      } else if (span >= shortest) {
        const double thickness = path.thickness + (rise_ + point.rise) / 2;
        const double section = point.width * thickness * printer_.flow;
        highest_ = std::max({highest_, rise_, point.rise});
        const double given = path.speeds.empty() ? 0 : path.speeds[&point - path.points.data()];
        Move& move = go(Kind::extrude, to, point.rise,
                        std::min(given > 0 ? given : speed, printer_.max_flow / section));
        move.point = &point;
        fastest_given_ = std::max(fastest_given_, given);
        move.amount = span * section / filament_area;
        move.path = &path;
        move.width = point.width;
        move.thickness = thickness;
      }
    }
  }

  /// The seconds at full speed throughout, for the moves that `counts`, if those lines that `slows`
  /// are laid no faster than `cap`.
  [[nodiscard]] double seconds_within(double cap, Test slows, Test counts) const {
    double seconds = 0;
    const Move* last = nullptr;
    for (const Move& move : moves_) {
      if (move.kind != Kind::travel && move.kind != Kind::extrude) continue;
      if (last != nullptr && counts(move))
        seconds +=
            length(move.to - last->to) / (slows(move) ? std::min(move.speed, cap) : move.speed);
      last = &move;
    }
    return seconds;
  }

  /// Slows the fastest of some lines first, until the moves that `counts` take `wanted` seconds, or
  /// those lines are as slow as they may be.
  void slow_down(Test slows, Test counts, double wanted) {
    double fast =
        std::max({printer_.speeds.infill, printer_.speeds.perimeter, printer_.speeds.bridge,
                  printer_.speeds.solid.value_or(0), fastest_given_});
    if (seconds_within(fast, slows, counts) >= wanted) return;
    double slow = printer_.speeds.slowest;
    while (fast - slow > 0.05)
      (seconds_within((fast + slow) / 2, slows, counts) >= wanted ? slow : fast) =
          (fast + slow) / 2;
    for (Move& move : moves_) {
      if (slows(move)) move.speed = std::min(move.speed, slow);
    }
  }

  /// A change in the outer wall's speed shows as a band. So that speed follows from the walls
  /// alone, whatever infill a layer has, and the inside is slowed first. If all that is not enough,
  /// it waits beside the part.
  void cool() {
    constexpr double aside = 8;               // mm
    constexpr double longest_in_place = 0.5;  // s
    const double wanted = printer_.min_layer_time;
    const Test any = [](const Move&) { return true; };
    const Test none = [](const Move&) { return false; };
    if (seconds_within(0, none, any) == 0) return;
    slow_down(is_outer_wall, is_outer_wall,
              wanted - seconds_within(printer_.speeds.slowest, is_inner_wall, is_inner_wall));
    slow_down(is_inside, any, wanted);
    const double missing = wanted - seconds_within(0, none, any);
    if (missing <= 0) return;
    const double y =
        at_.y + aside <= bed_.max.y ? at_.y + aside : std::max(bed_.min.y, at_.y - aside);
    if (missing > longest_in_place) {
      if (highest_ > rise_) go(Kind::travel, at_, highest_, printer_.speeds.z);
      go(Kind::travel, as_written({at_.x, y}), rise_, printer_.speeds.travel);
    }
    moves_.push_back({Kind::wait, {}, std::ceil(missing * 1000) / 1000});
  }

  const FilamentPrinter& printer_;
  Rect bed_;
  bool is_first_;
  bool follows_surface_ = false;  ///< Whether any of its paths follows the surface.
  double z_step_ = 0;
  double hop_ = 0;  ///< In steps.
  Vec2 at_;
  double rise_ = 0;
  double highest_ = -Rect::far;  ///< The rise of the highest line so far.
  double fastest_given_ = 0;     ///< Of the speeds that paths came with.
  bool is_retracted_ = true;
  std::vector<Move> moves_;
};

}  // namespace

std::vector<Move> moves_of(const Toolpaths& toolpaths, int layer, const FilamentPrinter& printer) {
  return LayerMoves(toolpaths, layer, printer).take();
}

void set_speeds(Toolpaths& toolpaths, const FilamentPrinter& printer) {
  toolpaths.flow = printer.flow;
  toolpaths.waits.assign(toolpaths.layers.size(), 0);
  for_each_layer(toolpaths.plan.layer_count(), no_progress, [&](int layer) {
    const std::vector<Move> moves = moves_of(toolpaths, layer, printer);
    if (moves.back().kind == Kind::wait) toolpaths.waits[layer] = moves.back().amount;
    auto next = moves.begin();
    for (Toolpath& path : toolpaths.layers[layer]) {
      // A step between lines, or a line too short for a move, is as fast as the line before it.
      double speed = std::min(printer.speeds.slowest, speed_for(path.role, printer.speeds));
      path.speeds.clear();
      path.speeds.reserve(path.points.size());
      for (const Toolpath::Point& point : path.points) {
        while (next != moves.end() && next->point == nullptr) ++next;
        if (next != moves.end() && next->point == &point) speed = (next++)->speed;
        path.speeds.push_back(speed);
      }
      path.speeds.front() = printer.speeds.travel;
    }
  });
}

std::vector<std::vector<Move>> moves_of(const Toolpaths& toolpaths,
                                        const FilamentPrinter& printer) {
  std::vector<std::vector<Move>> moves(toolpaths.layers.size());
  for_each_layer(toolpaths.plan.layer_count(), no_progress,
                 [&](int layer) { moves[layer] = moves_of(toolpaths, layer, printer); });
  return moves;
}

}  // namespace slicegraph
