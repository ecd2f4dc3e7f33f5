#include "fdm/filament_time.hpp"

#include <numbers>

#include "fdm/choose_slabs.hpp"
#include "fdm/slab_clock.hpp"
#include "fdm/supports/columns.hpp"
#include "metric/profile_cost.hpp"

namespace slicegraph {
namespace {

/// The seconds for a move that starts and ends at rest.
double move_time(double way, double speed, double acceleration) {
  return way * acceleration > speed * speed ? way / speed + speed / acceleration
                                            : 2 * std::sqrt(way / acceleration);
}

/// Rates that depend on a layer's thickness alone, in seconds.
struct Pace {
  double outer = 0;  ///< For a millimetre of line, like `inner`.
  double inner = 0;
  double solid = 0;  ///< For a square millimetre, like the next two.
  double bridge = 0;
  double sparse = 0;
  double solid_turns = 0;  ///< For a millimetre of a region's edge, like `sparse_turns`.
  double sparse_turns = 0;
  double support = 0;  ///< For a square millimetre, and for a millimetre of its edge.
  double support_edge = 0;
  double interface = 0;
  double climb = 0;
  double share = 1;  ///< Of the layers that lay sparse infill.
};

Pace pace_of(double thickness, bool is_first, const PathSettings& paths,
             const FilamentPrinter& printer, const SlicerHabits& habits) {
  const FilamentPrinter::Speeds& speeds = printer.speeds;
  const double width = paths.line_width;
  const double sharing =
      is_first || paths.infill >= 1
          ? 1
          : std::max(1.0, std::floor(with_slack(paths.thickest_infill) / thickness));
  const auto speed = [&](double wanted, double layers) {
    const double by_flow = printer.max_flow / (width * layers * thickness * printer.flow);
    return std::min({wanted, by_flow, is_first ? speeds.first_layer : wanted});
  };
  // By Crofton's formula, infill lines end twice in every pi spacings of an outline. At each turn
  // the head decelerates, steps aside and accelerates.
  const auto turns = [&](double spacing, double fastest) {
    const double corner = std::min(fastest, speeds.corner);
    const double ramps = (fastest - corner) * (fastest - corner) / (printer.acceleration * fastest);
    const double step = move_time(1.4 * spacing, fastest, printer.acceleration);
    return (ramps + step) / (std::numbers::pi * spacing);
  };
  const double solid_speed = speed(habits.solid_speed.value_or(speeds.infill), 1);
  const double sparse_speed = speed(speeds.infill, sharing);
  return {.outer = 1 / speed(std::min(speeds.outer_perimeter, speeds.perimeter), 1),
          .inner = 1 / speed(speeds.perimeter, 1),
          .solid = 1 / (width * solid_speed),
          .bridge = 1 / (width * speed(speeds.bridge, 1)),
          .sparse = paths.infill / (width * sparse_speed),
          .solid_turns = turns(width, solid_speed),
          .sparse_turns = paths.infill > 0 ? turns(width / paths.infill, sparse_speed) : 0,
          .support = paths.supports.density / (width * sparse_speed),
          .support_edge = 1 / sparse_speed + turns(width / paths.supports.density, sparse_speed),
          .interface = interface_density / (width * speed(speeds.perimeter, 1)),
          .climb = move_time(thickness, speeds.z, printer.acceleration),
          .share = 1 / sharing};
}

/// The part of a layer that is timed: all of it, its outer perimeter, or all within that.
enum class Portion { whole, skin, core };

class FilamentTime : public SliceCost {
 public:
  FilamentTime(const Workload& load, const Limits& limits, const PathSettings& paths,
               const FilamentPrinter& printer, const SlicerHabits& habits, Portion portion)
      : SliceCost(CostInfo::print_time(), limits.z_step, static_cast<int>(load.sections.size())),
        portion_(portion),
        paths_(paths),
        printer_(printer),
        habits_(habits),
        roofs_(load.roofs, 1),
        floors_(load.floors, 1),
        bridges_(load.bridges, 1),
        ledges_(load.ledges, 1),
        top_shell_(steps_of(paths.top_shell)),
        bottom_shell_(steps_of(paths.bottom_shell)),
        skirt_(load.skirt) {
    for (int steps = 0; steps <= std::max(limits.reach(), slab_steps(paths.core_layer, limits));
         ++steps)
      paces_.push_back(pace_of(limits.height(std::max(1, steps)), false, paths, printer, habits));
    levels_.reserve(load.sections.size());
    for (const Workload::Section& section : load.sections) {
      const double hop = habits.travel_time ? 0 : hop_time(section);
      // Most further perimeters and pieces of fill start near the end of the path before them.
      constexpr double far_share = 0.25;
      const double passes = 1 + far_share * std::max(0, paths.perimeters - 1);
      levels_.push_back({section, 1 / std::max(section.inside, 1e-9),
                         habits.travel_time.value_or(hop * section.rings * passes),
                         far_share * hop * (1 + section.rings), hop * section.rings});
    }
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    int steps = thinnest;
    for (double& seconds : errors) {
      seconds = start > 0 && steps < std::ssize(paces_)
                    ? layer_time(start, start + steps, paces_[steps])
                    : unusual_time(start, steps);
      seconds *= printer_.time_factor;
      ++steps;
    }
  }

 private:
  struct Level : Workload::Section {
    double per_inside = 0;
    double wall_travel = 0;  ///< Seconds between perimeters, and between the pieces of a fill.
    double fill_travel = 0;
    double outer_travel = 0;  ///< Between the outer perimeters alone.
  };

  [[nodiscard]] int steps_of(double shell) const {
    return nearest_level(std::min(shell, top() * z_step()), z_step());
  }

