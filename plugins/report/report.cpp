#include "report/report.hpp"

#include "common/adapter.hpp"

namespace slicegraph {
namespace {

struct Html : Adapter {
  static constexpr About about{"report.html",
                               "Writes a page with a plan's figures, curves and warnings."};

  Input<Plan> plan{this, "plan", "The plan."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name and size.", Need::optional};
  Input<PlanFamily> family{this, "family", "For the error curve.", Need::optional};
  Input<Curve> uniform{this, "uniform", "Uniform layers, for comparison.", Need::optional};
  Input<Comparison> comparison{this, "comparison", "All methods, side by side.", Need::optional};
  Input<Weights> weights{this, "weights", "To show on the part.", Need::optional};
  Input<ContourErrors> contours{this, "contours", "The errors of its contours.", Need::optional};
  Input<Boards> boards{this, "boards", "Its pieces, laid out.", Need::optional};
  Input<Toolpaths> toolpaths{this, "toolpaths", "Its lines of filament.", Need::optional};
  Input<Poses> poses{this, "poses", "The search that found its pose.", Need::optional};
  Input<Faces> faces{this, "faces", "The faces that the mesh tessellates.", Need::optional};
  Param<std::string> file{this, "file", "Its name in the output folder.", an_output("report.html")};

  void run() override {
    context->write(*file, report_html({*plan, mesh.get(), family ? &family->curve : nullptr,
                                       uniform.get(), comparison.get(), weights.get(),
                                       contours.get(), boards.get(), toolpaths.get(), poses.get(),
                                       faces.get(), context->earlier_warnings()}));
  }
};
SLICEGRAPH_NODE(Html);

}  // namespace
}  // namespace slicegraph
