#include "solve/limits/relax_defaults.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "solve/graph/clash.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

bool passes(const LimitsTest& test, const Limits& limits) {
  bool has_passed = false;
  return !clash_in([&] { has_passed = test(limits); }) && has_passed;
}

bool is_pinned(const Limits& limits, const Constraint& candidate) {
  return std::ranges::binary_search(limits.pins, candidate.pin.level, {}, &Pin::level);
}

bool has_defaults(const Limits& limits) {
  const Limits bare = without_defaults(limits);
  return bare.top_rule != limits.top_rule || bare.max_change != limits.max_change ||
         bare.pins.size() != limits.pins.size() ||
         !std::ranges::equal(bare.constraints, limits.constraints, {}, &Constraint::is_waived,
                             &Constraint::is_waived);
}

void keep_tightest_change(Limits& kept, int wanted, const LimitsTest& fits) {
  const auto fits_with = [&](int change) {
    kept.max_change = change;
    return passes(fits, kept);
  };
  if (fits_with(wanted)) return;
  const int any = kept.thickest() - kept.thinnest();
  int too_tight = wanted;
  int enough = any;
  while (enough - too_tight > 1) {
    const int middle = (too_tight + enough) / 2;
    (fits_with(middle) ? enough : too_tight) = middle;
  }
  kept.max_change = enough < any ? std::optional(enough) : std::nullopt;
}

/// Equals trying them one by one, but bisects, so that a run that is feasible takes a single test.
void keep_feasible_pins(Limits& kept, std::span<const Constraint> candidates,
                        const LimitsTest& fits) {
  if (candidates.empty()) return;
  Limits with_all = kept;
  for (const Constraint& candidate : candidates) with_all.add_pin(candidate.pin);
  if (passes(fits, with_all)) {
    kept = std::move(with_all);
  } else if (candidates.size() > 1) {
    keep_feasible_pins(kept, candidates.first(candidates.size() / 2), fits);
    keep_feasible_pins(kept, candidates.subspan(candidates.size() / 2), fits);
  }
}

/// "the level face at 2 mm", or "the level faces at 2, 3 and 4.5 mm".
std::string describe_pins(const Limits& limits, std::vector<Pin> pins) {
  if (pins.size() == 1) return limits.describe(pins.front());
  std::ranges::sort(pins, {}, &Pin::level);
  std::vector<std::string> heights;
  heights.reserve(pins.size());
  for (const Pin& pin : pins) heights.push_back(limits.describe(pin.level));
  const bool are_faces =
      std::ranges::all_of(pins, [](const Pin& pin) { return pin.kind == Pin::Kind::level_face; });
  return fmt::format("the {} at {}", are_faces ? "level faces" : "features", list_some(heights));
}

void note_concessions(const Limits& wanted, Limits& kept, const std::string& cause) {
  std::vector<std::string>& lines = kept.concessions;
  if (kept.top_rule != wanted.top_rule) {
    lines.push_back(fmt::format(
        "the plan ends above the part's top: top=exact is only a default, and gives way to {}",
        cause));
  }
  if (kept.max_change != wanted.max_change) {
    lines.push_back(
        fmt::format("neighbouring layers may differ by {}: max_change={} is only a default, and "
                    "gives way to {}",
                    kept.max_change ? kept.describe(*kept.max_change) : "any amount",
                    show(wanted.height(*wanted.max_change)), cause));
  }
  std::vector<Pin> lost;
  std::vector<Pin> gained;
  for (const Constraint& candidate : wanted.wanted_boundaries()) {
    if (is_pinned(wanted, candidate) != is_pinned(kept, candidate))
      (is_pinned(kept, candidate) ? gained : lost).push_back(candidate.pin);
  }
  if (lost.empty()) return;
  lines.push_back(fmt::format(
      "{} {}, and will print slightly too high or low: pin_flats is only a default, and gives way "
      "to {}{}",
      describe_pins(kept, lost), lost.size() == 1 ? "falls inside a layer" : "fall inside layers",
      cause, gained.empty() ? "" : "; that makes room for " + describe_pins(kept, gained)));
}

}  // namespace

