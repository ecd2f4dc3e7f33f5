#include "data/derived_costs.hpp"

#include "data/plan_figures.hpp"
#include "support/errors.hpp"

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
