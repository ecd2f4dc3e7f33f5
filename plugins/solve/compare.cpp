#include "solve/baselines/compare.hpp"
#include "comparison_node.hpp"
#include "data/plan_figures.hpp"
#include "geometry/facets.hpp"
#include "slicegraph/list.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct Compare : ComparisonNode {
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
    Comparison result = compare_solvers(metric.shared(), cusp.shared(), *limits, aim,
                                        further_entries(), progress());
    context->say(fmt::format("{:<20}{:>7}{:>19}{:>16}{:>10}{}", "method", "layers",
                             heading_of(result.metric), "worst cusp, mm", "seconds",
                             aim.time ? "  print time" : ""));
    for (const Comparison::Entry& entry : result.entries) {
      if (!entry.plan) {
        context->warn(entry.note);
        continue;
      }
      context->say(fmt::format(
          "{:<20}{:>7}{:>19}{:>16.3f}{:>10.4f}{}", entry.curve.method, entry.plan->layer_count(),
          compared_error(entry.error), entry.max_cusp, entry.seconds,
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
