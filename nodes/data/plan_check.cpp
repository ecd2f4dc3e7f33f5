#include "data/plan_check.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/errors.hpp"

namespace slicegraph {
namespace {

using Violation = std::optional<std::string>;

Violation check_bottom(const Plan& plan) {
  const Limits& limits = plan.limits;
  const int start = plan.levels.front();
  if (start > 0 || (start < 0 && !limits.start_below) || plan.levels[1] <= 0) {
    return "it starts at " + limits.describe(start) + ", not on the bed";
  }
  if (limits.first_layer > 0 && plan.thickness(0) != limits.first_layer) {
    return fmt::format("its first layer is {} thick, but first_layer is {}",
                       limits.describe(plan.thickness(0)), limits.describe(limits.first_layer));
  }
  return std::nullopt;
}

Violation check_top(const Plan& plan) {
  const Limits& limits = plan.limits;
  if (!limits.top) return std::nullopt;
  const int slack = limits.top_rule == TopRule::near ? limits.reach() : 0;
  const int end = plan.levels.back();
  const int last_start = plan.levels[plan.levels.size() - 2];
  const bool exact = limits.top_rule == TopRule::exact;
  if (exact ? end == *limits.top : end + slack >= *limits.top && last_start < *limits.top + slack) {
    return std::nullopt;
  }
  return fmt::format("it ends at {}, but the part's top is at {}{}", limits.describe(end),
                     limits.describe(*limits.top), exact ? " and top=exact" : "");
}

Violation check_layer(const Plan& plan, int layer, const Measure* objective) {
  const Limits& limits = plan.limits;
  const int thickness = plan.thickness(layer);
  const auto fault = [&](const std::string& rule) {
    return fmt::format("its layer of {} at {} is outside {}", limits.describe(thickness),
                       limits.describe(plan.levels[layer]), rule);
  };
  if (!std::ranges::binary_search(limits.thicknesses, thickness)) {
    return fault("the limits of " + limits.describe_thicknesses());
  }
  for (const ThicknessRange& range : limits.ranges) {
    const bool inside = plan.levels[layer] < range.to && plan.levels[layer + 1] > range.from;
    if (inside && (thickness < range.thinnest || thickness > range.thickest)) {
      return fault(limits.describe(range));
    }
  }
  if (limits.max_change && layer > plan.first_free_layer() &&
      std::abs(thickness - plan.thickness(layer - 1)) > *limits.max_change) {
    return fault(fmt::format("max_change={} from the {} below it",
                             limits.describe(*limits.max_change),
                             limits.describe(plan.thickness(layer - 1))));
  }
  if (objective == nullptr) return std::nullopt;
  const Measure& errors = *objective;
  if (errors.layers[layer] == forbidden) return fault("what the cost allows");
  if (const auto most = layer_error_bound(limits, errors.info);
      most && errors.layers[layer] > with_slack(*most)) {
    return fault(fmt::format("max_layer_error={}, with {}", errors.info.describe(*most),
                             errors.info.describe(errors.layers[layer])));
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> layer_error_bound(const Limits& limits, const CostInfo& cost) {
  if (!limits.max_layer_error || !limits.error_bound_is_length) return limits.max_layer_error;
  return cost.from_length(*limits.max_layer_error, "max_layer_error");
}

Violation find_violation(const Plan& plan) {
  if (plan.layer_count() < 1) return "it has no layers";
  if (auto violation = check_bottom(plan)) return violation;
  const Measure* objective = plan.objective();
  for (int layer = plan.first_free_layer(); layer < plan.layer_count(); ++layer) {
    if (auto violation = check_layer(plan, layer, objective)) return violation;
  }
  for (const Pin& pin : plan.limits.pins) {
    if (!std::ranges::binary_search(plan.levels, pin.level)) {
      return "it has no boundary on " + plan.limits.describe(pin) +
             (pin.kind == Pin::Kind::level_face ? " (pin_flats)" : "");
    }
  }
  return check_top(plan);
}

void require_valid(const Plan& plan) {
  if (const auto violation = find_violation(plan)) {
    throw infeasible("the {} plan cannot hold the limits: {}", plan.method, *violation);
  }
}

}  // namespace slicegraph
