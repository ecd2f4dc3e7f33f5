#include "solve/optimal/within_time.hpp"

#include <algorithm>
#include <cmath>
#include <variant>

#include "data/plan_figures.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/every_count.hpp"
#include "solve/optimal/priced_path.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// A price so low that it only breaks ties.
constexpr double tie_breaker = 1e-10;
/// Relative duality gaps: that at which the search for the price stops, and that which is worth
/// slower methods. A large problem stops at half the second, since its last digit would take as
/// many shortest paths again.
constexpr double close_enough = 2e-4;
constexpr double wide_gap = 1e-3;
/// The factor on a price that tips the balance between two equally cheap plans.
constexpr double slight_perturbation = 1.002;
/// Sizes in slices times layers, at which solving for every count takes some milliseconds, and some
/// tenths of a second.
constexpr double tiny_problem = 3e6;
constexpr double small_problem = 1e8;

struct Totals {
  double objective = 0;  ///< By the graph's cost, with its charges.
  double error = 0;      ///< By the metric.
  double seconds = 0;

  friend Totals operator+(const Totals& a, const Totals& b) {
    return {a.objective + b.objective, a.error + b.error, a.seconds + b.seconds};
  }
  friend Totals operator-(const Totals& a, const Totals& b) {
    return {a.objective - b.objective, a.error - b.error, a.seconds - b.seconds};
  }
};

struct Candidate : Totals {
  std::vector<int> levels;
  std::vector<Totals> below;  ///< Of the layers below each boundary.
  double price = 0;           ///< At which it is the cheapest plan.
};

class LagrangianSearch {
 public:
  /// With a `metric` the budget is for that, and otherwise for the time. `aim` is the budget that
  /// `run` will get, unless no plan is within that.
  LagrangianSearch(const SliceGraph& graph, const Clock& clock, CostPtr metric, double aim,
                   const Progress& progress)
      : graph_(graph),
        clock_(clock),
        metric_(std::move(metric)),
        progress_(progress),
        cheapest_(clock.search(graph)),
        size_(1.0 * graph.top() * graph.width() * graph.top() / graph.limits().thinnest()) {
    // Layers of the median thickness give the order of magnitude of the price.
    const int middling = graph.limits().thicknesses[graph.limits().thicknesses.size() / 2];
    std::vector<int> levels{0};
    while (levels.back() < graph.top()) levels.push_back(levels.back() + middling);
    const double error = measure(levels, graph.cost().unbounded()).total;
    const double seconds = measure(levels, *clock.slices()).total;
    const double usual_price = std::isnormal(error / seconds) ? error / seconds : 1;
    if (is_large() && aim > 0) {
      // The error goes with the thickness and the time against it, so the price goes with its
      // square.
      const double thicker = std::clamp(metric_ ? aim / error : seconds / aim, 0.25, 4.0);
      bracket(aim, usual_price * thicker * thicker);
    }
    if (fast_.levels.empty()) fast_ = at_price(usual_price / tie_breaker);
    if (fine_.levels.empty()) fine_ = at_price(usual_price * tie_breaker);
  }

  /// Either may only be a plan on its side of the aim.
  [[nodiscard]] const Candidate& fastest() const { return fast_; }
  [[nodiscard]] const Candidate& finest() const { return fine_; }

  /// @pre The fastest or the finest plan is within the budget.
  std::vector<int> run(double budget) {
    budget_ = with_slack(budget);
    consider(fine_);
    consider(fast_);
    if (fits(metric_ ? fast_ : fine_)) return best_->levels;
    find_price(is_large() ? wide_gap / 2 : size_ > tiny_problem ? close_enough : 0);
    if (gap() > wide_gap) split_price(slight_perturbation);
    if (!clock_.is_additive()) {
      close_duality_gap(budget);
      return best_->levels;
    }
    if (size_ <= (gap() > wide_gap ? small_problem : tiny_problem) && gap() > 0) try_every_count();
    return best_->levels;
  }

  /// A lower bound on the total by the graph's cost, without charges, of plans within these
  /// seconds.
  double bound_for(double seconds) {
    if (graph_.change_charge() == 0) {
      return std::max(bound_at(seconds), seconds == budget_ ? count_bound_ : 0);
    }
    const double price = fits(fine_) ? fine_.price : std::sqrt(fast_.price * fine_.price);
    cheapest_ = nullptr;  // Its table goes before the next is made.
    cheapest_ = clock_.search(graph_.unsteady());
    const std::vector<int> levels = *cheapest_({1, price});
    return measure(levels, graph_.cost()).total + price * (clock_.time_of(levels).total - seconds);
  }

