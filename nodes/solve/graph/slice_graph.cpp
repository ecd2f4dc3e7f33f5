#include "solve/graph/slice_graph.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "data/plan_check.hpp"
#include "data/tabulated.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

class NoCost : public SliceCost {
 public:
  explicit NoCost(const Limits& limits) : SliceCost({"none", "mm"}, limits.z_step, *limits.top) {}
  void row(int /*start*/, int /*thinnest*/, std::span<double> errors) const override {
    std::ranges::fill(errors, 0);
  }
};

class AllowedOnly : public CostView {
 public:
  AllowedOnly(const CostPtr& cost, SliceGraph graph) : CostView(cost), graph_(std::move(graph)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    base_->row(start, thinnest, errors);
    if (start < graph_.first_start()) return;
    RowBuffer buffer;
    const std::span allowed = buffer.take(graph_.width());
    graph_.errors(start, allowed);
    std::size_t place = thinnest - graph_.limits().thinnest();
    for (double& error : errors) {
      if (place >= allowed.size() || allowed[place] == forbidden) error = forbidden;
      ++place;
    }
  }

 private:
  SliceGraph graph_;
};

void require_first_layer_fits(const Limits& limits) {
  const std::string first = "the first layer of " + limits.describe(limits.first_layer);
  if (limits.top_rule == TopRule::exact && limits.first_layer > *limits.top) {
    throw infeasible("{} passes the part's top at {}, and top=exact", first,
                     limits.describe(*limits.top));
  }
  for (const Pin& pin : limits.pins) {
    if (pin.level > 0 && pin.level < limits.first_layer) {
      throw infeasible("{} lies inside {}", limits.describe(pin), first);
    }
  }
}

double charge_for_a_step(const SliceCost& cost, const Limits& limits) {
  // At steady=1, a change by a whole layer's thickness costs this share of that layer's error.
  constexpr double share = 0.2;
  // Where layers have no error at all, a tiny charge still breaks ties towards the steadiest plan.
  constexpr double least_error = 1e-9;
  const int middling = limits.thicknesses[(limits.thicknesses.size() - 1) / 2];
  double total = 0;
  int count = 0;
  for (int start = limits.first_layer; start < cost.top(); start += middling) {
    const double error = cost.at(start, start + middling);
    if (error == forbidden) continue;
    total += error * cost.weight(middling);
    ++count;
  }
  return limits.steady * share * std::max(least_error, total / std::max(1, count)) / middling;
}

}  // namespace

void require_within(const Plan& plan, const std::vector<CostBound>& bounds) {
  require_known(plan, bounds);
  for (const CostBound& bound : bounds) {
    const Measure errors = measure(plan.levels, *bound.cost);
    for (int layer = plan.first_free_layer(); layer < plan.layer_count(); ++layer) {
      if (errors.layers[layer] <= with_slack(bound.most)) continue;
      throw infeasible(
          "the {} plan's layer at {} exceeds the bound on the {}: it has {}, against {}{}",
          plan.method, plan.limits.describe(plan.levels[layer]), errors.info.name,
          errors.info.describe(errors.layers[layer]), errors.info.describe(bound.most),
          bound.given_as.empty() ? "" : " from " + bound.given_as);
    }
  }
}

SliceGraph::SliceGraph(const Limits& limits)
    : SliceGraph(std::make_shared<NoCost>(limits), limits) {}

SliceGraph::SliceGraph(const CostPtr& cost, const Limits& limits)
    : SliceGraph(Choices{.costs = {cost}}, limits) {}

SliceGraph::SliceGraph(Choices choices, const Limits& limits)
    : choices_(std::move(choices)), limits_(limits.for_top(cost().top())) {
  for (const CostPtr& each : choices_.costs) {
    each->require_grid(limits_.z_step, top());
    if (each->info().unit != cost().info().unit || each->info().kind != cost().info().kind) {
      throw BadInput(
          "the costs {} and {} are not in the same unit, so one cannot replace the other",
          cost().info().key(), each->info().key());
    }
  }
  require_first_layer_fits(limits_);
  if (limits_.steady > 0) change_charge_ = charge_for_a_step(cost().unbounded(), limits_);
  if (const auto most = layer_error_bound(limits_, cost().info())) most_error_ = with_slack(*most);
  for (std::size_t i = 1; i < limits_.thicknesses.size(); ++i) {
    for (int gap = limits_.thicknesses[i - 1] + 1; gap < limits_.thicknesses[i]; ++gap) {
      gaps_.push_back(gap);
    }
  }
}

int SliceGraph::first_start() const {
  return limits_.start_below ? 1 - limits_.thickest() : limits_.first_layer;
}

int SliceGraph::last_end() const {
  if (limits_.first_layer >= top()) return limits_.first_layer;
  return limits_.top_rule == TopRule::exact ? top() : top() - 1 + limits_.thickest();
}

int SliceGraph::max_change() const {
  return std::min(width(), limits_.max_change.value_or(width()));
}

bool SliceGraph::may_follow(int below, int above) const {
  return below == above || std::ranges::count(choices_.switches, std::pair{below, above}) > 0;
}

