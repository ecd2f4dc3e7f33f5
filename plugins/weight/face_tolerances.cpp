#include "model/face_tolerances.hpp"
#include "common/step_params.hpp"
#include "common/weight_node.hpp"
#include "support/numbers.hpp"
#include "weight/face_weights.hpp"

namespace slicegraph {
namespace {

struct FaceTolerances : PartWeights {
  static constexpr About about{
      "weight.face_tolerances",
      "Tolerances of STEP faces, as weights under which a cusp of 1 holds them."};

  FaceToleranceParams asked{this};

  void check() override {
    if (!asked.tolerances.is_set()) reject("face_tolerances=... is required");
    asked.check();
  }

  void run() override {
    const auto faces = call<Faces>("exact.read_faces", {{"path", (*asked.model).front()},
                                                        {"deflection", show(*asked.deflection)}});
    deliver(weights_from_faces(with_tolerances(*faces, 0, *asked.tolerances), part()));
  }
};
SLICEGRAPH_NODE(FaceTolerances);

}  // namespace
}  // namespace slicegraph
