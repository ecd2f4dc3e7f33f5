#include "metric/slice_formula.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// One thread's means to evaluate rows.
class RowEvaluator {
 public:
  RowEvaluator(const FormulaText& source, const std::vector<CostPtr>& costs, const Limits& limits,
               const StepWeights& weights)
      : source_(source), weights_(weights), costs_(costs), limits_(limits), formula_(source) {}

  void evaluate(int start, int thinnest, std::span<double> out) {
    rows_.resize(costs_.size() * out.size());
    for (std::size_t c = 0; c < costs_.size(); ++c) {
      costs_[c]->row(start, thinnest, {&rows_[c * out.size()], out.size()});
    }
    double weight = 0;
    int weighed = 0;
    for (std::size_t i = 0; i < out.size(); ++i) {
      const int thickness = thinnest + static_cast<int>(i);
      const double bottom = limits_.height(start);
      const double top = limits_.height(start + thickness);
      values_ = {limits_.height(thickness), bottom, (bottom + top) / 2, top};
      for (std::size_t c = 0; c < costs_.size(); ++c) values_.push_back(rows_[c * out.size() + i]);
      if (start + thickness <= 0 || std::ranges::count(values_, forbidden) > 0) {
        out[i] = forbidden;
        continue;
      }
      out[i] = formula_(values_);
      if (!is_valid_result(out[i])) refuse_result(source_.text, out[i], bottom);
      for (; weighed < thickness; ++weighed)
        weight = std::max(weight, weights_.at(start + weighed));
      out[i] *= weight;
    }
  }

 private:
  const FormulaText& source_;
  const StepWeights& weights_;
  const std::vector<CostPtr>& costs_;
  const Limits& limits_;
  Formula formula_;
  std::vector<double> rows_;
  std::vector<double> values_;
};

class SliceFormula : public SliceCost {
 public:
  SliceFormula(FormulaText source, std::vector<CostPtr> costs, const Limits& limits, CostInfo info,
               const StepWeights& weights, const Progress& progress)
      : SliceCost(std::move(info), limits.z_step, *limits.top),
        source_(std::move(source)),
        costs_(std::move(costs)),
        limits_(limits),
        weights_{weights.factors},
        lowest_(limits.start_below ? 1 - limits.thickest() : limits.first_layer),
        width_(limits.thickest() - limits.thinnest() + 1) {
    constexpr std::size_t rows_per_piece = 1024;
    const std::size_t rows = std::max(0, top() - lowest_);
    require_memory(limits, static_cast<double>(rows * width_ * sizeof(double)),
                   "the formula's table");
    table_.resize(rows * width_);
    parallel_pieces(rows, rows_per_piece, [&](std::size_t begin, std::size_t end) {
      progress(static_cast<double>(begin) / static_cast<double>(rows));
      RowEvaluator evaluator(source_, costs_, limits_, weights_);
      for (std::size_t i = begin; i < end; ++i) {
        evaluator.evaluate(lowest_ + static_cast<int>(i), limits.thinnest(),
                           {&table_[i * width_], width_});
      }
    });
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    const int skipped = thinnest - limits_.thinnest();
    if (start >= lowest_ && start < top() && skipped >= 0 && skipped + errors.size() <= width_) {
      std::copy_n(&table_[(start - lowest_) * width_ + skipped], errors.size(), errors.begin());
    } else {  // A fixed first layer, or a layer of a plan that was made elsewhere.
      RowEvaluator(source_, costs_, limits_, weights_).evaluate(start, thinnest, errors);
    }
  }

  [[nodiscard]] std::vector<CostBound> bounds() const override { return bounds_of(costs_); }

 private:
  FormulaText source_;
  std::vector<CostPtr> costs_;
  Limits limits_;
  StepWeights weights_;
  int lowest_;
  std::size_t width_;
  std::vector<double> table_;
};

}  // namespace

FormulaText slice_formula_text(std::string text, const std::vector<std::string>& cost_names,
                               std::vector<std::pair<std::string, double>> constants) {
  FormulaText source{std::move(text), {"thickness", "bottom", "z", "top"}, std::move(constants)};
  for (std::string name : cost_names) {
    std::ranges::replace_if(
        name, [](char c) { return c == '.' || c == '-'; }, '_');
    source.variables.push_back(std::move(name));
  }
  return source;
}

CostPtr slice_formula(const FormulaText& source, const std::vector<CostPtr>& costs,
                      const Limits& limits, CostInfo info, const StepWeights& weights,
                      const Progress& progress) {
  for (const CostPtr& cost : costs) cost->require_grid(limits.z_step, *limits.top);
  return std::make_shared<SliceFormula>(
      source, costs, limits, weighted(std::move(info), weights.source), weights, progress);
}

}  // namespace slicegraph
