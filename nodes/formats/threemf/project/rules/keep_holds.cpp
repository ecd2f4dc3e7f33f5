#include "project/rules/keep_holds.hpp"

#include <algorithm>

#include "data/plan_check.hpp"
#include "solve/graph/clash.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

void add(const Hold::Way& way, Limits& limits) {
  for (const int level : way.pins) {
    if (level > limits.first_layer) limits.add_pin({level, Pin::Kind::range_end});
  }
  limits.ranges.insert(limits.ranges.end(), way.ranges.begin(), way.ranges.end());
}

/// What the user's values rule out.
class Losses {
 public:
  void add(const Hold& hold) {
    if (hold.is_vital)
      throw infeasible("the given layers or limits clash with the project: it needs {}", hold.what);
    if (std::ranges::count(lost_, hold.what) == 0) lost_.push_back(hold.what);
  }
  void warn(std::vector<std::string>& warnings) const {
    if (!lost_.empty())
      warnings.push_back("the given layers or limits change this in the project: " +
                         list_some(lost_));
  }

 private:
  std::vector<std::string> lost_;
};

/// The result is that of trying them one by one, but runs that all fit take a single test.
void keep(Limits& limits, std::span<const Hold> holds, Losses& losses) {
  if (holds.empty()) return;
  for (std::size_t choice = 0; choice < (holds.size() == 1 ? holds[0].ways.size() : 1); ++choice) {
    Limits tried = limits;
    for (const Hold& hold : holds) add(hold.ways[choice], tried);
    if (!has_plan(SliceGraph(without_defaults(tried)))) continue;
    limits = std::move(tried);
    return;
  }
  if (holds.size() == 1) return losses.add(holds[0]);
  keep(limits, holds.first(holds.size() / 2), losses);
  keep(limits, holds.subspan(holds.size() / 2), losses);
}

}  // namespace

Limits with_holds(Limits limits, const Holds& holds, std::vector<std::string>& warnings) {
  // A level face may lie where the project needs a boundary too, which must not go with it.
  if (limits.is_soft(Constraint::Kind::boundary))
    std::erase_if(limits.pins, [](const Pin& pin) { return pin.kind == Pin::Kind::level_face; });
  Losses losses;
  keep(limits, holds.needed, losses);
  losses.warn(warnings);
  // The project's wishes come before the part's own level faces.
  std::vector<Constraint> first;
  first.reserve(holds.wished.size());
  for (const int level : holds.wished) first.push_back({.pin = {level, Pin::Kind::level_face}});
  limits.constraints.insert(std::ranges::lower_bound(limits.constraints, Constraint::Kind::boundary,
                                                     {}, &Constraint::kind),
                            first.begin(), first.end());
  return with_feasible_pins(limits, warnings);
}

void check_holds(const Plan& plan, const Holds& holds, std::vector<std::string>& warnings) {
  Limits loose = without_defaults(plan.limits);
  loose.pins.clear();
  loose.ranges.clear();
  const auto is_held = [&](const Hold::Way& way) {
    Limits tried = loose;
    add(way, tried);
    return !find_violation({tried, plan.levels});
  };
  Losses losses;
  for (const Hold& hold : holds.needed) {
    if (std::ranges::none_of(hold.ways, is_held)) losses.add(hold);
  }
  losses.warn(warnings);
}

}  // namespace slicegraph
