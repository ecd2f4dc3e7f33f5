#include "solve/baselines/refinement.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "solve/baselines/greedy.hpp"
#include "solve/optimal/plan_family.hpp"

namespace slicegraph {
namespace {

const char* strategy_name(Strategy strategy) {
  return strategy == Strategy::fine_to_coarse   ? "fine_to_coarse"
         : strategy == Strategy::coarse_to_fine ? "coarse_to_fine"
                                                : "coarse_to_fine_any";
}

void toggle(std::set<int>& boundaries, int level) {
  if (boundaries.erase(level) == 0) boundaries.insert(level);
}

/// The free layers of a plan, with the best step that each of their boundaries offers.
class Refiner {
 public:
  using Step = Refinement::Step;

  Refiner(const SliceGraph& graph, Strategy strategy, std::optional<double> tolerance,
          const std::vector<int>& levels)
      : graph_(graph),
        strategy_(strategy),
        tolerance_(tolerance),
        boundaries_(std::ranges::find(levels, graph.last_start()), levels.end()) {}

  std::vector<Step> run() {
    for (auto at = boundaries_.begin(); at != boundaries_.end(); ++at) offer(at);
    std::vector<Step> steps;
    while (!queue_.empty()) {
      const Step step = offers_.at(queue_.begin()->second);
      steps.push_back(step);
      withdraw(step.level);
      toggle(boundaries_, step.level);
      // Through max_change, a step changes what the boundaries two layers away can offer.
      auto at = boundaries_.lower_bound(step.level);
      for (int i = 0; i < 3 && at != boundaries_.begin(); ++i) --at;
      for (int i = 0; i < 6 && at != boundaries_.end(); ++i) offer(at++);
    }
    return steps;
  }

 private:
  using Boundary = std::set<int>::const_iterator;

  void withdraw(int level) {
    const auto found = offers_.find(level);
    if (found == offers_.end()) return;
    queue_.erase({found->second.change, level});
    offers_.erase(found);
  }

  void offer(Boundary at) {
    withdraw(*at);
    if (std::next(at) == boundaries_.end()) return;
    const auto step = strategy_ == Strategy::fine_to_coarse ? best_merge(at) : best_split(at);
    if (!step) return;
    offers_[*at] = *step;
    queue_.emplace(step->change, *at);
  }

  [[nodiscard]] double total(int start, int end) const {
    return graph_.error(start, end) * graph_.cost().weight(end - start);
  }
  [[nodiscard]] bool exceeds(int start, int end) const {
    return graph_.error(start, end) > with_slack(*tolerance_);
  }
  [[nodiscard]] bool may_touch(int thickness, int other) const {
    return std::abs(thickness - other) <= graph_.max_change();
  }
  /// Whether layers of these thicknesses may stand just above `bottom` and just below `top`.
  [[nodiscard]] bool fits(Boundary bottom, int lowest, Boundary top, int highest) const {
    return (bottom == boundaries_.begin() || may_touch(lowest, *bottom - *std::prev(bottom))) &&
           (std::next(top) == boundaries_.end() || may_touch(highest, *std::next(top) - *top));
  }

  [[nodiscard]] std::optional<Step> best_merge(Boundary at) const {
    if (at == boundaries_.begin()) return std::nullopt;
    const auto bottom = std::prev(at);
    const auto top = std::next(at);
    const double merged = total(*bottom, *top);
    if (merged == forbidden || !fits(bottom, *top - *bottom, top, *top - *bottom) ||
        (tolerance_ && exceeds(*bottom, *top))) {
      return std::nullopt;
    }
    return Step{merged - total(*bottom, *at) - total(*at, *top), *at};
  }

  [[nodiscard]] std::optional<Step> best_split(Boundary bottom) const {
    const auto top = std::next(bottom);
    if (tolerance_ && !exceeds(*bottom, *top)) return std::nullopt;
    const bool halves = strategy_ == Strategy::coarse_to_fine;
    const int least = halves ? (*top - *bottom) / 2 : graph_.limits().thinnest();
    const double whole = total(*bottom, *top);
    std::optional<Step> best;
    for (int cut = *bottom + std::max(1, least); cut <= *top - std::max(1, least); ++cut) {
      if (!may_touch(cut - *bottom, *top - cut) || !fits(bottom, cut - *bottom, top, *top - cut))
        continue;
      const double change = total(*bottom, cut) + total(cut, *top) - whole;
      if (change != forbidden && (!best || change < best->change)) best = Step{change, cut};
    }
    return best;
  }

  const SliceGraph& graph_;
  Strategy strategy_;
  std::optional<double> tolerance_;
  std::set<int> boundaries_;
  std::map<int, Step> offers_;
  std::set<std::pair<double, int>> queue_;
};

}  // namespace

Refinement::Refinement(const Completions& completions, Strategy strategy,
                       std::optional<double> tolerance)
    : graph_(completions.graph()),
      strategy_(strategy),
      tolerance_(tolerance),
      start_(walk_up(completions,
                     [&](int, int, double) { return strategy != Strategy::fine_to_coarse; })),
      steps_(Refiner(graph_, strategy, tolerance, start_).run()) {}

Curve Refinement::curve() const {
  Curve curve{strategy_name(strategy_), {static_cast<int>(start_.size()) - 1}};
  std::vector<double> totals{measure(start_, graph_.cost()).total};
  const bool merges = strategy_ == Strategy::fine_to_coarse;
  for (const Step& step : steps_) {
    curve.counts.push_back(curve.counts.back() + (merges ? -1 : 1));
    totals.push_back(std::max(0.0, totals.back() + step.change));
  }
  if (merges) {
    std::ranges::reverse(curve.counts);
    std::ranges::reverse(totals);
  }
  curve.series.push_back({graph_.cost().info(), std::move(totals)});
  curve.heights.assign(curve.counts.size(), graph_.limits().height(start_.back() - start_.front()));
  return curve;
}

Plan Refinement::with_count(int count) const {
  require_count(curve().counts, count, strategy_name(strategy_));
  return after(std::abs(count + 1 - std::ssize(start_)));
}

Plan Refinement::after(std::size_t steps) const {
  std::set<int> boundaries(start_.begin(), start_.end());
  for (std::size_t i = 0; i < steps; ++i) toggle(boundaries, steps_[i].level);
  Plan plan = graph_.plan({{boundaries.begin(), boundaries.end()}}, strategy_name(strategy_));
  plan.tolerance = tolerance_;
  return plan;
}

}  // namespace slicegraph
