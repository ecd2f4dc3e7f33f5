#include "exchange/function_cost.hpp"

#include <map>
#include <mutex>

#include "exchange/subjects.hpp"
#include "geometry/facets.hpp"
#include "metric/slice_shapes.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph::python {
namespace {

class FunctionCost : public SliceCost {
 public:
  FunctionCost(const Function& function, const Mesh& mesh, const Limits& limits, CostInfo info,
               const StepWeights& weights, const Listener& listener, const char* verb)
      : SliceCost(std::move(info), limits.z_step, *limits.top),
        source_(function.source()),
        verb_(verb),
        mesh_(mesh),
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
    table_ = evaluate(function, slices, listener);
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
      errors = evaluate(Function(source_), slices, {});
    }
    return errors[start - lowest];
  }

  [[nodiscard]] Message shapes_of(const std::vector<Slice>& slices) const {
    const SliceShapes shapes(section_profile(*triangle_surface(mesh_), limits_));
    Message answer{.arrays = std::vector<Numbers>(2)};
    for (const auto& [start, end] : slices) {
      answer.arrays[0].push_back(shapes.area(start, end));
      answer.arrays[1].push_back(shapes.perimeter(start, end));
    }
    return answer;
  }

  [[nodiscard]] Numbers evaluate(const Function& function, const std::vector<Slice>& slices,
                                 const Listener& listener) const {
    const auto subject = [&](const Message& question) {
      if (question.text == "shapes") return shapes_of(slices);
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
    Numbers errors = std::move(function.call(verb_, subject, listener).arrays.at(0));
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
  Mesh mesh_;
  Limits limits_;
  StepWeights weights_;
  int lowest_;
  int width_;
  Numbers table_;  ///< By start and thickness, and then a fixed first layer.
  mutable std::mutex mutex_;
  mutable std::map<std::pair<int, int>, Numbers> others_;  ///< By lowest start and thickness.
};

}  // namespace

CostPtr function_cost(const Function& function, const Mesh& mesh, const Limits& limits,
                      CostInfo info, const StepWeights& weights, const Listener& listener,
                      const char* verb) {
  return std::make_shared<FunctionCost>(function, mesh, limits, std::move(info), weights, listener,
                                        verb);
}

FaceErrors function_errors(const Function& function, const Mesh& mesh, const Subject& faces,
                           const Listener& listener) {
  const auto columns = std::make_shared<std::vector<Numbers>>();
  const auto prepare = [&, columns](const Numbers& thicknesses) {
    columns->clear();
    const Subject subject = [&](const Message& question) {
      return question.text == "thicknesses" ? answer_of(thicknesses) : faces(question);
    };
    *columns = function.call("thickness", subject, listener).arrays;
    for (std::size_t i = 0; i < thicknesses.size(); ++i) {
      require_errors(function.source(), columns->at(i), mesh.triangles().size(),
                     [&](std::size_t face) {
                       return fmt::format("the face at index {} in layers of {} mm", face,
                                          show(thicknesses[i]));
                     });
    }
  };
  const auto make_evaluator = [columns](const Numbers& /*thicknesses*/) {
    return [columns](const Facet& facet, double /*weight*/, std::span<double> errors) {
      for (std::size_t i = 0; i < errors.size(); ++i) errors[i] = (*columns)[i][facet.face];
    };
  };
  return {.make_evaluator = make_evaluator, .prepare = prepare};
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