 private:
  /// Then each shortest path is dear, and there is no other method to fall back on.
  [[nodiscard]] bool is_large() const { return size_ > small_problem && clock_.is_additive(); }

  [[nodiscard]] Candidate measured(std::vector<int> levels) const {
    const Measure costs = measure(levels, graph_.cost());
    const Measure errors = metric_ ? measure(levels, *metric_) : costs;
    const Measure seconds = clock_.time_of(levels);
    Candidate candidate{.below = {Totals{}}};
    for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
      const int thickness = levels[i + 1] - levels[i];
      const int change = i > 0 ? std::abs(thickness - levels[i] + levels[i - 1]) : 0;
      const Totals own{
          costs.layers[i] * graph_.cost().weight(thickness) + graph_.change_charge() * change,
          errors.layers[i] * (metric_ ? *metric_ : graph_.cost()).weight(thickness),
          seconds.layers[i]};
      candidate.below.push_back(candidate.below.back() + own);
    }
    static_cast<Totals&>(candidate) = candidate.below.back();
    candidate.levels = std::move(levels);
    return candidate;
  }

  Candidate at_prices(const Prices& prices) {
    progress_(0);
    auto levels = cheapest_(prices);
    if (levels) return measured(std::move(*levels));
    if (!has_plan(graph_)) explain_infeasible(graph_);
    throw infeasible("the cost '{}' forbids every plan", clock_.slices()->info().name);
  }

  Candidate at_price(double price) {
    Candidate candidate = at_prices({1, price});
    candidate.price = price;
    hull_.emplace_back(price, candidate);
    return candidate;
  }

  /// Chords from the extremes halve the range of prices with each shortest path. The secant method
  /// on the logarithms of the price and of what a plan spends needs a third as many to get near.
  void bracket(double aim, double price) {
    constexpr int most_steps = 6;
    constexpr double near_enough = 0.02;
    constexpr double overshoot = 1.15;
    const double sign = metric_ ? 1 : -1;
    double slope = sign * 0.4;
    std::optional<std::pair<double, double>> last;
    for (int step = 0; step < most_steps; ++step) {
      Candidate vertex = at_price(price);
      const double spent = metric_ ? vertex.error : vertex.seconds;
      const double miss = std::log(spent / with_slack(aim));
      const bool is_within = spent <= with_slack(aim);
      (is_within == (metric_ == nullptr) ? fast_ : fine_) = std::move(vertex);
      if (last) slope = (miss - last->second) / std::log(price / last->first);
      const bool is_bracketed = !fast_.levels.empty() && !fine_.levels.empty();
      // Where the price no longer moves the plan, only the extreme tells whether the aim is in
      // reach.
      if (!std::isfinite(miss) || !(sign * slope > 1e-3) ||
          (is_bracketed && std::abs(miss) < near_enough))
        return;
      last = {price, miss};
      price *= std::exp(std::clamp(-miss / slope * (is_bracketed ? 1 : overshoot), -3.0, 3.0));
      if (is_bracketed && (price <= fine_.price || price >= fast_.price)) return;
    }
  }

  [[nodiscard]] bool fits(const Totals& totals) const {
    return (metric_ ? totals.error : totals.seconds) <= budget_;
  }
  [[nodiscard]] bool is_on_fast_side(const Totals& totals) const {
    return fits(totals) == (metric_ == nullptr);
  }
  [[nodiscard]] double minimised(const Totals& totals) const {
    return metric_ ? totals.seconds : totals.objective;
  }

  void consider(const Candidate& candidate) {
    if (fits(candidate) && (!best_ || minimised(candidate) < minimised(*best_))) best_ = candidate;
  }

  /// The Lagrangian dual bound: each vertex has a supporting line, whose slope is its price.
  [[nodiscard]] double bound_at(double seconds) const {
    double bound = 0;
    for (const auto& [price, vertex] : hull_)
      bound = std::max(bound, vertex.objective + price * (vertex.seconds - seconds));
    return bound;
  }

  /// The relative duality gap of the best plan so far.
  [[nodiscard]] double gap() const {
    if (best_->objective <= 0) return metric_ ? 1 : 0;
    const double missed = metric_
                              ? best_->objective - bound_at(best_->seconds) + budget_ - best_->error
                              : best_->objective - bound_at(budget_);
    return missed / best_->objective;
  }

  /// Maximises the dual by secants: each round finds a vertex of the lower convex hull of (time,
  /// error) between the two plans.
  void find_price(double enough) {
    while (true) {
      crossover(fast_, fine_);
      crossover(fine_, fast_);
      const double price = (fast_.objective - fine_.objective) / (fine_.seconds - fast_.seconds);
      if (gap() <= enough || !std::isnormal(price) || price < 0) return;
      Candidate vertex = at_price(price);
      consider(vertex);
      if (with_slack(vertex.objective + price * vertex.seconds) >=
          fast_.objective + price * fast_.seconds) {
        critical_price_ = price;
        return;
      }
      (is_on_fast_side(vertex) ? fast_ : fine_) = std::move(vertex);
    }
  }

  /// The totals of `bottom` up to its boundary `cut`, of one layer, and of `top` from its boundary
  /// `rest` on; nothing if the limits forbid that layer there.
  [[nodiscard]] std::optional<Totals> spliced(const Candidate& bottom, std::ptrdiff_t cut,
                                              const Candidate& top, std::ptrdiff_t rest) const {
    const auto thickness_below = [](const Candidate& plan, std::ptrdiff_t boundary) {
      return plan.levels[boundary] - plan.levels[boundary - 1];
    };
    const int start = bottom.levels[cut];
    const int end = top.levels[rest];
    const auto change_from = [&](int other) { return std::abs(end - start - other); };
    const int change = change_from(thickness_below(bottom, cut));
    if (change > graph_.max_change() && start != graph_.limits().first_layer) return std::nullopt;
    if (top.levels[rest - 1] == start) {
      Totals totals = bottom.below[cut] + (top - top.below[rest - 1]);
      totals.objective +=
          graph_.change_charge() * (change - change_from(thickness_below(top, rest - 1)));
      return totals;
    }
    if (!is_large() || rest + 1 == std::ssize(top.levels)) return std::nullopt;
    const int above = thickness_below(top, rest + 1);
    const double error = graph_.error(start, end);
    if (change_from(above) > graph_.max_change() || error == forbidden) return std::nullopt;
    const int changes = change + change_from(above) - std::abs(above - thickness_below(top, rest));
    const SliceCost& metric = metric_ ? *metric_ : graph_.cost();
    const Totals layer{error * graph_.cost().weight(end - start) + graph_.change_charge() * changes,
                       metric.at(start, end) * metric.weight(end - start),
                       clock_.slices()->at(start, end)};
    return bottom.below[cut] + layer + (top - top.below[rest]);
  }

  /// One-point crossover: the bottom of one plan under the top of the other, where they meet. On a
  /// fine grid they seldom do, so in a large problem a new layer may join them.
  void crossover(const Candidate& bottom, const Candidate& top) {
    std::optional<std::pair<std::ptrdiff_t, std::ptrdiff_t>> best_cut;
    double least = minimised(*best_);
    for (std::ptrdiff_t cut = 1; cut + 1 < std::ssize(bottom.levels); ++cut) {
      const int level = bottom.levels[cut];
      for (auto rest = std::ranges::upper_bound(top.levels, level) - top.levels.begin();
           rest > 1 && rest < std::ssize(top.levels) &&
           top.levels[rest] - level <= graph_.limits().thickest();
           ++rest) {
        const auto totals = spliced(bottom, cut, top, rest);
        if (!totals || !fits(*totals) || minimised(*totals) >= least) continue;
        least = minimised(*totals);
        best_cut = {cut, rest};
      }
    }
    if (!best_cut) return;
    std::vector<int> levels(bottom.levels.begin(), bottom.levels.begin() + best_cut->first + 1);
    levels.insert(levels.end(), top.levels.begin() + best_cut->second, top.levels.end());
    consider(measured(std::move(levels)));
  }

  /// Along an even slope, all layers change their thickness at the same price, and the two plans
  /// have few boundaries in common. A price just above it up to some height, and just below it from
  /// there on, gives the plans in between.
  void split_price(double perturbation) {
    if (critical_price_ == 0) return;
    int low = graph_.last_start();
    int high = graph_.top();
    while (high - low > graph_.limits().thinnest() && gap() > wide_gap) {
      const int split = (low + high) / 2;
      const Candidate mixed =
          at_prices({1, critical_price_ * perturbation, split, critical_price_ / perturbation});
      consider(mixed);
      (is_on_fast_side(mixed) ? high : low) = split;
    }
  }

  /// If time is not additive, the hull may have no vertex near the budget, and the duality gap is
  /// wide. Larger perturbations find plans inside it, and so may a search by the additive clock.
  void close_duality_gap(double budget) {
    constexpr double worth_closing = 0.01;
    for (const double perturbation : {1.1, 2.0}) {
      if (gap() > worth_closing) split_price(perturbation);
    }
    if (gap() <= worth_closing) return;
    const Clock additive(clock_.slices());
    LagrangianSearch separable(graph_, additive, metric_, budget, progress_);
    if (fits(metric_ ? separable.finest() : separable.fastest()))
      consider(measured(separable.run(budget)));
  }

  /// Tries the best plan of each promising count. The least objective among the counts that can be
  /// built in time is a second lower bound, which is tight where time depends only on the count.
  void try_every_count() {
    const EveryCount fastest(graph_.unsteady().priced_by(clock_.slices()));
    const EveryCount finest(graph_);
    const std::vector<double> seconds = fastest.totals();
    const std::vector<double> objectives = finest.totals();
    const double most_seconds = metric_ ? best_->seconds : budget_;

    count_bound_ = forbidden;
    std::vector<int> promising;
    for (std::size_t i = 0; i < seconds.size(); ++i) {
      if (seconds[i] > most_seconds) continue;
      const int count = fastest.counts()[i];
      const double objective =
          objectives[std::ranges::lower_bound(finest.counts(), count) - finest.counts().begin()];
      count_bound_ = std::min(count_bound_, objective);
      if (metric_ || objective < best_->objective) promising.push_back(count);
    }
    for (SlicePath& path : finest.paths(promising)) consider(measured(std::move(path.levels)));
  }

  const SliceGraph& graph_;
  const Clock& clock_;
  CostPtr metric_;
  const Progress& progress_;
  CheapestPlan cheapest_;
  double size_;
  double budget_ = 0;
  std::vector<std::pair<double, Totals>> hull_;  ///< The cheapest plan at each price so far.
  Candidate fast_;                               ///< These two lie on either side of the budget.
  Candidate fine_;
  std::optional<Candidate> best_;
  double critical_price_ = 0;  ///< At which both of them are the cheapest, once that is known.
  double count_bound_ = 0;
};

