#include "data/derived_costs.hpp"

#include <algorithm>
#include <cmath>
#include "data/plan_figures.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

class Bounded : public CostView {
 public:
  Bounded(const CostPtr& cost, CostBound bound, int first_layer)
      : CostView(cost), bound_(std::move(bound)), first_layer_(first_layer) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    base_->row(start, thinnest, errors);
    RowBuffer buffer;
    const auto others = buffer.read(*bound_.cost, start, thinnest, errors.size());
    const double most = with_slack(bound_.most);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const bool exempt = start == 0 && thinnest + static_cast<int>(i) == first_layer_;
      if (others[i] > most && !exempt) errors[i] = forbidden;
    }
  }

  [[nodiscard]] std::vector<CostBound> bounds() const override {
    auto all = base_->bounds();
    all.push_back(bound_);
    return all;
  }

 private:
  CostBound bound_;
  int first_layer_;
};

/// By how many millimetres a slice is thinner or thicker than a range.
class BeyondRange : public SliceCost {
 public:
  BeyondRange(const SliceCost& like, std::pair<int, int> steps)
      : SliceCost({"thickness_beyond_the_table", "mm", CostInfo::Kind::extent}, like.z_step(),
                  like.top()),
        steps_(steps) {}

  void row(int /*start*/, int thinnest, std::span<double> errors) const override {
    for (int steps = thinnest; double& error : errors) {
      error = std::max({steps_.first - steps, steps - steps_.second, 0}) * z_step();
      ++steps;
    }
  }

 private:
  std::pair<int, int> steps_;
};

bool lies_outside(int steps, const CostBound& bound) {
  return bound.known_steps &&
         (steps < bound.known_steps->first || steps > bound.known_steps->second);
}

class Relabelled : public CostView {
 public:
  using CostView::CostView;
  [[nodiscard]] std::span<const double> prefix_sums() const override {
    return base_->prefix_sums();
  }
};

}  // namespace

CostPtr bounded(const CostPtr& cost, CostBound bound, const Limits& limits) {
  bound.cost->require_grid(cost->z_step(), cost->top());
  return std::make_shared<Bounded>(cost, std::move(bound), limits.first_layer);
}

CostPtr known_between(const CostPtr& cost, double thinnest, double thickest,
                      const std::string& source, const Limits& limits) {
  const auto in_steps = [&](double mm) {
    return std::min<double>(tidy(mm / limits.z_step), most_levels);
  };
  const std::pair steps(static_cast<int>(std::ceil(in_steps(thinnest))),
                        static_cast<int>(in_steps(thickest)));
  if (steps.first <= limits.thinnest() && limits.thickest() <= steps.second) return cost;
  const std::string name =
      fmt::format("the {} to {} mm that {} covers", show(thinnest), show(thickest), source);
  CostPtr known =
      bounded(cost, {std::make_shared<BeyondRange>(*cost, steps), 0, name, true, steps}, limits);
  if (!known_limits(limits, *known).thicknesses.empty()) return known;
  throw infeasible("the thicknesses of {} (min_layer, max_layer) clash with {}",
                   limits.describe_thicknesses(), name);
}

Limits known_limits(Limits limits, const SliceCost& cost) {
  for (const CostBound& bound : cost.bounds())
    std::erase_if(limits.thicknesses, [&](int steps) { return lies_outside(steps, bound); });
  return limits;
}

void require_known(const Plan& plan, const std::vector<CostBound>& bounds) {
  for (const CostBound& bound : bounds) {
    for (int layer = plan.first_free_layer(); layer < plan.layer_count(); ++layer) {
      if (!lies_outside(plan.thickness(layer), bound)) continue;
      throw infeasible("the {} plan's layer at {} is {} thick, which clashes with {}", plan.method,
                       plan.limits.describe(plan.levels[layer]),
                       plan.limits.describe(plan.thickness(layer)), bound.given_as);
    }
  }
}

CostPtr with_tolerance(CostPtr cost, std::optional<double> tolerance) {
  CostInfo info = cost->info();
  info.tolerance = tolerance;
  return std::make_shared<Relabelled>(std::move(info), std::move(cost));
}

CostPtr as_time(const CostPtr& cost) {
  const CostInfo& info = cost->info();
  if (!info.is_time()) {
    throw BadInput("a process must give seconds, but the {} is {}", title_of(info),
                   info.unit.empty() ? "a ratio" : "in " + info.unit_symbol());
  }
  const CostInfo time = CostInfo::print_time();
  return info.is_print_time() && info.kind == time.kind ? cost
                                                        : std::make_shared<CostView>(time, cost);
}

}  // namespace slicegraph
