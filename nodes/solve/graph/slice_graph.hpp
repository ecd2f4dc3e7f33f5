#pragma once
#include <span>
#include <string>
#include <vector>

#include "data/plan.hpp"

namespace slicegraph {

/// Several ways to build each slice, and which may lie on which (Alexa et al., section 5.3).
struct Choices {
  std::vector<CostPtr> costs;
  std::vector<std::string> names;  ///< One for each cost; none if there is no choice to make.
  /// The pairs (below, above) of different choices that may touch. A choice may always lie on
  /// itself.
  std::vector<std::pair<int, int>> switches;
};

/// @throws Infeasible, naming the layer and the bound, if a free layer breaks one.
void require_within(const Plan& plan, const std::vector<CostBound>& bounds);

/// A way from the bed to the top.
struct SlicePath {
  std::vector<int> levels;
  std::vector<int> choices;  ///< One for each layer.
};

/// The slices that a plan may use, as a graph whose nodes are levels. It is the one place where
/// Limits become rules for the solvers.
///
/// A fixed first layer is not part of the graph: the free layers start on top of it.
class SliceGraph {
 public:
  /// For the limits alone: every slice that they allow costs 0.
  /// @pre `limits` know the part's top.
  explicit SliceGraph(const Limits& limits);
  SliceGraph(const CostPtr& cost, const Limits& limits);
  /// @throws Infeasible if the fixed first layer already breaks the limits.
  SliceGraph(Choices choices, const Limits& limits);

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Choices& choices() const { return choices_; }
  [[nodiscard]] const SliceCost& cost(int choice = 0) const { return *choices_.costs[choice]; }
  [[nodiscard]] const CostPtr& shared_cost() const { return choices_.costs.front(); }
  [[nodiscard]] int choice_count() const { return static_cast<int>(choices_.costs.size()); }

  [[nodiscard]] int top() const { return *limits_.top; }
  /// The levels at which the lowest free layer may start.
  [[nodiscard]] int first_start() const;
  [[nodiscard]] int last_start() const { return limits_.first_layer; }
  /// A plan ends at a level from the top up to this one.
  [[nodiscard]] int last_end() const;
  /// The length of a row: one entry for each number of steps from the thinnest to the thickest.
  [[nodiscard]] int width() const { return limits_.thickest() - limits_.thinnest() + 1; }

  /// Whether what may come next depends on the layer below.
  [[nodiscard]] bool is_coherent() const { return limits_.max_change || choice_count() > 1; }
  /// The largest difference between neighbouring thicknesses that matters.
  [[nodiscard]] int max_change() const;
  [[nodiscard]] bool may_follow(int below, int above) const;
  /// What `steady` adds to a plan's total for each step by which a layer's thickness differs from
  /// that of the layer below. It is a fixed share of the mean error of middling uniform layers.
  [[nodiscard]] double change_charge() const { return change_charge_; }
  /// That charge for the lowest free layer, which may lie on a fixed one.
  [[nodiscard]] double first_charge(int thickness) const;
  /// All such charges of a plan.
  [[nodiscard]] double charges(const std::vector<int>& levels) const;

  /// The error of each slice from `start`; `forbidden` for those that may not be used.
  void errors(int start, std::span<double> row, int choice = 0) const;
  /// The same, as their shares of a plan's total.
  void totals(int start, std::span<double> row, int choice = 0) const;
  [[nodiscard]] double error(int start, int end) const;
  /// The fixed first layer's share of the total; 0 if there is none.
  [[nodiscard]] double first_total(int choice = 0) const;

  /// This graph without the slices whose error is above `tolerance`.
  [[nodiscard]] SliceGraph within(double tolerance) const;
  [[nodiscard]] std::optional<double> tolerance() const { return tolerance_; }
  /// The same costs and tolerance under other limits.
  [[nodiscard]] SliceGraph under(const Limits& limits) const;
  /// The same graph, in which changes of thickness cost nothing.
  [[nodiscard]] SliceGraph unsteady() const;
  /// The same graph, for a method that reads every slice many times.
  [[nodiscard]] SliceGraph with_table() const;
  /// The slices of this graph, at another cost.
  [[nodiscard]] SliceGraph priced_by(const CostPtr& cost) const;
  /// No slice with a larger error is in the graph.
  [[nodiscard]] double most_error() const { return most_error_; }

  /// The plan along `path`, measured by this graph's cost.
  /// @throws Infeasible if it breaks the limits.
  [[nodiscard]] Plan plan(SlicePath path, std::string method,
                          Plan::Kind kind = Plan::Kind::other) const;

  void add_pin(const Pin& pin) { limits_.add_pin(pin); }
  void remove_pin(int level);

 private:
  void forbid(int start, int thinnest, std::span<double> row) const;

  Choices choices_;
  Limits limits_;
  std::optional<double> tolerance_;
  double most_error_ = forbidden;
  double change_charge_ = 0;
  /// The thicknesses between the thinnest and the thickest that are not allowed.
  std::vector<int> gaps_;
};

}  // namespace slicegraph