void add_times(Plan& plan, const Clock& clock) {
  if (plan.measure_of(clock.slices()->info()) == nullptr)
    plan.measures.push_back(clock.time_of(plan.levels));
}

}  // namespace

Plan within_time(const SliceGraph& graph, const Clock& time, double budget, double reserve,
                 const Progress& progress) {
  time.slices()->require_grid(graph.cost().z_step(), graph.top());
  LagrangianSearch search(graph, time, nullptr, budget - reserve, progress);
  const double least = search.fastest().seconds;
  if (least > with_slack(budget)) {
    throw infeasible("no plan fits in {}: the fastest takes {}", show_duration(budget),
                     show_duration(std::ceil(least)));
  }
  const double aim = reserve > 0 ? std::max(least, budget - reserve) : budget;
  Plan plan = graph.plan({search.run(aim)}, "within_time", Plan::Kind::within_time);
  add_times(plan, time);
  // The budget's own slack lowers the bound a little.
  const double bound = search.bound_for(with_slack(budget));
  if (plan.objective()->total > bound * (1 + 1e-7) + 1e-9) plan.lower_bound = std::max(0.0, bound);
  return plan;
}

Plan least_time(const SliceGraph& graph, const Clock& time, const CostPtr& metric, double budget,
                const Progress& progress) {
  time.slices()->require_grid(graph.cost().z_step(), graph.top());
  {
    LagrangianSearch search(graph, time, metric, budget, progress);
    const double least = search.finest().error;
    if (least <= with_slack(budget)) {
      Plan plan = graph.plan({search.run(budget)}, "least_time", Plan::Kind::optimal);
      add_times(plan, time);
      return plan;
    }
    if (graph.change_charge() == 0) {
      throw infeasible("no plan has a total {} error within {}: the least is {}",
                       metric->info().name, show(budget),
                       show_rounded_up(least) +
                           mean_remark(metric->info(), least, graph.limits().height(graph.top())));
    }
  }
  // The error bound is hard and steadiness is not, so the search is repeated without its charges.
  return least_time(graph.unsteady(), time, metric, budget, progress);
}

}  // namespace slicegraph
