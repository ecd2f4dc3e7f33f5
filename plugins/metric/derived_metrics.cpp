#include "data/derived_costs.hpp"
#include "metric/combine.hpp"
#include "metric/profile_cost.hpp"
#include "metric/read_profile.hpp"
#include "metric/slice_formula.hpp"
#include "support/numbers.hpp"
#include "weighted_metric.hpp"

namespace slicegraph {
namespace {

/// A metric whose errors only its user can name.
struct NamedMetric : WeightedMetric {
  explicit NamedMetric(const char* fallback)
      : name{this, "name", "What reports and files call the error.", {.fallback = fallback}} {}

  Param<std::string> name;
  Param<std::string> unit{this, "unit", "The unit of a layer's error.",
                          one_of({"mm", "mm2", "mm3", "s", "ratio"})};

  [[nodiscard]] std::string unit_name() const { return *unit == "ratio" ? "" : *unit; }
};

struct ReadProfile : NamedMetric {
  static constexpr About about{"metric.csv", "A profile from a CSV file of heights and densities."};
  ReadProfile() : NamedMetric("profile") {}

  Param<std::filesystem::path> profile{this, "profile",
                                       "The file, with the columns z_mm and density."};

  void run() override {
    std::vector<double> densities = read_profile(*profile, limits_for_part());
    const StepWeights factors = step_weights(*triangle_surface(*mesh));
    for (int step = 0; step < std::ssize(densities); ++step) densities[step] *= factors.at(step);
    cost = profile_cost(weighted(CostInfo{*name, unit_name()}, weights.get()), limits->z_step,
                        std::move(densities));
  }
};
SLICEGRAPH_NODE(ReadProfile);

struct SliceFormula : NamedMetric {
  static constexpr About about{"metric.slice_formula",
                               "A slice's error, as a formula of its place and of other costs."};
  SliceFormula() : NamedMetric("formula") {}

  Inputs<SliceCost> costs{
      this, "costs", "Costs that the formula knows by the names of their wires.", Need::optional};
  Param<std::string> error{
      this, "error",
      "A slice's error, as an expression of thickness, bottom, z, top and the costs."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};
  Param<std::string> kind{this, "kind",
                          "A plan's total weights each extent by its thickness, and sums amounts.",
                          one_of({"extent", "amount"})};

  [[nodiscard]] FormulaText text() const {
    return slice_formula_text(*error, costs.names(), *constants);
  }

  void check() override {
    blame(error, [&] { const Formula compiles(text()); });
  }
  void run() override {
    const auto total = *kind == "amount" ? CostInfo::Kind::amount : CostInfo::Kind::extent;
    cost = slice_formula(text(), costs.values(), limits_for_part(), {*name, unit_name(), total},
                         step_weights(*triangle_surface(*mesh)), progress());
  }
};
SLICEGRAPH_NODE(SliceFormula);

struct Sum : Adapter {
  static constexpr About about{"metric.sum", "A weighted sum of costs."};

  Inputs<SliceCost> costs{this, "costs", "The terms, in any order."};
  Param<std::vector<double>> factors{
      this, "factors", "A factor for each cost; by default all are 1.", a_number(non_negative)};
  Param<std::string> name{
      this, "name", "What reports and files call the sum.", {.fallback = "combined"}};
  Output<SliceCost> cost{this, "cost", "The weighted sum of the costs."};

  void check() override {
    if (!factors.is_set() || (*factors).size() == costs.size()) return;
    reject(factors,
           fmt::format("there are {} costs, but {} factors", costs.size(), (*factors).size()));
  }
  void run() override {
    std::vector<double> used;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (costs[i]) used.push_back(factors.is_set() ? (*factors)[i] : 1);
    }
    cost = weighted_sum(costs.values(), std::move(used), *name);
  }
};
SLICEGRAPH_NODE(Sum);

struct Bound : Adapter {
  static constexpr About about{
      "metric.bound", "A cost, with the slices forbidden whose other cost exceeds a bound."};

  Input<SliceCost> cost{this, "cost", "The cost to keep."};
  Input<SliceCost> other{this, "other", "The cost to bound."};
  Input<Limits> limits{this, "limits",
                       "The limits, whose fixed first layer is exempt from bounds."};
  Param<Amount> most{this, "most", "The bound, in the unit of the other cost.",
                     a_number(non_negative)};
  Param<std::optional<std::string>> given_as{
      this, "given_as", "The parameter that messages name as the source of the bound."};
  Output<SliceCost> result{this, "cost", "The cost, with the slices forbidden that break a bound."};

  void run() override {
    const double bound = in_unit_of(*other, most);
    result = bounded(
        cost.shared(),
        {other.shared(), bound, given_as.is_set() ? **given_as + "=" + show(bound) : ""}, *limits);
  }
};
SLICEGRAPH_NODE(Bound);

struct MeasurePlan : Adapter {
  static constexpr About about{"metric.measure", "Adds errors by further costs to a plan."};

  Input<Plan> plan{this, "plan", "Any plan."};
  Inputs<SliceCost> costs{this, "costs", "The costs to measure the plan by.", Need::optional};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes.", Need::optional};
  Output<Plan> measured{this, "plan", "The plan, with its errors by each cost."};

  void run() override {
    std::vector<NamedCost> named;
    const std::vector<std::string> wires = costs.names();
    for (const CostPtr& cost : costs.values())
      named.push_back({cost, last_name_of(wires[named.size()])});
    if (time) named.push_back({as_time(time.shared()), "time"});
    measured = measured_by(*plan, named);
  }
};
SLICEGRAPH_NODE(MeasurePlan);

}  // namespace
}  // namespace slicegraph
