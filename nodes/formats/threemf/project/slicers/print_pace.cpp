#include "project/slicers/print_pace.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr double no_limit = 1e5;

class PaceReader {
 public:
  PaceReader(const ProjectSettings& settings, int filament)
      : settings_(settings),
        filament_(filament),
        is_bambu_(settings.layout() == Layout::bambu),
        nozzle_(get({"nozzle_diameter", "nozzle_diameter", Per::nozzle}, 0.4)),
        fastest_(get({"machine_max_feedrate_x", "machine_max_speed_x", Per::mode}, 500)),
        hardest_(
            get({"machine_max_acceleration_x", "machine_max_acceleration_x", Per::mode}, 9000)),
        usual_acceleration_(get({"default_acceleration", "default_acceleration"}, no_limit)) {}

  PrintPace read() && {
    read_lines();
    read_slowdowns();
    read_travel();
    read_filament_change();
    const bool cools =
        settings_.number({"cooling", "slow_down_for_layer_cooling", Per::filament}, filament_) != 0;
    const auto least_time = settings_.number(
        {"slowdown_below_layer_time", "slow_down_layer_time", Per::filament}, filament_);
    pace_.least_layer_time = cools ? least_time.value_or(5) : 0;
    pace_.least_speed = get({"min_print_speed", "slow_down_min_speed", Per::filament}, 10);
    pace_.max_flow = std::min(
        get({"filament_max_volumetric_speed", "filament_max_volumetric_speed", Per::filament},
            no_limit),
        get({"max_volumetric_speed"}, no_limit));
    pace_.pattern = settings_.text({"fill_pattern", "sparse_infill_pattern"}).value_or("stars");
    pace_.most_infill_layers =
        settings_.is_on({"automatic_infill_combination", "infill_combination"})
            ? 100
            : std::max(1, settings_.count({"infill_every_layers"}).value_or(1));
    pace_.thickest_infill = std::min(nozzle_, get({"automatic_infill_combination_max_layer_height",
                                                   "infill_combination_max_layer_height"},
                                                  nozzle_, nozzle_));
    pace_.lays_narrow_solid_as_loops = family().lays_narrow_solid_as_loops;
    return std::move(pace_);
  }

 private:
  [[nodiscard]] const SlicerFamily& family() const { return slicer_family(settings_.layout()); }

  /// A setting that is missing or 0 gives `otherwise`.
  [[nodiscard]] double get(const SettingKey& key, double otherwise,
                           std::optional<double> whole = std::nullopt) const {
    return settings_.positive(key, filament_, whole).value_or(otherwise);
  }

  [[nodiscard]] Line line(const SettingKey& width, const SettingKey& speed, double usual_speed,
                          double whole_speed, const SettingKey& acceleration) const {
    const double layer = get({"layer_height", "layer_height"}, 0.2);
    const double whole_width = is_bambu_ ? nozzle_ : layer;
    const double usual_width = get({"extrusion_width", "line_width"}, 1.125 * nozzle_, whole_width);
    const double most =
        get({"machine_max_acceleration_extruding", "machine_max_acceleration_extruding", Per::mode},
            1500);
    return {
        std::max(get(width, usual_width, whole_width), nozzle_ / 2),
        std::min(get(speed, usual_speed, whole_speed), fastest_),
        std::min({get(acceleration, usual_acceleration_, usual_acceleration_), most, hardest_})};
  }

  void read_lines() {
    pace_.inner = line({"perimeter_extrusion_width", "inner_wall_line_width"},
                       {"perimeter_speed", "inner_wall_speed"}, 60, 60,
                       {"perimeter_acceleration", "inner_wall_acceleration"});
    const char* outer_acceleration = settings_.is_on({"external_perimeter_acceleration"})
                                         ? "external_perimeter_acceleration"
                                         : "perimeter_acceleration";
    pace_.outer = line({"external_perimeter_extrusion_width", "outer_wall_line_width"},
                       {"external_perimeter_speed", "outer_wall_speed"}, pace_.inner.speed / 2,
                       pace_.inner.speed, {outer_acceleration, "outer_wall_acceleration"});
    pace_.sparse = line({"infill_extrusion_width", "sparse_infill_line_width"},
                        {"infill_speed", "sparse_infill_speed"}, 80, 80,
                        {"infill_acceleration", "sparse_infill_acceleration"});
    const char* solid_acceleration = settings_.is_on({"solid_infill_acceleration"})
                                         ? "solid_infill_acceleration"
                                         : "infill_acceleration";
    pace_.solid =
        line({"solid_infill_extrusion_width", "internal_solid_infill_line_width"},
             {"solid_infill_speed", "internal_solid_infill_speed"}, 20, pace_.sparse.speed,
             {solid_acceleration, "internal_solid_infill_acceleration"});
    const char* top_acceleration = settings_.is_on({"top_solid_infill_acceleration"})
                                       ? "top_solid_infill_acceleration"
                                       : solid_acceleration;
    pace_.top = line({"top_infill_extrusion_width", "top_surface_line_width"},
                     {"top_solid_infill_speed", "top_surface_speed"}, 15, pace_.solid.speed,
                     {top_acceleration, "top_surface_acceleration"});
    pace_.bridge = line({}, {"bridge_speed", "bridge_speed"}, 60, 60, {"bridge_acceleration"});
    pace_.support = line({"support_material_extrusion_width", "support_line_width"},
                         {"support_material_speed", "support_speed"}, 60, 60, {});
    pace_.jerk = get({"machine_max_jerk_x", "machine_max_jerk_x", Per::mode}, 10);
    pace_.jerk = get({nullptr, "default_jerk"}, pace_.jerk);
  }

