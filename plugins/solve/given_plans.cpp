#include <algorithm>

#include "edits_file.hpp"
#include "solve/adopt_plan.hpp"
#include "solve/read_plan.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct ReadPlan : Adapter {
  static constexpr About about{"solve.read_plan",
                               "Reads a plan.json, a text file of heights, or G-code."};

  Param<std::filesystem::path> path{this, "path", "The file."};
  Output<Plan> plan{this, "plan", "Its boundaries, not yet checked against any limits."};

  void run() override { plan = read_plan(*path); }
};
SLICEGRAPH_NODE(ReadPlan);

struct Adopt : SolverNode {
  static constexpr About about{"solve.adopt",
                               "Checks a given plan against limits, and measures it."};

  Input<Plan> given{this, "plan", "The plan from elsewhere."};

  void run() override {
    std::vector<std::string> warnings;
    Plan result = adopt_plan(*given, *limits, *cost, warnings);
    warn_all(warnings);
    deliver(std::move(result));
  }
};
SLICEGRAPH_NODE(Adopt);

struct Edit : Adapter {
  static constexpr About about{"solve.edit", "Edits a plan's curve of thickness over height."};

  Input<Plan> plan{this, "plan", "The plan."};
  Input<SliceCost> cost{this, "cost", "What each layer costs. What it forbids stays forbidden."};
  Param<std::optional<std::filesystem::path>> edits{this, "edits",
                                                    "A file of edits to the height curve."};
  Param<bool> smooth{
      this, "smooth", "Cut the whole plan anew along its smooth curve.", {.fallback = "false"}};
  Output<Plan> edited{this, "plan", "The edited plan; without edits or smoothing, the same."};

  void run() override {
    if (!edits.is_set() && !*smooth) {
      edited = plan.shared();
      return;
    }
    Plan result =
        edit_heights(*plan, edits.is_set() ? read_edits(**edits) : std::vector<CurveEdit>(),
                     *smooth, cost.shared());
    const auto earlier = context->earlier_warnings();
    for (const std::string& warning : describe_excess(result, *cost)) {
      if (std::ranges::count(earlier, warning) == 0) context->warn("after the edits, " + warning);
    }
    edited = std::move(result);
  }
};
SLICEGRAPH_NODE(Edit);

}  // namespace
}  // namespace slicegraph
