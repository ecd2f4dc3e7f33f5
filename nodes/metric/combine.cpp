#include "metric/combine.hpp"

#include <algorithm>
#include <set>

#include "data/derived_costs.hpp"

namespace slicegraph {
namespace {

struct Term {
  CostPtr cost;
  double factor;
};

class WeightedSum : public SliceCost {
 public:
  WeightedSum(CostInfo info, std::vector<Term> terms)
      : SliceCost(std::move(info), terms.front().cost->z_step(), terms.front().cost->top()),
        terms_(std::move(terms)) {
    for (const Term& term : terms_) term.cost->require_grid(z_step(), top());
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    std::ranges::fill(errors, 0);
    const bool converts = info().kind == CostInfo::Kind::amount;
    RowBuffer buffer;
    for (const auto& [cost, factor] : terms_) {
      const auto own = buffer.read(*cost, start, thinnest, errors.size());
      for (std::size_t i = 0; i < errors.size(); ++i) {
        const double weight = converts ? cost->weight(thinnest + static_cast<int>(i)) : 1;
        errors[i] += own[i] == forbidden ? forbidden : factor * weight * own[i];
      }
    }
  }

  [[nodiscard]] double unbuilt_above(int level) const override {
    double sum = 0;
    for (const auto& [cost, factor] : terms_) sum += factor * cost->unbuilt_above(level);
    return sum;
  }
  [[nodiscard]] bool has_profile() const override {
    return std::ranges::all_of(terms_, &SliceCost::has_profile, &Term::cost);
  }
  [[nodiscard]] std::vector<CostBound> bounds() const override {
    std::vector<CostPtr> costs(terms_.size());
    std::ranges::transform(terms_, costs.begin(), &Term::cost);
    return bounds_of(costs);
  }

 private:
  std::vector<Term> terms_;
};

/// @pre The largest factor comes first.
CostInfo info_of_sum(const std::vector<Term>& terms) {
  CostInfo sum = terms.front().cost->info();
  bool is_mixed = false;
  for (const auto& [cost, factor] : terms) {
    if (factor == 0 && terms.front().factor != 0) continue;
    const CostInfo& info = cost->info();
    is_mixed = is_mixed || info.unit != sum.unit || info.kind != sum.kind;
    if (info.kind == CostInfo::Kind::amount) sum.kind = info.kind;
    if (info.tolerance)
      sum.tolerance = std::min(*info.tolerance, sum.tolerance.value_or(forbidden));
  }
  return is_mixed ? CostInfo{.kind = sum.kind} : sum;
}

void name_apart(CostInfo& info, const std::string& qualifier, const Plan& plan) {
  const auto is_taken = [&] {
    return std::ranges::any_of(
        plan.measures, [&](const Measure& known) { return known.info.key() == info.key(); });
  };
  const std::string name = info.name;
  if (is_taken() && qualifier != name) info.name = name + "_" + qualifier;
  for (int number = 2; is_taken(); ++number) info.name = name + "_" + std::to_string(number);
}

}  // namespace

CostPtr weighted_sum(std::vector<CostPtr> costs, std::vector<double> factors, std::string name,
                     CostInfo::Quantity quantity) {
  std::vector<Term> terms;
  terms.reserve(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) terms.push_back({std::move(costs[i]), factors[i]});
  // Floating-point addition is not associative, and its last digit may decide between plans.
  std::ranges::stable_sort(
      terms, {}, [](const Term& term) { return std::pair(-term.factor, term.cost->info().key()); });
  CostInfo info = info_of_sum(terms);
  info.name = std::move(name);
  info.quantity = quantity;
  return std::make_shared<WeightedSum>(std::move(info), std::move(terms));
}

CostPtr with_charge(const CostPtr& cost, const CostPtr& other, double factor) {
  CostInfo info = cost->info();
  info.name = "combined";
  info.quantity = CostInfo::Quantity::other;
  return std::make_shared<WeightedSum>(std::move(info),
                                       std::vector<Term>{{cost, 1}, {other, factor}});
}

Plan measured_by(Plan plan, const std::vector<NamedCost>& costs) {
  // A measure that the plan came with may be by one of these costs, but by no more than one.
  std::vector<bool> is_claimed(plan.measures.size());
  std::set<const SliceCost*> done;
  for (const auto& [cost, name] : costs) {
    if (!done.insert(&cost->unbounded()).second) continue;
    cost->require_grid(plan.limits.z_step, plan.limits.top.value_or(cost->top()));
    require_known(plan, cost->bounds());
    Measure errors = measure(plan.levels, *cost);
    std::size_t own = 0;
    while (own < is_claimed.size() &&
           (is_claimed[own] || plan.measures[own].info.key() != errors.info.key() ||
            plan.measures[own].layers != errors.layers))
      ++own;
    if (own < is_claimed.size()) {
      is_claimed[own] = true;
      continue;
    }
    name_apart(errors.info, name, plan);
    plan.measures.push_back(std::move(errors));
  }
  return plan;
}

}  // namespace slicegraph