  void read_slowdowns() {
    pace_.small_loop = 2 * std::numbers::pi *
                       get({nullptr, "small_perimeter_threshold"}, family().small_loop_radius);
    pace_.small_loop_speed = get({"small_perimeter_speed", "small_perimeter_speed"}, 15,
                                 is_bambu_ ? pace_.outer.speed : pace_.inner.speed);
    pace_.first_layer_speed =
        get({"first_layer_speed", "initial_layer_speed"}, 30, pace_.inner.speed);
    const bool irons =
        is_bambu_ ? settings_.text({nullptr, "ironing_type"}).value_or("no").starts_with("top")
                  : settings_.is_on({"ironing"});
    if (irons) {
      pace_.ironing_time = 1 / (get({"ironing_speed", "ironing_speed"}, 15) *
                                get({"ironing_spacing", "ironing_spacing"}, 0.1));
    }

    const double full = pace_.outer.speed;
    pace_.overhang_speeds = {{0, full}};
    if (settings_.is_on({"enable_dynamic_overhang_speeds", "enable_overhang_speed"}, filament_)) {
      // PrusaSlicer states them at the ends of each quarter, and Bambu's line for the whole of it.
      double share = is_bambu_ ? -0.125 : 0;
      for (const SettingKey& key : {SettingKey{"overhang_speed_3", "overhang_1_4_speed"},
                                    {"overhang_speed_2", "overhang_2_4_speed"},
                                    {"overhang_speed_1", "overhang_3_4_speed"},
                                    {"overhang_speed_0", "overhang_4_4_speed"}})
        pace_.overhang_speeds.emplace_back(share += 0.25, std::min(full, get(key, full, full)));
    } else {
      pace_.overhang_speeds.emplace_back(1, full);
    }
    pace_.overhang_speeds.emplace_back(1.1, pace_.bridge.speed);
  }

  /// A filament may override the printer's value.
  [[nodiscard]] double of_retraction(const char* prusa, const char* bambu, double otherwise) const {
    const std::string own = std::string("filament_") + (is_bambu_ ? bambu : prusa);
    return settings_.number({own.c_str(), own.c_str(), Per::filament}, filament_)
        .value_or(settings_.number({prusa, bambu, Per::nozzle}, filament_).value_or(otherwise));
  }

  void read_travel() {
    pace_.travel = line({}, {"travel_speed", "travel_speed"}, 130, 130,
                        {"travel_acceleration", "travel_acceleration"});
    const double back = of_retraction("retract_length", "retraction_length", 2);
    const double speed = std::max(1.0, of_retraction("retract_speed", "retraction_speed", 40));
    const double acceleration = get(
        {"machine_max_acceleration_retracting", "machine_max_acceleration_retracting", Per::mode},
        1500);
    const auto climb = [&](double way) {
      return run_time(
          way, get({"machine_max_feedrate_z", "machine_max_speed_z", Per::mode}, 12),
          get({"machine_max_acceleration_z", "machine_max_acceleration_z", Per::mode}, 500));
    };
    const double lift =
        settings_.is_on({"travel_ramping_lift"}) ? 0 : of_retraction("retract_lift", "z_hop", 0);
    pace_.retraction_time = 2 * run_time(back, speed, acceleration) + 2 * climb(lift);
    pace_.layer_change_time = climb(0.2);
    // A printer whose bed moves parks its head for each frame of a timelapse.
    constexpr double frame_time = 4;
    if (settings_.text({nullptr, "printer_structure"}) == "i3" &&
        settings_.is_on({nullptr, "time_lapse_gcode"}))
      pace_.layer_change_time += frame_time;
  }

  void read_filament_change() {
    constexpr double moves_and_tower = 15;
    constexpr double purge_flow = 12;  // mm³/s
    std::vector<double> volumes;
    for (const std::string_view entry :
         settings_.items({"wiping_volumes_matrix", "flush_volumes_matrix"})) {
      if (const auto volume = parse_number(entry); volume > 0) volumes.push_back(*volume);
    }
    const double purge = std::accumulate(volumes.begin(), volumes.end(), 0.0) /
                         std::max(1.0, static_cast<double>(volumes.size()));
    const bool shares_nozzle = is_bambu_ || settings_.is_on({"single_extruder_multi_material"});
    pace_.filament_change_time = get({"filament_load_time", "machine_load_filament_time"}, 0) +
                                 get({"filament_unload_time", "machine_unload_filament_time"}, 0) +
                                 moves_and_tower + (shares_nozzle ? purge / purge_flow : 0);
  }

  const ProjectSettings& settings_;
  int filament_;
  bool is_bambu_;
  double nozzle_;
  double fastest_;
  double hardest_;
  double usual_acceleration_;
  PrintPace pace_;
};

}  // namespace

PrintPace pace_of(const ProjectSettings& settings, int filament) {
  return PaceReader(settings, filament).read();
}

double run_time(double way, double speed, double acceleration, double ends) {
  ends = std::min(ends, speed);
  const double peak = std::min(speed, std::sqrt(ends * ends + acceleration * way));
  return peak > 0 ? way / peak + (peak - ends) * (peak - ends) / (acceleration * peak) : 0;
}

}  // namespace slicegraph
