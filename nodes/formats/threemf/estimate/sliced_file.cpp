#include "estimate/sliced_file.hpp"

#include <numeric>

#include "contour/layered_mesh.hpp"
#include "data/plan_figures.hpp"
#include "data/whole_plan_time.hpp"
#include "gcode/timed_heights.hpp"
#include "solve/optimal/clock.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "threemf/xml_package.hpp"

namespace slicegraph {
namespace {

double sum_of(const std::vector<double>& seconds) {
  return std::accumulate(seconds.begin(), seconds.end(), 0.0);
}

/// An estimate of whole plans, with a factor for each height.
class CalibratedTime : public WholePlanTime {
 public:
  CalibratedTime(std::shared_ptr<const WholePlanTime> estimate, const Plan& sliced)
      : WholePlanTime(estimate->z_step(), estimate->top()),
        estimate_(std::move(estimate)),
        factors_(top()) {
    // The file shows where time goes, but not what it would be with other layers. So a height
    // whose time we miss by far is not trusted to follow its layers, and the rest is a constant.
    constexpr double farthest = 1.5;
    constexpr int neighbours = 3;
    const std::vector<double>& real = times_of(sliced)->layers;
    const std::vector<double> guessed = estimate_->seconds(sliced.levels);
    const int count = sliced.layer_count();
    for (int layer = 0; layer < count; ++layer) {
      const auto near = [&](const std::vector<double>& all) {
        return std::accumulate(all.begin() + std::clamp(layer - neighbours, 1, count),
                               all.begin() + std::min(count, layer + neighbours + 1), 1e-9);
      };
      const int end = layer + 1 < count ? std::min(top(), sliced.levels[layer + 1]) : top();
      for (int step = sliced.levels[layer]; step < end; ++step)
        factors_[step] = std::clamp(near(real) / near(guessed), 1 / farthest, farthest);
    }
    const double scaled = sum_of(CalibratedTime::seconds(sliced.levels));
    for (double& factor : factors_) factor *= std::min(1.0, sum_of(real) / scaled);
    constant_ = std::max(0.0, sum_of(real) - scaled);
    guessed_ = sum_of(guessed);
    real_ = sum_of(real);
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    estimate_->row(start, thinnest, errors);
    for (double& seconds : errors)
      seconds = seconds * factor_at(start) + (start <= 0 ? constant_ : 0);
  }

  [[nodiscard]] std::vector<double> seconds(const std::vector<int>& levels) const override {
    std::vector<double> layers = estimate_->seconds(levels);
    for (std::size_t layer = 0; layer < layers.size(); ++layer)
      layers[layer] *= factor_at(levels[layer]);
    layers.front() += constant_;
    return layers;
  }

  /// A plan must fit by the plain estimate too, so that a calibration never makes it slower.
  [[nodiscard]] double safety_margin(const std::vector<int>& levels) const override {
    const double plain =
        (sum_of(estimate_->seconds(levels)) + estimate_->safety_margin(levels)) / guessed_;
    return std::max(0.0, plain * real_ - sum_of(seconds(levels)));
  }

 private:
  [[nodiscard]] double factor_at(int level) const {
    return factors_[std::clamp(level, 0, top() - 1)];
  }