  /// The travel from one ring of a section to the next, with its retraction.
  [[nodiscard]] double hop_time(const Workload::Section& section) const {
    const FilamentPrinter::Speeds& speeds = printer_.speeds;
    const double a = printer_.acceleration;
    return move_time(section.tour / std::max(1.0, section.rings), speeds.travel, a) +
           2 * move_time(printer_.retraction, speeds.retract, a) +
           2 * move_time(printer_.z_hop, speeds.z, a);
  }

  [[nodiscard]] double unusual_time(int start, int steps) const {
    const Pace pace = pace_of(steps * z_step(), start <= 0, paths_, printer_, habits_);
    return layer_time(start, start + steps, pace, start <= 0 ? skirt_ : 0);
  }

  /// The outer perimeter, and the band behind it where a gentle slope leaves one to fill.
  [[nodiscard]] double skin_time(const Level& at, const Pace& pace, int start, int end) const {
    const double band = std::min(at.inside, roofs_.between(start, end));
    return std::max(printer_.min_layer_time, at.outer * pace.outer + at.outer_travel +
                                                 band / paths_.line_width * pace.inner);
  }

  [[nodiscard]] double layer_time(int start, int end, const Pace& pace, double skirt = 0) const {
    // A layer whose middle lies above the part is empty.
    if (start > 0 && start + end > 2 * top()) return pace.climb;
    const Level& at = levels_[std::clamp((start + end) / 2, 0, top() - 1)];
    const int above = std::max(top_shell_, habits_.top_shell_layers * (end - start));
    const int below = std::max(bottom_shell_, habits_.bottom_shell_layers * (end - start));
    const double shells =
        roofs_.between(start, end + above - 1) + floors_.between(start - below + 1, end);
    const double solid = paths_.infill >= 1 ? at.inside : std::min(at.inside, shells);
    const double bridge = start > 0 ? std::min(solid, bridges_.between(start, end)) : 0;
    const double solid_share = solid * at.per_inside;
    const double solid_edge = solid_share * at.edge + (1 - solid_share) * 2 * at.treads;

    const double outer = at.outer * pace.outer;
    if (portion_ == Portion::skin) return pace.climb + skin_time(at, pace, start, end);
    const double always = (at.inner + skirt) * pace.inner + (solid - bridge) * pace.solid +
                          bridge * pace.bridge + solid_edge * pace.solid_turns + at.wall_travel +
                          std::min(1.0, 8 * solid_share) * at.fill_travel;
    // Supports are combined over layers, as sparse infill is.
    const double sparse =
        (1 - solid_share) * (at.inside * pace.sparse + at.edge * pace.sparse_turns +
                             (paths_.infill > 0 ? at.fill_travel : 0)) +
        (at.support - at.interface) * pace.support + at.interface * pace.interface +
        at.support_edge * pace.support_edge + (at.support > 0 ? at.fill_travel : 0);
    const double crawl = 1 / printer_.speeds.slowest;
    const double least = printer_.min_layer_time;
    if (!habits_.waits_to_cool) {
      const double lines = (solid + (at.inside - solid) * paths_.infill) / paths_.line_width;
      const double slowest = (at.outer + at.inner + lines) * crawl + at.wall_travel;
      return pace.climb + std::max(outer + always + pace.share * sparse, std::min(least, slowest));
    }
    // The minimum layer time slows the outer wall only if the inner ones at their slowest fall
    // short.
    const double wall = std::max(outer, std::min(at.outer * crawl, least - at.inner * crawl));
    if (portion_ == Portion::core) {
      constexpr double largest_ledge = 0.5;  // mm²
      if (ledges_.between(start, end) > largest_ledge) return forbidden;
      // The top layer of a slab lays the core as well as its skin, and cools while it does.
      return std::max(0.0, std::max(least, wall + always + sparse) - skin_time(at, pace, end, end));
    }
    return pace.climb + pace.share * std::max(least, wall + always + sparse) +
           (1 - pace.share) * std::max(least, wall + always);
  }

  Portion portion_;
  PathSettings paths_;
  FilamentPrinter printer_;
  SlicerHabits habits_;
  RunningSum roofs_;
  RunningSum floors_;
  RunningSum bridges_;
  RunningSum ledges_;
  int top_shell_;
  int bottom_shell_;
  double skirt_;
  std::vector<Pace> paces_;  ///< By the thickness in steps.
  std::vector<Level> levels_;
};

}  // namespace

CostPtr filament_time(const Mesh& mesh, const Limits& limits, const PathSettings& paths,
                      const FilamentPrinter& printer, const SlicerHabits& habits,
                      const Progress& progress) {
  // Shells that are counted in layers are taken at a middling thickness, to find where they lie.
  const double middling = limits.height(limits.thinnest() + limits.thickest()) / 2;
  PathSettings shells = paths;
  shells.top_shell = std::max(paths.top_shell, habits.top_shell_layers * middling);
  shells.bottom_shell = std::max(paths.bottom_shell, habits.bottom_shell_layers * middling);
  return std::make_shared<FilamentTime>(workload_of(mesh, limits, shells, progress), limits, paths,
                                        printer, habits, Portion::whole);
}

ClockPtr time_with_core(const CostPtr& whole, const Mesh& mesh, const Limits& limits,
                        const PathSettings& paths, const FilamentPrinter& printer,
                        const Progress& progress) {
  const Workload load = workload_of(mesh, limits, paths, progress);
  const auto time_of = [&](Portion portion) {
    return std::make_shared<FilamentTime>(load, limits, paths, printer, SlicerHabits{}, portion);
  };
  return std::make_shared<SlabClock>(whole, time_of(Portion::skin), time_of(Portion::core),
                                     slab_steps(paths.core_layer, limits));
}

}  // namespace slicegraph