Limits without_defaults(Limits limits) {
  if (limits.is_soft(Constraint::Kind::exact_top) && limits.top_rule == TopRule::exact)
    limits.top_rule = TopRule::cover;
  if (limits.is_soft(Constraint::Kind::max_change)) limits.max_change.reset();
  std::set<int> firm;
  for (Constraint& constraint : limits.constraints) {
    if (constraint.kind == Constraint::Kind::boundary && !constraint.is_soft())
      firm.insert(constraint.pin.level);
    if (constraint.kind == Constraint::Kind::tolerance ||
        constraint.kind == Constraint::Kind::budget)
      constraint.is_waived |= constraint.is_soft();
  }
  if (!limits.is_soft(Constraint::Kind::boundary)) return limits;
  std::erase_if(limits.pins, [&](const Pin& pin) {
    return (pin.kind == Pin::Kind::level_face || pin.kind == Pin::Kind::sharp_change) &&
           !firm.contains(pin.level);
  });
  return limits;
}

Limits with_defaults_that_fit(const Limits& limits, const LimitsTest& fits,
                              const std::string& cause) {
  Limits kept = without_defaults(limits);
  bool has_tried_boundaries = false;
  for (std::size_t i = 0; i < limits.constraints.size(); ++i) {
    const Constraint& wanted = limits.constraints[i];
    if (!wanted.is_soft() || wanted.is_waived) continue;
    switch (wanted.kind) {
      case Constraint::Kind::exact_top:
        if (std::exchange(kept.top_rule, limits.top_rule) != limits.top_rule && !passes(fits, kept))
          kept.top_rule = TopRule::cover;
        break;
      case Constraint::Kind::max_change:
        if (limits.max_change) keep_tightest_change(kept, *limits.max_change, fits);
        break;
      case Constraint::Kind::boundary:
        if (!std::exchange(has_tried_boundaries, true))
          keep_feasible_pins(kept, limits.wanted_boundaries(), fits);
        break;
      case Constraint::Kind::tolerance:
      case Constraint::Kind::budget:
        kept.constraints[i].is_waived = false;
        kept.constraints[i].is_waived = !passes(fits, kept);
    }
  }
  note_concessions(limits, kept, cause);
  return kept;
}

void solve_relaxing_defaults(const Limits& limits, const Attempt& attempt,
                             const LimitsTest& is_promising, const std::string& cause) {
  if (!has_defaults(limits)) return attempt(limits);
  const LimitsTest succeeds = [&](const Limits& tried) {
    attempt(tried);
    return true;
  };
  if (passes(succeeds, limits)) return;
  const Limits bare = without_defaults(limits);
  if (passes(is_promising, bare) && !passes(is_promising, limits) &&
      passes(succeeds, with_defaults_that_fit(limits, is_promising, cause)))
    return;
  // The quick test is inconclusive, so the solver itself serves as the test.
  attempt(bare);
  attempt(with_defaults_that_fit(limits, succeeds, cause));
}

Plan plan_relaxing_defaults(const CostPtr& cost, const Limits& limits, const std::string& cause,
                            const std::function<Plan(const SliceGraph&)>& method) {
  Plan plan;
  solve_relaxing_defaults(
      limits,
      [&](const Limits& tried) {
        plan = method({cost, tried});
      },
      [&](const Limits& tried) {
        return has_plan({cost, tried});
      },
      demands_of(*cost, limits, {cause}));
  return plan;
}

std::string demands_of(const SliceCost& cost, const Limits& limits, std::vector<std::string> more) {
  for (const CostBound& bound : cost.bounds()) more.push_back(name_of(bound));
  if (limits.max_layer_error) more.push_back("max_layer_error=" + show(*limits.max_layer_error));
  std::erase(more, "");
  return more.empty() ? "the other limits" : list_some(more);
}

}  // namespace slicegraph
