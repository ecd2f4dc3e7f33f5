#include "project/rules/meet_requirements.hpp"

#include <algorithm>

#include "data/plan_check.hpp"
#include "solve/graph/clash.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

void add(const Requirement::Option& option, Limits& limits) {
  for (const int level : option.pins) {
    if (level > limits.first_layer) limits.add_pin({level, Pin::Kind::range_end});
  }
  limits.ranges.insert(limits.ranges.end(), option.ranges.begin(), option.ranges.end());
}

/// What the user's values rule out.
class UnmetRequirements {
 public:
  void add(const Requirement& requirement) {
    if (requirement.is_essential)
      throw infeasible("the given layers or limits clash with the project: it needs {}",
                       requirement.what);
    if (std::ranges::count(lost_, requirement.what) == 0) lost_.push_back(requirement.what);
  }
  void warn(std::vector<std::string>& warnings) const {
    if (!lost_.empty())
      warnings.push_back("the given layers or limits change this in the project: " +
                         list_some(lost_));
  }

 private:
  std::vector<std::string> lost_;
};

/// Equals trying them one by one, but bisects, so that a run that is feasible takes a single test.
void keep(Limits& limits, std::span<const Requirement> requirements, UnmetRequirements& unmet) {
  if (requirements.empty()) return;
  for (std::size_t choice = 0;
       choice < (requirements.size() == 1 ? requirements[0].options.size() : 1); ++choice) {
    Limits tried = limits;
    for (const Requirement& requirement : requirements) add(requirement.options[choice], tried);
    if (!has_plan(SliceGraph(without_defaults(tried)))) continue;
    limits = std::move(tried);
    return;
  }
  if (requirements.size() == 1) return unmet.add(requirements[0]);
  keep(limits, requirements.first(requirements.size() / 2), unmet);
  keep(limits, requirements.subspan(requirements.size() / 2), unmet);
}

}  // namespace

Limits with_requirements(Limits limits, const Requirements& requirements,
                         std::vector<std::string>& warnings) {
  // A level face may lie where the project needs a boundary too, which must not go with it.
  if (limits.is_soft(Constraint::Kind::boundary))
    std::erase_if(limits.pins, [](const Pin& pin) { return pin.kind == Pin::Kind::level_face; });
  UnmetRequirements unmet;
  keep(limits, requirements.needed, unmet);
  unmet.warn(warnings);
  // The project's preferred boundaries rank above the part's own level faces.
  std::vector<Constraint> first;
  first.reserve(requirements.preferred.size());
  for (const int level : requirements.preferred)
    first.push_back({.pin = {level, Pin::Kind::level_face}});
  limits.constraints.insert(std::ranges::lower_bound(limits.constraints, Constraint::Kind::boundary,
                                                     {}, &Constraint::kind),
                            first.begin(), first.end());
  return with_feasible_pins(limits, warnings);
}

void check_requirements(const Plan& plan, const Requirements& requirements,
                        std::vector<std::string>& warnings) {
  Limits loose = without_defaults(plan.limits);
  loose.pins.clear();
  loose.ranges.clear();
  const auto is_held = [&](const Requirement::Option& option) {
    Limits tried = loose;
    add(option, tried);
    return !find_violation({tried, plan.levels});
  };
  UnmetRequirements unmet;
  for (const Requirement& requirement : requirements.needed) {
    if (std::ranges::none_of(requirement.options, is_held)) unmet.add(requirement);
  }
  unmet.warn(warnings);
}

}  // namespace slicegraph
