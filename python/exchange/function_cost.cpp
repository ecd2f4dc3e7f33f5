#include "exchange/function_cost.hpp"

#include <map>
#include <mutex>

#include "exchange/subjects.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph::python {
namespace {

class FunctionCost : public SliceCost {
 public:
  FunctionCost(const Function& function, const Limits& limits, CostInfo info,
               const StepWeights& weights, const Progress& progress, const char* verb)
      : SliceCost(std::move(info), limits.z_step, *limits.top),
        source_(function.source()),
        verb_(verb),
        limits_(limits),
        weights_{weights.factors},
        lowest_(lowest_start(limits)),
        width_(limits.thickest() - limits.thinnest() + 1) {
    std::vector<Slice> slices;
    // The slices, their heights and their errors are held here and in Python.
    constexpr double bytes_per_slice = 56;
    require_memory(limits, bytes_per_slice * (top() - lowest_) * width_, "the function's table");
    for (int start = lowest_; start < top(); ++start) {
      for (int i = 0; i < width_; ++i) slices.emplace_back(start, start + limits.thinnest() + i);
    }
    if (limits.first_layer > 0) slices.emplace_back(0, limits.first_layer);
    table_ = evaluate(function, slices, [&] { progress(0); });
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    for (double& error : errors) error = error_of(start, thinnest++);
  }

 private:
  using Slice = std::pair<int, int>;

  [[nodiscard]] double error_of(int start, int thickness) const {
    if (start + thickness <= 0) return forbidden;
    if (start >= top()) return 0;
    const int column = thickness - limits_.thinnest();
    if (start >= lowest_ && column >= 0 && column < width_)
      return table_[static_cast<std::size_t>(start - lowest_) * width_ + column];
    if (start == 0 && thickness == limits_.first_layer) return table_.back();

    // A plan that was made elsewhere has other layers. Each further thickness takes one more call.
    const std::scoped_lock lock(mutex_);
    const int lowest = std::min(start, lowest_);
    Numbers& errors = others_[{lowest, thickness}];
    if (errors.empty()) {
      std::vector<Slice> slices;
      for (int level = lowest; level < top(); ++level)
        slices.emplace_back(level, level + thickness);
      errors = evaluate(Function(source_), slices, [] {});
    }
    return errors[start - lowest];
  }

  [[nodiscard]] Numbers evaluate(const Function& function, const std::vector<Slice>& slices,
                                 const std::function<void()>& while_waiting) const {
    const auto heights = [&](const Message& /*question*/) {
      const int highest = std::ranges::max(slices, {}, &Slice::second).second;
      const int lowest = slices.front().first;
      Numbers of_level;  // Tidying a height is slow, so it is done once for each level.
      for (int level = lowest; level <= highest; ++level) of_level.push_back(limits_.height(level));
      Message answer{.arrays = std::vector<Numbers>(2)};
      for (const auto& [start, end] : slices) {
        answer.arrays[0].push_back(of_level[start - lowest]);
        answer.arrays[1].push_back(of_level[end - lowest]);
      }
      return answer;
    };
    Numbers errors = std::move(function.call(verb_, heights, while_waiting).arrays.at(0));
    require_errors(source_, errors, slices.size(), [&](std::size_t i) {
      return fmt::format("the slice from {} to {}", show(limits_.height(slices[i].first)),
                         limits_.describe(slices[i].second));
    });
    for (std::size_t i = 0; i < slices.size() && !weights_.factors.empty(); ++i) {
      double weight = 0;
      for (int step = slices[i].first; step < slices[i].second; ++step)
        weight = std::max(weight, weights_.at(step));
      errors[i] *= weight;
    }
    return errors;
  }

  Source source_;  ///< Not a Function, whose interpreters would then last as long as the results.
  const char* verb_;
  Limits limits_;
  StepWeights weights_;
  int lowest_;
  int width_;
  Numbers table_;  ///< By start and thickness, and then a fixed first layer.
  mutable std::mutex mutex_;
  mutable std::map<std::pair<int, int>, Numbers> others_;  ///< By lowest start and thickness.
};

}  // namespace

CostPtr function_cost(const Function& function, const Limits& limits, CostInfo info,
                      const StepWeights& weights, const Progress& progress, const char* verb) {
  return std::make_shared<FunctionCost>(function, limits, std::move(info), weights, progress, verb);
}

void require_errors(const Source& source, const Numbers& values, std::size_t count,
                    const std::function<std::string(std::size_t)>& place) {
  if (values.size() != count)
    throw BadInput("{} gives {} values, not {}", source.describe(), values.size(), count);
  const auto bad = std::ranges::find_if_not(
      values, [](double value) { return value >= 0 && std::isfinite(value); });
  if (bad == values.end()) return;
  throw BadInput("{} gives {} for {}; it must be finite and not negative", source.describe(),
                 std::isnan(*bad)   ? "NaN"
                 : std::isinf(*bad) ? "infinity"
                                    : "the negative value " + show(*bad, 4),
                 place(bad - values.begin()));
}

}  // namespace slicegraph::python
