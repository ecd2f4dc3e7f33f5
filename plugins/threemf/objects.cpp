#include "plate_node.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

struct Objects : PlateNode {
  static constexpr About about{"threemf.objects", "The objects of a project's plate, as one part."};

  Output<Mesh> mesh{this, "mesh", "They, if the model is a project that can be given back.",
                    Need::optional};

  void run() override {
    if (!plate->project) return;
    std::vector<std::string> warnings;
    mesh = solid_of(plate->group.items(), plate->project->layout(), plate->group.rules.stretch,
                    plate->project->path, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Objects);

}  // namespace
}  // namespace slicegraph
