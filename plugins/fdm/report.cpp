#include "common/adapter.hpp"
#include "fdm/bead_cut.hpp"
#include "fdm/toolpath_section.hpp"

namespace slicegraph {
namespace {

struct Report : Adapter {
  static constexpr About about{"fdm.report", "Draws the lines of some layers, for a report."};

  Input<Toolpaths> toolpaths{this, "toolpaths", "The lines of filament to draw."};
  Input<Mesh> mesh{this, "mesh", "The placed part, for a cut through it and the beads.",
                   Need::optional};
  Param<std::optional<double>> cut_x{
      this, "cut_x", "Where the report cuts through the beads, as a share of the part's width.",
      a_number(a_share)};
  Param<std::optional<double>> cut_y{
      this, "cut_y", "Where the report cuts through the beads, as a share of the part's depth.",
      a_number(a_share)};
  Output<Section> section{this, "section", "The section, for the input 'sections' of report.html."};

  void run() override {
    Section drawn = toolpath_section(*toolpaths);
    if (mesh) drawn.html += bead_cuts(*toolpaths, *mesh, {*cut_x, *cut_y});
    section = std::move(drawn);
  }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
