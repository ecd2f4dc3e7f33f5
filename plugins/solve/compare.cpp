#include "solve/baselines/compare.hpp"

#include "common/goal_node.hpp"
#include "geometry/facets.hpp"
#include "slicegraph/list.hpp"
#include "solve/policy/yardstick.hpp"
#include "solver_node.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct Contest : TimedNode {
  Input<SliceCost> volume{this, "volume", "The cost for the solvers that aim at a count."};
  Input<SliceCost> cusp{this, "cusp", "The cost for the solvers that aim at a tolerance."};
  Input<Limits> limits{this, "limits", "What every plan must hold."};
  Input<Mesh> mesh{this, "mesh",
                   "The placed part, for PrusaSlicer's rule, and for a budget without a time.",
                   Need::optional};
  Input<PlanRequest> request{this, "request",
                             "A count or a time for all solvers, or a cusp for those that take "
                             "one. By default the knee of the curve."};

  void check() override {
    if (request.get() != nullptr && request->tolerance && request->objective.needs_clock())
      throw Rejection("tolerance",
                      "give either tolerance or " + request->objective.given_as + ", not both");
  }

  [[nodiscard]] ComparisonTarget target() const {
    const auto& [kind, amount, like_uniform, given_as] = request->objective;
    if (request->objective.bounds_error() || request->quality)
      throw BadInput("solvers are compared at a count, a time or a tolerance");
    const ClockPtr clock = clock_for(request->objective.needs_clock(), mesh, limits);
    ComparisonTarget result{std::nullopt, request->tolerance, clock ? clock->slices() : nullptr};
    if (kind == PlanObjective::Kind::count) result.layers = static_cast<int>(amount);
    if (kind == PlanObjective::Kind::time) result.max_time = amount;
    if (like_uniform)
      result.max_time =
          yardstick(limits->for_top(volume->top()),
                    yardstick_thickness(*like_uniform, *limits, "same_time_as"), {result.time})
              .measures[0]
              .total;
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

  Output<Comparison> comparison{this, "comparison", "Each method's plan and curve."};
  Output<Plan> plan{this, "plan", "The optimal plan."};
  Output<SliceCost> seconds{this, "time", "The time that the solvers are compared by, if any.",
                            Need::optional};

  void run() override {
    const auto surface = mesh ? triangle_surface(*mesh) : nullptr;
    ComparisonTarget aim = target();
    aim.surface = surface.get();
    Comparison result = compare_solvers(volume.shared(), cusp.shared(), *limits, aim,
                                        further_entries(), progress());
    context->say(fmt::format("{:<20}{:>7}{:>19}{:>16}{:>10}{}", "method", "layers",
                             "volume error, mm³", "worst cusp, mm", "seconds",
                             aim.time ? "  print time" : ""));
    for (const Comparison::Entry& entry : result.entries) {
      if (!entry.plan) {
        context->warn(entry.note);
        continue;
      }
      context->say(
          fmt::format("{:<20}{:>7}{:>19.2f}{:>16.3f}{:>10.4f}{}", entry.curve.method,
                      entry.plan->layer_count(), entry.volume_error, entry.max_cusp, entry.seconds,
                      aim.time ? "  " + show_duration(entry.print_seconds.value_or(0)) : ""));
    }
    plan = *result.entries.front().plan;
    seconds = aim.time;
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
