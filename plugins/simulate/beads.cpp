#include "beads/simulate.hpp"
#include "common/edge_params.hpp"
#include "gcode/gcode_moves.hpp"

namespace slicegraph {
namespace {

struct Beads : Adapter {
  static constexpr About about{"simulate.beads",
                               "Lays the beads of any G-code against a part, and measures them."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Param<std::filesystem::path> gcode{this, "gcode",
                                     "G-code that prints the part, from any slicer."};
  Param<std::string> edge{this, "edge", "The shape of a bead's sides.",
                          one_of({"round", "square"})};
  Param<double> edge_ratio = edge_ratio_of(this);
  Param<std::optional<double>> filament_diameter{
      this, "filament_diameter",
      "Diameter of the filament; by default what the file says, or else 1.75 or 2.85.",
      a_length({.least = 0.1, .most = 10})};
  Param<std::optional<double>> pixel{
      this, "pixel", "The distance between the rays; by default 0.01 to 0.12, by the part's size.",
      a_length({.least = 0.001, .most = 0.25})};
  Param<double> nozzle_tip{
      this, "nozzle_tip",
      "The diameter of the nozzle's flat end, for the check that it clears the beads.",
      a_length({.least = 0.05, .most = 10}, "1")};
  Param<double> min_shell{this, "min_shell", "Tops and floors with less solid count as too thin.",
                          a_length({.least = 0, .most = 100}, "0.5")};
  Output<Built> built{this, "built", "How the beads differ from the part."};

  void check() override {
    if (*edge == "square") ignore(edge_ratio, "the edges are square");
  }
  void run() override {
    Built result =
        simulate(*mesh, gcode_text(*gcode), (*gcode).string(),
                 {.edge_ratio = *edge == "round" ? std::optional(*edge_ratio) : std::nullopt,
                  .filament_diameter = *filament_diameter,
                  .pixel = *pixel,
                  .nozzle_tip = *nozzle_tip,
                  .min_shell = *min_shell},
                 progress());
    warn_all(result.warnings);
    built = std::move(result);
  }
};
SLICEGRAPH_NODE(Beads);

}  // namespace
}  // namespace slicegraph
