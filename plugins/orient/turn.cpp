#include "machine/printer.hpp"
#include "orient/poses.hpp"
#include "orient/prepare.hpp"
#include "table_user.hpp"

namespace slicegraph {
namespace {

struct Turn : TableUser {
  static constexpr About about{"orient.turn",
                               "Sets a part on the bed with a direction up, without copying it."};

  Input<Mesh> mesh{this, "mesh", "The part in its file's own axes, from orient.directions."};
  Input<Direction> direction{this, "direction", "The build direction."};
  Input<Printer> printer{this, "printer", "The machine that the part must fit.", Need::optional};
  Output<Mesh> turned{this, "mesh", "The placed part."};

  void run() override {
    turned = turned_onto_bed(*mesh, *table_of(*mesh), direction->up,
                             printer ? printer->build_volume : std::vector<double>());
  }
};
SLICEGRAPH_NODE(Turn);

}  // namespace
}  // namespace slicegraph
