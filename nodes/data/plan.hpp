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

  /// How it was made, as far as other nodes act on that.
  enum class Kind {
    other,
    unchanged,    ///< The layers that the user had before.
    uniform,      ///< One thickness, as nearly as the limits allow.
    optimal,      ///< The least error for a count, the fewest layers, or the least time.
    within_time,  ///< The least error within a time budget.
  };

  Limits limits;            ///< Those that it was made under.
  std::vector<int> levels;  ///< Every boundary, bottom first.
  std::string method;       ///< The name of its solver, for people and files.
  std::vector<Measure> measures;
  std::optional<double> tolerance;  ///< On the cost that it was solved for, if there was one.
  /// Each layer's choice, if it was solved with choices.
  std::vector<std::string> choices;
  /// If the plan is not known to be the best: a total error that none can get below.
  std::optional<double> lower_bound;
  std::string solved_for;        ///< The `key` of the cost that it was solved for.
  std::optional<double> budget;  ///< The seconds that its print may take, if the user has said.
  /// It stands for an ordinary slicer's layers, so a device times it without its own
  /// optimisations.
  bool is_baseline = false;
  Kind kind = Kind::other;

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

  [[nodiscard]] bool is_unchanged() const { return kind == Kind::unchanged; }
  void mark_unchanged() {
    kind = Kind::unchanged;
    method = "unchanged";
  }

  /// Its errors by the cost of this name and unit; null if it was not measured by that.
  [[nodiscard]] const Measure* measure_of(const CostInfo& cost) const;
  /// Its errors by the cost that it was solved for, or else its first; null if it has none.
  [[nodiscard]] const Measure* objective() const;

  /// Measures the plan by `cost`, unless it already has a measure of that name. A plan counts as
  /// solved for the first cost that it is measured by.
  void measure_by(const SliceCost& cost);

  static void check_on_wire(const Plan& value);
  static std::optional<std::string> to_cache(const Plan& value, std::size_t most);
  static Plan from_cache(std::string_view bytes);
};

/// The plan with these seconds for its layers, in place of any earlier estimate.
[[nodiscard]] Plan with_times(Plan plan, const std::vector<double>& seconds);

/// The errors of the layers between `levels`.
[[nodiscard]] Measure measure(const std::vector<int>& levels, const SliceCost& cost);

}  // namespace slicegraph
