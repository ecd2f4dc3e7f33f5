#include "plate_node.hpp"
#include "project/rules/meet_requirements.hpp"

namespace slicegraph {
namespace {

struct Keep : PlateNode {
  static constexpr About about{"threemf.keep",
                               "Adds the limits under which a project's bridges, stops, supports "
                               "and colours stay as they are."};

  Input<Mesh> mesh{this, "mesh", "The plate's objects, as they are planned."};
  Input<Limits> stated{this, "limits", "The limits for them."};
  Output<Limits> limits{this, "limits", "Those, and the project's unless the layers are given."};

  void run() override {
    limits = stated.shared();
    if (plate->own_plan) {
      // The user's steadiness is for the plates that are solved.
      Limits own = *stated;
      own.steady = 0;
      limits = std::move(own);
    }
    if (!plate->project || stated->are_layers_given) return;
    std::vector<std::string> warnings;
    limits = with_requirements(
        *stated, requirements_of(*plate->project, plate->group, *mesh, *stated), warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Keep);

}  // namespace
}  // namespace slicegraph
