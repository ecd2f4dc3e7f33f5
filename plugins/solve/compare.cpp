#include "solve/baselines/compare.hpp"

#include "geometry/facets.hpp"
#include "slicegraph/list.hpp"
#include "solve/policy/yardstick.hpp"
#include "solver_node.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct Contest : Adapter {
  Input<SliceCost> volume{this, "volume", "The cost for the solvers that aim at a count."};
  Input<SliceCost> cusp{this, "cusp", "The cost for the solvers that aim at a tolerance."};
  Input<Limits> limits{this, "limits", "What every plan must hold."};
  Param<std::optional<int>> layers{this, "layers",
                                   "The count for all solvers; by default the knee of the curve.",
                                   a_number({.least = 1})};
  Param<std::optional<double>> tolerance{
      this, "tolerance", "A cusp for the solvers that take one, instead of a count.",
      a_length(positive)};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes.", Need::optional};
  Param<std::optional<double>> max_time{
      this, "max_time", "The time for all solvers, instead of a count.", a_duration(positive)};
  Param<std::optional<double>> same_time_as{
      this, "same_time_as", "Give all solvers the time that uniform layers of this thickness take.",
      a_length(positive)};

  void check() override {
    for (const ParamSlot* other : std::array<const ParamSlot*, 2>{&layers, &tolerance})
      at_most_one({other, &max_time, &same_time_as});
    for (const auto* budget : {&max_time, &same_time_as}) {
      if (budget->is_set() && !time) reject(*budget, budget->info.name + " needs the input 'time'");
    }
  }

  [[nodiscard]] ComparisonTarget target() const {
    ComparisonTarget result{*layers, *tolerance, time.shared(), *max_time};
    if (!same_time_as.is_set()) return result;
    const int thickness = yardstick_thickness(**same_time_as, *limits, "same_time_as");
    result.max_time =
        yardstick(limits->for_top(volume->top()), thickness, {result.time}).measures[0].total;
    return result;
  }
};

struct CompareTask : Contest {
  static constexpr About about{"solve.compare_task",
                               "The cost with which a further solver enters a comparison."};

  ListOutput<SliceCost> costs{
      this, "costs",
      "A list of one cost, so that under 'each' a solver may fail and the run goes on."};

  void run() override {
    costs.assign({entrants_cost(volume.shared(), cusp.shared(), *limits, target())});
  }
};
SLICEGRAPH_NODE(CompareTask);

struct Compare : Contest {
  static constexpr About about{"solve.compare",
                               "Runs every solver on one part, under the same limits."};
  Compare() { is_reproducible = false; }

  ListInputs<Plan> entrants{this, "entrants",
                            "For each further solver, its plan for solve.compare_task."};
  Input<Mesh> mesh{this, "mesh", "The placed part, for PrusaSlicer's rule.", Need::optional};
  Output<Comparison> comparison{this, "comparison", "Each method's plan and curve."};
  Output<Plan> plan{this, "plan", "The optimal plan."};

  void run() override {
    const auto surface = mesh ? triangle_surface(*mesh) : nullptr;
    ComparisonTarget aim = target();
    aim.surface = surface.get();
    Comparison result = compare_solvers(volume.shared(), cusp.shared(), *limits, aim,
                                        further_entries(), progress());
    context->say(fmt::format("{:<20}{:>7}{:>19}{:>16}{:>10}{}", "method", "layers",
                             "volume error, mm³", "worst cusp, mm", "seconds",
                             time ? "  print time" : ""));
    for (const Comparison::Entry& entry : result.entries) {
      if (!entry.plan) {
        context->warn(entry.note);
        continue;
      }
      context->say(fmt::format("{:<20}{:>7}{:>19.2f}{:>16.3f}{:>10.4f}{}", entry.curve.method,
                               entry.plan->layer_count(), entry.volume_error, entry.max_cusp,
                               entry.seconds,
                               time ? "  " + show_duration(entry.print_seconds.value_or(0)) : ""));
    }
    plan = *result.entries.front().plan;
    comparison = std::move(result);
  }

 private:
  [[nodiscard]] std::vector<Comparison::Entry> further_entries() const {
    std::vector<Comparison::Entry> entries;
    for (const auto& [wire, list] : entrants.lists()) {
      for (const ItemList::Item& item : list->items) {
        Comparison::Entry& entry = entries.emplace_back();
        entry.curve.method = last_name_of(wire);
        entry.seconds = item.seconds;
        if (item.value) entry.plan = *static_cast<const Plan*>(item.value.get());
        if (!item.value) entry.note = entry.curve.method + ": " + item.failure;
      }
    }
    return entries;
  }
};
SLICEGRAPH_NODE(Compare);

}  // namespace
}  // namespace slicegraph
