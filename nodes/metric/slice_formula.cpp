#include "metric/slice_formula.hpp"

#include <algorithm>

#include "metric/slice_shapes.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// What a formula knows of a slice beside its heights. Its variables end with those of the shape.
struct SliceTerms {
  FormulaText source;
  std::vector<CostPtr> costs;
  std::optional<SliceShapes> shapes;  ///< Only if it uses them, since they need a closed surface.

  [[nodiscard]] std::span<const std::string> shape_names() const {
    constexpr std::size_t heights = 4;
    return std::span(source.variables).subspan(heights + costs.size());
  }
};

/// One thread's means to evaluate rows.
class RowEvaluator {
 public:
  RowEvaluator(const SliceTerms& terms, const Limits& limits, const StepWeights& weights)
      : terms_(terms), weights_(weights), limits_(limits), formula_(terms.source) {}

  void evaluate(int start, int thinnest, std::span<double> out) {
    const auto& [source, costs, shapes] = terms_;
    rows_.resize(costs.size() * out.size());
    for (std::size_t c = 0; c < costs.size(); ++c) {
      costs[c]->row(start, thinnest, {&rows_[c * out.size()], out.size()});
    }
    double weight = 0;
    int weighed = 0;
    for (std::size_t i = 0; i < out.size(); ++i) {
      const int thickness = thinnest + static_cast<int>(i);
      const double bottom = limits_.height(start);
      const double top = limits_.height(start + thickness);
      values_ = {limits_.height(thickness), bottom, (bottom + top) / 2, top};
      for (std::size_t c = 0; c < costs.size(); ++c) values_.push_back(rows_[c * out.size() + i]);
      for (const std::string& name : terms_.shape_names()) {
        values_.push_back(!shapes          ? 0
                          : name == "area" ? shapes->area(start, start + thickness)
                                           : shapes->perimeter(start, start + thickness));
      }
      if (start + thickness <= 0 || std::ranges::count(values_, forbidden) > 0) {
        out[i] = forbidden;
        continue;
      }
      out[i] = formula_(values_);
      if (!is_valid_result(out[i])) refuse_result(source.text, out[i], bottom);
      for (; weighed < thickness; ++weighed)
        weight = std::max(weight, weights_.at(start + weighed));
      out[i] *= weight;
    }
  }

 private:
  const SliceTerms& terms_;
  const StepWeights& weights_;
  const Limits& limits_;
  Formula formula_;
  std::vector<double> rows_;
  std::vector<double> values_;
};

class SliceFormula : public SliceCost {
 public:
  SliceFormula(SliceTerms terms, const Limits& limits, CostInfo info, const StepWeights& weights,
               const Progress& progress)
      : SliceCost(std::move(info), limits.z_step, *limits.top),
        terms_(std::move(terms)),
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
      RowEvaluator evaluator(terms_, limits_, weights_);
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
      RowEvaluator(terms_, limits_, weights_).evaluate(start, thinnest, errors);
    }
  }

  [[nodiscard]] std::vector<CostBound> bounds() const override { return bounds_of(terms_.costs); }

 private:
  SliceTerms terms_;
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
  source.offer("area");
  source.offer("perimeter");
  return source;
}

CostPtr slice_formula(const FormulaText& source, const std::vector<CostPtr>& costs,
                      const Surface& surface, const Limits& limits, CostInfo info,
                      const StepWeights& weights, const Progress& progress) {
  for (const CostPtr& cost : costs) cost->require_grid(limits.z_step, *limits.top);
  SliceTerms terms{source, costs};
  const Formula formula(source);
  const auto is_used = [&](const std::string& name) { return formula.uses(name); };
  if (std::ranges::any_of(terms.shape_names(), is_used))
    terms.shapes.emplace(section_profile(surface, limits, progress));
  return std::make_shared<SliceFormula>(
      std::move(terms), limits, weighted(std::move(info), weights.source), weights, progress);
}

}  // namespace slicegraph
