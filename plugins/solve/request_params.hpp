#pragma once

#include "common/yardstick_params.hpp"
#include "solver_node.hpp"

namespace slicegraph {

/// What the user asks of a plan. A solver that has a parameter of the same name gets the value too.
struct RequestParams {
  Node* node;
  Param<std::optional<int>> layers{node, "layers", layers_help, for_all(a_number({.least = 1}))};
  Param<std::optional<Amount>> max_error{node, "max_error",
                                         "Take the fewest layers whose total error is within this. "
                                         "With a unit of length, it bounds the mean.",
                                         for_all(a_number(non_negative))};
  Param<std::optional<double>> max_time{node, "max_time", max_time_help,
                                        for_all(a_duration(positive))};
  YardstickParams like{node};
  Param<bool> only_if_better{
      node, "only_if_better",
      "Keep the layers of same_time_as or same_error_as, unless a plan beats them by 5%.",
      for_all({.fallback = "false"})};
  Param<std::optional<Amount>> tolerance{node, "tolerance", tolerance_help,
                                         for_all(a_number(positive))};
  Param<std::optional<double>> quality{
      node, "quality",
      "A quality from 0, the finest, to 1, the fastest. It bounds the surface error.",
      for_all(a_number(a_share))};
  Param<bool> allow_excess{node, "allow_excess", allow_excess_help, for_all({.fallback = "false"})};

  void check() {
    // A pipeline's default goal gives way to one that its user states.
    const bool has_stated = is_stated();
    for (ParamSlot* param : goals()) {
      if (has_stated && param->value.origin == Origin::fallback) param->value.items.clear();
    }
    Adapter::at_most_one({&layers, &max_error, &max_time, &like.same_time_as, &like.same_error_as});
    const PlanObjective picked = objective();
    if (has_stated && !picked.like_uniform)
      only_if_better.why_ignored = "there is no same_time_as or same_error_as";
    if (!tolerance.is_set() && picked.has_amount())
      allow_excess.why_ignored = "there is no tolerance to exceed";
  }

  PlanRequest operator*() {
    const Amount most = (*tolerance).value_or(Amount{});
    return {.objective = objective(),
            .bounds_mean = max_error.is_set() && (*max_error)->is_length,
            .tolerance = tolerance.is_set() ? std::optional(most.value) : std::nullopt,
            .tolerance_is_length = most.is_length,
            .quality = *quality,
            .allow_excess = *allow_excess &&
                            (!tolerance.is_set() || allow_excess.origin() >= tolerance.origin()),
            .only_if_better = *only_if_better,
            .is_stated = is_stated()};
  }

 private:
  std::array<ParamSlot*, 7> goals() {
    return {&layers,    &max_error, &max_time, &like.same_time_as, &like.same_error_as,
            &tolerance, &quality};
  }

  bool is_stated() {
    return std::ranges::any_of(goals(), [](const ParamSlot* param) {
      return !param->value.items.empty() && param->value.origin != Origin::fallback;
    });
  }

  [[nodiscard]] PlanObjective objective() const {
    if (layers.is_set()) return PlanObjective::count(**layers);
    if (max_time.is_set()) return PlanObjective::time(**max_time);
    if (like.same_time_as.is_set()) return PlanObjective::same_time_as(**like.same_time_as);
    if (like.same_error_as.is_set()) return PlanObjective::same_error_as(**like.same_error_as);
    if (!max_error.is_set()) return {};
    PlanObjective result = PlanObjective::error((*max_error)->value);
    if ((*max_error)->is_length)
      result.given_as = "max_error=" + max_error.value.items.front().text;
    return result;
  }
};

}  // namespace slicegraph
