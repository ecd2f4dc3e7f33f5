#include "orient/directions.hpp"
#include "common/adapter.hpp"
#include "model/place.hpp"
#include "orient/prepare.hpp"
#include "orient/underside_probe.hpp"
#include "slicegraph/list.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

struct Directions : Adapter {
  static constexpr About about{
      "orient.directions", "The build directions to try, and a part made ready for many turns."};

  Input<Mesh> mesh{this, "mesh", "The part, at its final size."};
  Param<int> count{
      this, "directions",
      "How many directions to spread over the sphere, beside the part's axes and faces.",
      a_number({.least = 0, .most = 100'000}, "1000")};
  ListOutput<Direction> directions{this, "directions",
                                   "The directions to try, in the model file's own axes."};
  Output<Mesh> prepared{this, "mesh", "The part in its file's own axes."};
  Output<Direction> ordinary{this, "ordinary", "A direction that is unlikely to be special."};
  Output<FaceTable> face_table{
      this, "face_table", "The part's hull and its faces in patches, which make each pose quick."};

  void run() override {
    FaceTable table;
    parallel_in_order(2, [&](std::size_t task) {
      if (task == 0) table = table_for_turning(*mesh);
      // It is remembered. Made later, it would keep every thread but one waiting.
      if (task == 1) std::ignore = UndersideProbe::of(*mesh);
    });
    if (mesh->bodies().size() > 1 && separate_objects(*mesh).size() > 1)
      context->warn(mesh->name() +
                    " has several objects, which are turned as one here; up=auto in another "
                    "pipeline gives each its own pose");
    directions = directions_to_try(*mesh, table, *count);
    ordinary = ordinary_direction(table);
    prepared = in_own_axes(*mesh, table);
    face_table = std::move(table);
  }
};
SLICEGRAPH_NODE(Directions);

}  // namespace
}  // namespace slicegraph
