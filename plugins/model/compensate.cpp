#include "common/correction_params.hpp"
#include "model/place.hpp"

namespace slicegraph {
namespace {

struct CompensateShrinkage : Adapter {
  static constexpr About about{"model.compensate",
                               "Enlarges a part by as much as its print will shrink."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  ShrinkageParam shrinkage{this};
  Output<Mesh> enlarged{this, "mesh", "The part to build."};

  void check() override { std::ignore = *shrinkage; }
  void run() override {
    enlarged = mesh.shared();
    if (*shrinkage != Vec3{}) enlarged = before_shrinking(*mesh, *shrinkage);
  }
};
SLICEGRAPH_NODE(CompensateShrinkage);

}  // namespace
}  // namespace slicegraph
