#pragma once
#include "solve/policy/goal.hpp"
#include "solve/policy/stopwatch.hpp"

// The yardstick is the reference plan: uniform layers as any slicer would stack them, or a
// project's present ones. It sets budgets, and results are compared with it.
namespace slicegraph {

/// The roundest thickness near the middle of the limits' range, in steps: 0.2 mm for filament.
[[nodiscard]] int usual_thickness(const Limits& limits);

/// A thickness in mm, which the parameter `name` gives, in steps.
/// @throws BadInput if it lies outside the limits' range, where no cost is known.
[[nodiscard]] int yardstick_thickness(double thickness, const Limits& limits, const char* name);

/// Layers of that thickness above any fixed first layer, up to the first that covers the top, with
/// no regard for other limits. They are measured by each of `costs` that is not null.
[[nodiscard]] Plan yardstick(const Limits& limits, int thickness,
                             const std::vector<CostPtr>& costs);

/// Layers from elsewhere, as near as the limits' grid and range of thickness come to them.
[[nodiscard]] Plan on_grid_of(const Limits& limits, const Plan& before);
/// Whether that range has room for every thickness of these layers.
[[nodiscard]] bool is_within(const Plan& before, const Limits& limits);

/// The goal with its yardstick, and the budget which that sets. Present layers that the goal comes
/// with take the place of uniform ones, unless the user names another thickness. With a stopwatch,
/// the yardstick's time is that of its file, and corrects the goal's clock.
[[nodiscard]] Goal with_yardstick(Goal goal, const Limits& allowed, const Stopwatch& stopwatch);

/// The uniform layers to show beside a plan that was made for this goal, measured by its metric and
/// by `more`. Their time is by the clock that timed the plan, be that a file or an estimate.
[[nodiscard]] Plan yardstick_for(const Plan& plan, const Goal& goal,
                                 std::optional<double> thickness, const std::vector<CostPtr>& more);

}  // namespace slicegraph
