#include "common/printer_input.hpp"
#include "fdm/gcode/moves.hpp"
#include "fdm/make_toolpaths.hpp"
#include "fdm/nozzle.hpp"
#include "fdm/path_summary.hpp"
#include "machine/corrections.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Paths : Adapter {
  static constexpr About about{
      "fdm.paths", "The perimeters, infill and supports that build contours from filament."};

  Input<Layers> layers{this, "layers", "The contours, by any rule."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name and its surface.", Need::optional};
  Input<Goal> goal{this, "goal",
                   "What the plan was solved for, which bounds and prices the cuts of islands.",
                   Need::optional};
  Input<Weights> weights{this, "weights",
                         "The user's weights. With any, islands keep the plan's cut.",
                         Need::optional};
  PrinterInput printer{this, Printer::Process::filament};

  Param<bool> island_cuts{
      this,
      "island_cuts",
      "With a core and a time budget: whether an island may join the thin layers "
      "of a slab where they gain it little.",
      {.fallback = "true"}};
  Output<Toolpaths> toolpaths{
      this, "toolpaths", "Each layer's lines, in order and with their speeds, centred on the bed."};

  void check() override {
    if (!printer.is_known()) return;
    const PathSettings& paths = printer->paths;
    std::ignore = printer->bed();
    try {
      require_line_suits(paths.line_width, paths.nozzle);
    } catch (const BadInput& fault) {
      throw Rejection("line_width", fault.what());
    }
    if (printer->plain_paths.thickest_infill > paths.nozzle)
      throw Rejection("max_infill_layer",
                      fmt::format("max_infill_layer is more than nozzle={}", show(paths.nozzle)));
    if (paths.follows_surface && !mesh)
      throw Rejection("follow_surface", "follow_surface needs the input 'mesh'");
    if (paths.core_layer == 0) ignore(island_cuts, "there is no core_layer");
  }

  void run() override {
    check();
    const PathSettings& settings = layers->plan.is_baseline ? printer->plain_paths : printer->paths;
    const bool wants_cuts = settings.core_layer > 0 && *island_cuts;
    const double speed = printer->filament.speeds.outer_perimeter;
    const std::optional<CutTerms> cuts =
        wants_cuts && goal && !weights
            ? terms_for_cuts(
                  *layers, *goal,
                  {.min_layer_time = printer->filament.min_layer_time, .speeds = {speed, speed}})
            : std::nullopt;
    std::vector<std::string> warnings;
    Toolpaths paths = make_toolpaths(
        *compensated(layers.shared(), printer->outline_offset, warnings), printer->bed(),
        {mesh.get(), cuts ? &*cuts : nullptr}, settings, warnings, progress());
    set_speeds(paths, printer->filament);
    for (const std::string& line : summarise_paths(paths, settings, warnings)) context->say(line);
    if (wants_cuts && island_cuts.origin() == Origin::given && !cuts) {
      warnings.emplace_back(
          "island_cuts has no effect: it needs a tight time budget, a volume error without "
          "weights, and no max_change of your own");
    }
    warn_all(warnings);
    toolpaths = std::move(paths);
  }
};
SLICEGRAPH_NODE(Paths);

}  // namespace
}  // namespace slicegraph
