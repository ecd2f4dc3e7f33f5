#include "fdm/gcode/write_gcode.hpp"

#include <map>
#include <numbers>
#include <numeric>
#include <utility>

#include "fdm/gcode/duration.hpp"
#include "fdm/gcode/machine_codes.hpp"
#include "fdm/path_settings.hpp"
#include "geometry/each_layer.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "write/printable.hpp"

namespace slicegraph {
namespace {

using Kind = Move::Kind;

/// Enough for any whole number of Z steps.
std::string height_text(const Plan& plan, int level) {
  return decimals(plan.limits.height(level), 9);
}

/// Writes the moves of one layer, leaving out what has not changed.
class LayerText {
 public:
  LayerText(const Toolpaths& toolpaths, int layer, const FilamentPrinter& printer)
      : toolpaths_(toolpaths),
        printer_(printer),
        layer_(layer),
        level_(toolpaths.plan.levels[layer]),
        thickness_(toolpaths.plan.limits.height(toolpaths.plan.thickness(layer))) {}

  std::string of(const std::vector<Move>& moves) {
    text_.reserve(36 * moves.size());
    for (const Move& move : moves) add(move);
    return std::move(text_);
  }

 private:
  void add(const Move& move) {
    if (move.kind == Kind::wait) {
      text_ += fmt::format("G4 P{}\n", std::lround(move.amount * 1000));
      return;
    }
    if (move.kind == Kind::extrude) describe(move);
    text_ += "G1";
    if (move.kind == Kind::travel || move.kind == Kind::extrude) {
      require_on_bed(move.to);
      (text_ += " X") += decimals(move.to.x, 3);
      (text_ += " Y") += decimals(move.to.y, 3);
      if (move.rise != rise_)
        (text_ += " Z") += decimals(toolpaths_.plan.limits.height(level_) + (rise_ = move.rise), 9);
    }
    if (move.kind == Kind::climb)
      (text_ += " Z") += height_text(toolpaths_.plan, level_ += static_cast<int>(move.amount));
    if (move.kind == Kind::extrude || move.kind == Kind::feed)
      (text_ += " E") += decimals(move.amount, 5);
    // Rounded down, so that the limit on flow holds.
    if (const int rate = static_cast<int>(std::clamp(move.speed * 60 + 1e-6, 1.0, 1e9));
        rate != rate_)
      (text_ += " F") += std::to_string(rate_ = rate);
    text_ += '\n';
  }

  /// The fan, and the comments that viewers read.
  void describe(const Move& move) {
    const Toolpath& path = *move.path;
    if (last_ == nullptr || last_->role != path.role)
      text_ +=
          fmt::format(";TYPE:{}\n", Toolpath::role_names.at(static_cast<std::size_t>(path.role)));
    // A line that follows the surface changes its thickness with every move.
    constexpr double unnoticed = 0.004;
    if (std::abs(move.thickness - thickness_) > (move.thickness == path.thickness ? 0 : unnoticed))
      text_ += fmt::format(";HEIGHT:{}\n", decimals(thickness_ = move.thickness, 9));
    if (std::abs(move.width - width_) > 0.002)
      text_ += fmt::format(";WIDTH:{}\n", decimals(width_ = move.width, 3));
    last_ = &path;

    // The first layer must stick, and the second still warms it.
    const bool over_air =
        path.role == Toolpath::Role::bridge || path.role == Toolpath::Role::overhang;
    const double share = over_air && printer_.fan > 0 ? std::max(printer_.fan, printer_.bridge_fan)
                                                      : printer_.fan * std::min(1.0, layer_ / 2.0);
    if (const long fan = std::lround(255 * share); fan != fan_)
      text_ += (fan_ = fan) == 0 ? "M107\n" : fmt::format("M106 S{}\n", fan);
  }

  void require_on_bed(const Vec2& point) const {
    if (toolpaths_.bed.meets({point, point})) return;
    throw infeasible("a move in layer {} would leave the bed, at x = {}, y = {}", layer_ + 1,
                     show(point.x), show(point.y));
  }

