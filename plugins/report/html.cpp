#include "common/adapter.hpp"
#include "report/comparison_section.hpp"
#include "report/contour_section.hpp"
#include "report/report.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Html : Adapter {
  static constexpr About about{"report.html",
                               "Writes a page with a plan's figures, curves and warnings."};

  Input<Plan> plan{this, "plan", "Any plan."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name, size and pictures.", Need::optional};
  Input<PlanFamily> family{this, "family", "The best plan for every count, for the error curve.",
                           Need::optional};
  Input<Curve> uniform{this, "uniform", "Uniform layers, for comparison.", Need::optional};
  Input<Comparison> comparison{this, "comparison", "All methods, side by side.", Need::optional};
  Input<Weights> weights{this, "weights", "Weights to show on the part.", Need::optional};
  Input<ContourErrors> contours{this, "contours", "The errors of the plan's contours.",
                                Need::optional};
  Input<Outcome> outcome{this, "outcome", "What was changed, and the next step.", Need::optional};
  ListInputs<Mesh> others{this, "others", "The parts on the outcome's further plates."};
  Input<PartPictures> pictures{this, "pictures",
                               "Pictures of the mesh, so that many reports can share them.",
                               Need::optional};
  Inputs<Section> sections{this, "sections", "Further parts of the page, from any family.",
                           Need::optional};
  Input<Plan> yardstick{this, "yardstick", "Uniform layers of one thickness, with their time.",
                        Need::optional};
  Param<std::string> file{this, "file", "The page's name in the output folder.",
                          an_output("report.html")};

  void run() override {
    context->write(*file, report_html({.plan = *plan,
                                       .mesh = mesh.get(),
                                       .best = family ? &family->curve : nullptr,
                                       .uniform = uniform.get(),
                                       .yardstick = yardstick.get(),
                                       .outcome = outcome.get(),
                                       .others = other_meshes(),
                                       .weights = weights.get(),
                                       .pictures = pictures.get(),
                                       .sections = all_sections(),
                                       .warnings = context->earlier_warnings()}));
  }

 private:
  [[nodiscard]] std::vector<const Mesh*> other_meshes() const {
    std::vector<const Mesh*> meshes;
    for (const auto& list : others.lists()) {
      for (const ItemList::Item& item : list.second->items) {
        if (item.value) meshes.push_back(static_cast<const Mesh*>(item.value.get()));
      }
    }
    return meshes;
  }

  [[nodiscard]] std::vector<Section> all_sections() const {
    std::vector<Section> all;
    if (contours) all.push_back(contour_section(*contours));
    if (comparison) all.push_back(comparison_section(*comparison));
    for (const auto& section : sections.values()) all.push_back(*section);
    return all;
  }
};
SLICEGRAPH_NODE(Html);

}  // namespace
}  // namespace slicegraph