  std::shared_ptr<const WholePlanTime> estimate_;
  std::vector<double> factors_;
  double constant_ = 0;
  double guessed_ = 0;  ///< These two are for the file's own layers.
  double real_ = 0;
};

std::string text_of(const std::filesystem::path& path, int plate) {
  if (lower(path.extension().string()) != ".3mf") return gcode_text(path);
  const std::string member = fmt::format("Metadata/plate_{}.gcode", plate);
  auto bytes = XmlPackage(path).bytes(member);
  if (!bytes) throw BadInput("{}: has no {}; export the sliced plate", path.string(), member);
  return decode_text(std::move(*bytes), path.string());
}

/// Compares a few sections by their mean width, which no turn or shift on the bed changes.
void require_same_part(const Mesh& mesh, const Plan& layers, const TimedHeights& timed, double lift,
                       const std::string& source) {
  constexpr int samples = 12;
  const LayeredMesh layered(mesh, layers, Rect::far);
  std::vector<std::string> misses;
  for (int sample = 0; sample < samples; ++sample) {
    const int layer = (2 * sample + 1) * layers.layer_count() / (2 * samples);
    MeanWidth section;
    for (const Segment& segment : layered.segments(layer, layered.cut(layer, 0.5)))
      section.include(segment.from.x, segment.from.y);
    const auto laid = timed.widths.lower_bound(layers.z(layer + 1) + lift - layers.limits.z_step);
    // The nozzle runs half a line inside the outline.
    constexpr double line = 0.45;
    if (laid == timed.widths.end() ||
        std::abs(laid->second + line - section.value()) <= 2 * line + 0.06 * section.value())
      continue;
    misses.push_back(fmt::format("at {} mm it is {} mm wide, and ours {} mm",
                                 show(layers.z(layer + 1)), show(laid->second + line, 3),
                                 show(section.value(), 3)));
  }
  if (std::ssize(misses) > samples / 4)
    throw BadInput("{}: this G-code is for another part: {}", source, misses[misses.size() / 2]);
}

}  // namespace

std::optional<double> first_missing(const Plan& plan, const std::set<double>& heights,
                                    double lift) {
  constexpr double rounding = 0.00101;
  for (int boundary = 1; boundary <= plan.layer_count(); ++boundary) {
    const auto found = heights.lower_bound(plan.z(boundary) + lift - rounding);
    if (found != heights.end() && *found > plan.z(boundary) + lift + rounding)
      return plan.z(boundary);
  }
  return std::nullopt;
}

CostPtr calibrated_by(const std::filesystem::path& path, const SlicedJob& job,
                      const CostPtr& estimate, const Limits& limits) {
  const std::string source = path.string();
  const TimedHeights timed = timed_heights(text_of(path, job.plate), source);
  const double first =
      limits.first_layer > 0 ? limits.height(limits.first_layer) : *timed.part.begin();
  const double lift = *timed.part.begin() - first;
  const double top = *timed.part.rbegin() - lift;
  // Shrinkage, and a tip too fine to print, may take a little off.
  if (const double own = limits.height(*limits.top);
      std::abs(top - own) > 2 * limits.height(limits.reach()) + 0.02 * own) {
    throw BadInput("{}: this G-code builds a part {} mm tall, but ours is {} mm", source,
                   show(top, 5), show(own, 5));
  }
  Plan plan{.limits = {.z_step = limits.z_step}, .levels = {0}};
  for (const double z : timed.part) {
    if (limits.level(z - lift) > plan.levels.back()) plan.levels.push_back(limits.level(z - lift));
  }
  if (plan.layer_count() == 0) throw BadInput("{}: this G-code lays no layers", source);
  if (job.mesh != nullptr) require_same_part(*job.mesh, plan, timed, lift, source);
  // Layers half as thick have all the same boundaries, and more.
  constexpr double more_layers = 1.5;
  if (job.present != nullptr && (first_missing(*job.present, timed.part, lift) ||
                                 plan.layer_count() > more_layers * job.present->layer_count())) {
    throw BadInput(
        "{}: this G-code has other layers than the project ({} for {}); slice the project as it is "
        "saved",
        source, plan.layer_count(), job.present->layer_count());
  }

  if (auto whole = as_whole_plan_time(estimate))
    return std::make_shared<CalibratedTime>(
        std::move(whole), with_times(plan, by_layer(timed.with_supports, plan.heights(), lift)));
  return Clock(estimate)
      .corrected(with_times(plan, by_layer(timed.seconds, plan.heights(), lift)))
      ->slices();
}

}  // namespace slicegraph
