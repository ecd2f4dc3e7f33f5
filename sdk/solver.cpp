#include "slicegraph/solver.hpp"

#include "solve/graph/clash.hpp"
#include "solve/graph/completions.hpp"
#include "solve/graph/explain.hpp"
#include "solve/limits/relax_defaults.hpp"

namespace slicegraph {
namespace {

class ViableSlices : public Slices {
 public:
  explicit ViableSlices(const SliceGraph& graph) : ways_(graph) {}

  [[nodiscard]] bool has_plan() const { return ways_.has_plan(); }
  [[nodiscard]] const Limits& limits() const override { return ways_.graph().limits(); }
  [[nodiscard]] const SliceCost& cost() const override { return ways_.graph().cost(); }
  [[nodiscard]] std::vector<int> first_boundaries() const override {
    return limits().first_layer > 0 ? std::vector{0, limits().first_layer} : std::vector{0};
  }

  [[nodiscard]] std::vector<int> next_ends(const std::vector<int>& boundaries) const override {
    const SliceGraph& graph = ways_.graph();
    if (boundaries.empty() || boundaries.back() < graph.first_start())
      throw std::invalid_argument("next_ends needs at least the first_boundaries");
    const int start = boundaries.back();
    const bool follows_free_layer = boundaries.size() > (limits().first_layer > 0 ? 2 : 1);
    std::vector<double> errors(graph.width());
    ways_.viable(start, follows_free_layer ? start - boundaries.end()[-2] : 0, errors);
    std::vector<int> ends;
    for (int i = 0; i < graph.width(); ++i) {
      if (errors[i] != forbidden) ends.push_back(start + limits().thinnest() + i);
    }
    return ends;
  }

  [[nodiscard]] double error(int start, int end) const override {
    return start < ways_.graph().first_start() ? forbidden : ways_.graph().error(start, end);
  }

 private:
  Completions ways_;
};

}  // namespace

void Solver::run() {
  Plan result = plan_relaxing_defaults(
      cost.shared(), *limits, "the solver " + method_, [&](const SliceGraph& graph) {
        ViableSlices slices(graph.within(cost->info().tolerance.value_or(forbidden)));
        if (!slices.has_plan()) slices = ViableSlices(graph);
        if (!slices.has_plan()) explain_infeasible(graph);
        return graph.plan({solve(slices)}, method_);
      });
  for (std::string& warning : describe_excess(result, *cost)) context->warn(std::move(warning));
  plan = std::move(result);
}

}  // namespace slicegraph
