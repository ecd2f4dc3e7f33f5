#include "solve/files/read_plan.hpp"
#include "common/adapter.hpp"

namespace slicegraph {
namespace {

struct ReadPlan : Adapter {
  static constexpr About about{"solve.read_plan",
                               "Reads a plan.json, a text file of heights, or G-code."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Output<Plan> plan{this, "plan", "The file's boundaries, not yet checked against any limits."};

  void run() override { plan = read_plan(*path); }
};
SLICEGRAPH_NODE(ReadPlan);

}  // namespace
}  // namespace slicegraph