  const Toolpaths& toolpaths_;
  const FilamentPrinter& printer_;
  int layer_;
  int level_;
  double thickness_;
  double rise_ = 0;
  std::string text_;
  const Toolpath* last_ = nullptr;
  double width_ = 0;
  int rate_ = 0;
  long fan_ = -1;
};

/// M0 stops where the head is, so this takes the nozzle off the part first, and brings it back.
std::string parked(const std::string& code, const Toolpaths& toolpaths, int layer, const Vec2& head,
                   const FilamentPrinter& printer) {
  constexpr double clearance = 10;  // mm
  const Plan& plan = toolpaths.plan;
  const auto travel = [&](const Vec2& to) {
    return fmt::format("G1 X{} Y{} F{}\n", decimals(to.x, 3), decimals(to.y, 3),
                       std::lround(printer.speeds.travel * 60));
  };
  const auto climb = [&](int level) {
    return fmt::format("G1 Z{} F{}\n", height_text(plan, level),
                       std::lround(printer.speeds.z * 60));
  };
  const int lifted = static_cast<int>(
      std::min(plan.z(layer) + clearance, printer.height) / plan.limits.z_step + 1e-6);
  // Lines that follow the surface stand above the top of their layer.
  const int back = plan.levels[follows_surface(toolpaths.layers[layer - 1]) ? layer + 1 : layer];
  // Idle motors would switch off, and lose their place.
  return "M84 S0\n" + climb(lifted) + travel(toolpaths.bed.min) + code + travel(head) + climb(back);
}

/// The code that comes before each layer that has one. A colour change is a pause too.
std::map<int, std::string> stops_of(const Toolpaths& toolpaths,
                                    const std::vector<std::vector<Move>>& moves,
                                    const FilamentPrinter& printer) {
  const Plan& plan = toolpaths.plan;
  const std::vector<Vec2> heads = heads_before(moves, toolpaths);
  std::map<int, std::string> stops;
  const auto add = [&](const std::vector<double>& heights, const char* name, const char* mark,
                       CodeFor use, bool is_ours) {
    const bool parks = is_ours && printer.firmware == FilamentPrinter::Firmware::marlin;
    for (const double z : heights) {
      const auto layer = std::ranges::find(plan.levels, plan.limits.level(z)) - plan.levels.begin();
      if (layer == 0 || layer >= plan.layer_count())
        throw infeasible("the {} at {} mm is not between two layers of the plan", name, show(z));
      const auto index = static_cast<int>(layer);
      const std::string code = filled_code(use, printer, toolpaths, index);
      stops[index] = mark + (parks ? parked(code, toolpaths, index, heads[index], printer) : code);
    }
  };
  add(printer.pauses, "pause", ";PAUSE_PRINT\n", CodeFor::pause, printer.codes.pause.empty());
  add(printer.colour_changes, "colour change", ";COLOR_CHANGE\n", CodeFor::colour_change,
      printer.codes.colour_change.empty());
  return stops;
}

std::string clock_text(double seconds) {
  const long whole = std::lround(seconds);
  const std::string rest = fmt::format("{}m {}s", whole / 60 % 60, whole % 60);
  return whole < 3600 ? rest : fmt::format("{}h {}", whole / 3600, rest);
}

/// Whatever the machine's own code has set, these are what the moves rely on.
constexpr std::string_view modes = "G21\nG90\nM83\n";

std::string opening(const Plan& plan, const FilamentPrinter& printer, const std::string& start_code,
                    const std::string& part, double seconds) {
  // Hosts look for a date in the first line. A true one would make no two files the same.
  std::string text = fmt::format(
      "; generated by slicegraph {} on 1970-01-01 at 00:00:00\n; part: {}\n;TIME:{}\n"
      ";LAYER_COUNT:{}\n;TYPE:Custom\n{}{}{}G92 E0\n",
      SLICEGRAPH_VERSION, one_line(part), std::lround(seconds), plan.layer_count(), modes,
      start_code, modes);
  const long acceleration = std::lround(printer.acceleration);
  text += printer.firmware == FilamentPrinter::Firmware::klipper
              ? fmt::format("SET_VELOCITY_LIMIT ACCEL={} SQUARE_CORNER_VELOCITY={}\n", acceleration,
                            show(printer.speeds.corner))
              : fmt::format("M204 P{0} T{0}\n", acceleration);
  if (printer.retraction > 0)
    text += fmt::format("G1 E-{} F{}\n", decimals(printer.retraction, 5),
                        std::lround(printer.speeds.retract * 60));
  return text;
}

std::string closing(const Plan& plan, const FilamentPrinter& printer, const std::string& end_code,
                    const Gcode& job, double seconds) {
  constexpr double clearance = 5;  // mm
  const double lifted = std::min(plan.height() + clearance, printer.height);
  const int level =
      std::max(plan.levels.back(), static_cast<int>(lifted / plan.limits.z_step + 1e-6));
  const double usual = plan.layer_count() > 1
                           ? (plan.height() - plan.z(1)) / (plan.layer_count() - 1)
                           : plan.height();
  // Moonraker takes the part's height from the last such mark, and otherwise from the last lift.
  return fmt::format(";BEFORE_LAYER_CHANGE\n;{}\n", height_text(plan, plan.levels.back())) +
         fmt::format(
             ";TYPE:Custom\nM107\nG1 Z{} F{}\n{}M73 P100 R0\n; filament used [mm] = {:.2f}\n"
             "; filament used [cm3] = {:.2f}\n; estimated printing time (normal mode) = {}\n"
             "; total layers count = {}\n; layer_height = {}\n; first_layer_height = {}\n"
             "; filament_diameter = {}\n; first_layer_temperature = {}\n"
             "; first_layer_bed_temperature = {}\n; nozzle_diameter = {}\n; total filament used "
             "[g] = {:.2f}\n",
             height_text(plan, level), std::lround(printer.speeds.z * 60), end_code, job.filament,
             job.volume / 1000, clock_text(seconds), plan.layer_count(), decimals(usual, 3),
             height_text(plan, plan.levels[1]), show(printer.filament_diameter),
             printer.temperatures.first_nozzle, printer.temperatures.first_bed,
             show(printer.nozzle), job.volume / 1000 * printer.filament_density);
}

}  // namespace

Gcode write_gcode(const Toolpaths& toolpaths, const FilamentPrinter& printer,
                  const std::string& part) {
  const Plan& plan = toolpaths.plan;
  const int count = plan.layer_count();
  require_printable(plan, printer.height);
  const std::vector<std::vector<Move>> moves = moves_of(toolpaths, printer);
  std::map<int, std::string> stops = stops_of(toolpaths, moves, printer);

  std::vector<std::string> texts(count);
  for_each_layer(count, no_progress, [&](int layer) {
    texts[layer] = LayerText(toolpaths, layer, printer).of(moves[layer]);
  });
  Gcode job{.seconds = layer_times(moves, toolpaths, printer)};
  for (const std::vector<Move>& layer : moves) {
    for (const Move& move : layer) job.filament += move.kind == Kind::extrude ? move.amount : 0;
  }
  job.volume =
      job.filament * std::numbers::pi * printer.filament_diameter * printer.filament_diameter / 4;

  const double total = std::accumulate(job.seconds.begin(), job.seconds.end(), 0.0);
  job.text =
      opening(plan, printer, filled_code(CodeFor::start, printer, toolpaths, 0), part, total);
  double elapsed = 0;
  for (int layer = 0; layer < count; ++layer) {
    if (stops.contains(layer)) job.text += stops[layer].append(modes);
    job.text += fmt::format(
        ";LAYER_CHANGE\n;Z:{}\n;HEIGHT:{}\nM73 P{} R{}\n",
        height_text(plan, plan.levels[layer + 1]), height_text(plan, plan.thickness(layer)),
        static_cast<int>(100 * elapsed / total), std::lround((total - elapsed) / 60));
    if (printer.firmware == FilamentPrinter::Firmware::klipper)
      job.text +=
          fmt::format("SET_PRINT_STATS_INFO TOTAL_LAYER={} CURRENT_LAYER={}\n", count, layer + 1);
    if (layer == 1) job.text += fmt::format("M104 S{}\n", printer.temperatures.nozzle);
    if (layer == 1 && printer.temperatures.bed != printer.temperatures.first_bed)
      job.text += fmt::format("M140 S{}\n", printer.temperatures.bed);
    job.text += std::exchange(texts[layer], {});
    elapsed += job.seconds[layer];
  }
  job.text +=
      closing(plan, printer, filled_code(CodeFor::end, printer, toolpaths, count - 1), job, total);
  return job;
}

}  // namespace slicegraph
