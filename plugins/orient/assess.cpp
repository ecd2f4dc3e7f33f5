#include "metric/turned/profiler.hpp"
#include "orient/trial.hpp"
#include "table_user.hpp"

namespace slicegraph {
namespace {

struct Assess : TableUser {
  static constexpr About about{"orient.assess",
                               "A pose's layers, error, overhangs and contact with the bed."};

  Input<Mesh> mesh{this, "mesh", "The part in one pose, on the bed."};
  Input<Plan> plan{this, "plan", "The plan for that pose of the part."};
  Input<Profiler> profiler{this, "profiler", "It tells whether the error is a weighted one.",
                           Need::optional};
  Param<double> overhang_angle{this, "overhang_angle",
                               "Faces that lean out more need support; degrees from the vertical.",
                               a_number({.least = 0, .most = 90}, "45")};
  Output<Trial> trial{this, "trial",
                      "The pose's layers, error, overhangs and contact with the bed."};

  void run() override {
    Trial result = assess(*mesh, *table_of(*mesh), *plan, *overhang_angle);
    if (profiler && profiler->task().is_weighted()) result.cost.name.insert(0, "weighted_");
    trial = std::move(result);
  }
};
SLICEGRAPH_NODE(Assess);

}  // namespace
}  // namespace slicegraph