double SliceGraph::first_charge(int thickness) const {
  return limits_.first_layer > 0 ? change_charge_ * std::abs(thickness - limits_.first_layer) : 0;
}

double SliceGraph::charges(const std::vector<int>& levels) const {
  double steps = 0;
  for (std::size_t i = 2; i < levels.size(); ++i)
    steps += std::abs(levels[i] - 2 * levels[i - 1] + levels[i - 2]);
  return change_charge_ * steps;
}

void SliceGraph::forbid(int start, int thinnest, std::span<double> row) const {
  const int thickest = thinnest + static_cast<int>(row.size()) - 1;
  const auto forbid_between = [&](int from, int to) {
    for (int t = std::max(from, thinnest); t <= std::min(to, thickest); ++t) {
      row[t - thinnest] = forbidden;
    }
  };
  forbid_between(thinnest, -start);
  if (limits_.top_rule == TopRule::exact) forbid_between(top() - start + 1, thickest);
  const auto pin = std::ranges::upper_bound(limits_.pins, start, {}, &Pin::level);
  if (pin != limits_.pins.end()) forbid_between(pin->level - start + 1, thickest);
  for (const ThicknessRange& range : limits_.ranges) {
    if (start >= range.to) continue;
    const int reaches_in = range.from - start + 1;
    forbid_between(reaches_in, range.thinnest - 1);
    forbid_between(std::max(reaches_in, range.thickest + 1), thickest);
  }
  for (auto gap = std::ranges::lower_bound(gaps_, thinnest); gap != gaps_.end() && *gap <= thickest;
       ++gap) {
    row[*gap - thinnest] = forbidden;
  }
  if (most_error_ == forbidden) return;
  for (double& error : row) error = error > most_error_ ? forbidden : error;
}

void SliceGraph::errors(int start, std::span<double> row, int choice) const {
  if (start >= top()) return std::fill(row.begin(), row.end(), forbidden);
  cost(choice).row(start, limits_.thinnest(), row);
  forbid(start, limits_.thinnest(), row);
}

void SliceGraph::totals(int start, std::span<double> row, int choice) const {
  errors(start, row, choice);
  if (cost().info().kind == CostInfo::Kind::amount) return;
  int thickness = limits_.thinnest();
  for (double& error : row) error *= cost().weight(thickness++);
}

double SliceGraph::error(int start, int end) const {
  const int thickness = end - start;
  if (start >= top() || thickness < limits_.thinnest() || thickness > limits_.thickest()) {
    return forbidden;
  }
  double result = cost().at(start, end);
  forbid(start, thickness, {&result, 1});
  return result;
}

double SliceGraph::first_total(int choice) const {
  const int first = limits_.first_layer;
  return first == 0 ? 0 : cost(choice).at(0, first) * cost().weight(first);
}

SliceGraph SliceGraph::within(double tolerance) const {
  SliceGraph narrower = *this;
  narrower.most_error_ = std::min(most_error_, with_slack(tolerance));
  narrower.tolerance_ = tolerance;
  return narrower;
}

SliceGraph SliceGraph::under(const Limits& limits) const {
  const SliceGraph other(choices_, limits);
  return tolerance_ ? other.within(*tolerance_) : other;
}

SliceGraph SliceGraph::unsteady() const {
  SliceGraph plain = *this;
  plain.limits_.steady = 0;
  plain.change_charge_ = 0;
  return plain;
}

SliceGraph SliceGraph::with_table() const {
  SliceGraph quick = *this;
  for (CostPtr& each : quick.choices_.costs) each = tabulated(each, limits_);
  return quick;
}

SliceGraph SliceGraph::priced_by(const CostPtr& cost) const {
  Limits limits = limits_;
  limits.max_layer_error.reset();  // It is in the unit of this graph's cost.
  return {std::make_shared<AllowedOnly>(cost, *this), limits};
}

void SliceGraph::remove_pin(int level) {
  std::erase_if(limits_.pins, [&](const Pin& pin) { return pin.level == level; });
}

Plan SliceGraph::plan(SlicePath path, std::string method, Plan::Kind kind) const {
  Plan result{limits_, std::move(path.levels), std::move(method)};
  result.kind = kind;
  if (choices_.names.empty()) {
    // A cost only covers the slices that the limits allow, so those are checked first.
    require_valid(result);
    result.measure_by(cost());
    if (result.objective()->total == forbidden) require_within(result, cost().bounds());
  } else {
    Measure& errors = result.measures.emplace_back(Measure{cost().info()});
    errors.info.name = "chosen";
    result.solved_for = errors.info.key();
    for (int layer = 0; layer < result.layer_count(); ++layer) {
      const int choice = path.choices[layer];
      result.choices.push_back(choices_.names[choice]);
      errors.layers.push_back(cost(choice).at(result.levels[layer], result.levels[layer + 1]));
      errors.total += errors.layers.back() * cost().weight(result.thickness(layer));
    }
  }
  require_valid(result);
  return result;
}

}  // namespace slicegraph
