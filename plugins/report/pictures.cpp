#include "common/adapter.hpp"
#include "report/plan_pictures.hpp"

namespace slicegraph {
namespace {

struct Pictures : Adapter {
  static constexpr About about{"report.pictures",
                               "Draws a part, for reports to colour by any plan."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Output<PartPictures> pictures{this, "pictures", "The part's outline and shading."};

  void run() override { pictures = part_pictures(*mesh); }
};
SLICEGRAPH_NODE(Pictures);

}  // namespace
}  // namespace slicegraph
