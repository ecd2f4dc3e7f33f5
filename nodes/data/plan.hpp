#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "limits.hpp"
#include "slice_cost.hpp"

namespace slicegraph {

/// A plan's errors by one cost.
struct Measure {
  CostInfo info;
  std::vector<double> layers;
  double total = 0;  ///< As the cost's kind defines it.

  [[nodiscard]] double worst() const;
};

/// Where the boundaries between layers fall.
struct Plan {
  static constexpr std::string_view type_name = "Plan";

  Limits limits;            ///< Those that it was made under.
  std::vector<int> levels;  ///< Every boundary, bottom first.
  std::string method;
  /// The first is by the cost that it was solved for.
  std::vector<Measure> measures;
  std::optional<double> tolerance;  ///< On that cost, if it was solved for one.
  /// Each layer's choice, if it was solved with choices.
  std::vector<std::string> choices;
  /// If the plan is not known to be the best: a total error that none can get below.
  std::optional<double> lower_bound;

  [[nodiscard]] int layer_count() const { return static_cast<int>(levels.size()) - 1; }
  [[nodiscard]] int thickness(int layer) const { return levels[layer + 1] - levels[layer]; }
  [[nodiscard]] double z(int boundary) const { return limits.height(levels[boundary]); }
  /// From the lowest boundary to the highest, in mm.
  [[nodiscard]] double height() const { return limits.height(levels.back() - levels.front()); }
  /// Every boundary in mm.
  [[nodiscard]] std::vector<double> heights() const;
  /// The thinnest and the thickest layer, in steps.
  [[nodiscard]] std::pair<int, int> thickness_range() const;
  /// The lowest layer to which limits on thickness and error apply.
  [[nodiscard]] int first_free_layer() const { return limits.first_layer > 0 ? 1 : 0; }

  /// Measures the plan by `cost`, unless it already has a measure of that name.
  void measure_by(const SliceCost& cost);
};

/// The plan with these seconds for its layers, in place of any earlier estimate.
[[nodiscard]] Plan with_times(Plan plan, const std::vector<double>& seconds);

/// The errors of the layers between `levels`.
[[nodiscard]] Measure measure(const std::vector<int>& levels, const SliceCost& cost);

}  // namespace slicegraph
