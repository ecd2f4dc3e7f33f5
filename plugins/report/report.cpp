#include "report/report.hpp"

#include "common/adapter.hpp"
#include "report/plan_pictures.hpp"

namespace slicegraph {
namespace {

struct Pictures : Adapter {
  static constexpr About about{"report.pictures",
                               "Draws a part, for reports to colour by any plan."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Output<PartPictures> pictures{this, "pictures", "Its outline and shading."};

  void run() override { pictures = part_pictures(*mesh); }
};
SLICEGRAPH_NODE(Pictures);

struct Html : Adapter {
  static constexpr About about{"report.html",
                               "Writes a page with a plan's figures, curves and warnings."};

  Input<Plan> plan{this, "plan", "The plan."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name, size and pictures.", Need::optional};
  Input<PlanFamily> family{this, "family", "For the error curve.", Need::optional};
  Input<Curve> uniform{this, "uniform", "Uniform layers, for comparison.", Need::optional};
  Input<Comparison> comparison{this, "comparison", "All methods, side by side.", Need::optional};
  Input<Weights> weights{this, "weights", "To show on the part.", Need::optional};
  Input<ContourErrors> contours{this, "contours", "The errors of its contours.", Need::optional};
  Input<Boards> boards{this, "boards", "Its pieces, laid out.", Need::optional};
  Input<Toolpaths> toolpaths{this, "toolpaths", "Its lines of filament.", Need::optional};
  Input<Poses> poses{this, "poses", "The search that found its pose.", Need::optional};
  Input<Faces> faces{this, "faces", "The faces that the mesh tessellates.", Need::optional};
  Input<PartPictures> pictures{
      this, "pictures", "Those of the mesh, so that many reports can share them.", Need::optional};
  Param<std::string> file{this, "file", "Its name in the output folder.", an_output("report.html")};

  void run() override {
    context->write(*file, report_html({*plan, mesh.get(), family ? &family->curve : nullptr,
                                       uniform.get(), comparison.get(), weights.get(),
                                       contours.get(), boards.get(), toolpaths.get(), poses.get(),
                                       faces.get(), pictures.get(), context->earlier_warnings()}));
  }
};
SLICEGRAPH_NODE(Html);

}  // namespace
}  // namespace slicegraph
