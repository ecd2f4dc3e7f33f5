#include "solve/limits/make_limits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// Of a step: what division leaves over when a length is meant to be whole.
constexpr double rounding = 1e-6;
constexpr int most_steps_per_layer = 100'000;
constexpr double finest_step = 1e-6;

bool is_whole_steps(double length, double z_step) {
  return std::abs(length / z_step - std::round(length / z_step)) < rounding;
}

void admit(double thickness, LimitsRequest& request, const MereDefaults& defaults) {
  if (defaults.min_layer) request.min_layer = std::min(request.min_layer, thickness);
  if (defaults.max_layer) request.max_layer = std::max(request.max_layer, thickness);
}

int steps_up(const Limits& limits, double length) {
  const int nearest = limits.level(length);
  return nearest < length / limits.z_step - rounding ? nearest + 1 : nearest;
}

int steps_down(const Limits& limits, double length) {
  const int nearest = limits.level(length);
  return nearest > length / limits.z_step + rounding ? nearest - 1 : nearest;
}

std::vector<int> thicknesses_of(const LimitsRequest& request, const Limits& limits) {
  std::vector<int> steps;
  for (const double thickness : request.thicknesses) {
    if (!is_whole_steps(thickness, request.z_step) || limits.level(thickness) < 1) {
      throw BadInput("the thickness {} is not a whole number of z_step={}", show(thickness),
                     show(request.z_step));
    }
    steps.push_back(limits.level(thickness));
  }
  std::ranges::sort(steps);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());

  const int thinnest = std::max(1, steps_up(limits, request.min_layer));
  const int thickest = steps.empty() ? steps_down(limits, request.max_layer) : steps.back();
  if (std::max(thickest, limits.first_layer) > most_steps_per_layer) {
    throw BadInput("a layer of {} is more than {} steps of z_step={}; coarsen z_step",
                   limits.describe(std::max(thickest, limits.first_layer)), most_steps_per_layer,
                   show(request.z_step));
  }
  if (!steps.empty()) return steps;
  if (thinnest > thickest) {
    throw BadInput(
        "the limits allow no thickness: {}",
        request.min_layer > request.max_layer
            ? fmt::format("min_layer={} is above max_layer={}", show(request.min_layer),
                          show(request.max_layer))
            : fmt::format("no multiple of z_step={} lies between min_layer={} and max_layer={}",
                          show(request.z_step), show(request.min_layer), show(request.max_layer)));
  }
  steps.resize(thickest - thinnest + 1);
  std::iota(steps.begin(), steps.end(), thinnest);
  return steps;
}

void add_range(const LimitsRequest::Range& wanted, Limits& limits) {
  const ThicknessRange range{limits.level(wanted.from), limits.level(wanted.to),
                             steps_up(limits, wanted.thinnest),
                             steps_down(limits, wanted.thickest)};
  const std::string name =
      fmt::format("the range from {} to {} mm", show(wanted.from), show(wanted.to));
  if (range.from >= range.to) throw BadInput("{} is empty at z_step={}", name, show(limits.z_step));
  const auto allowed = std::ranges::lower_bound(limits.thicknesses, range.thinnest);
  if (allowed == limits.thicknesses.end() || *allowed > range.thickest) {
    throw BadInput("{} asks for layers of {}{} mm, but the limits allow {} in steps of {}", name,
                   show(wanted.thinnest),
                   wanted.thinnest == wanted.thickest ? "" : " to " + show(wanted.thickest),
                   limits.describe_thicknesses(), show(limits.z_step));
  }
  for (const ThicknessRange& other : limits.ranges) {
    if (other.from < range.to && range.from < other.to &&
        (other.thickest < range.thinnest || range.thickest < other.thinnest)) {
      throw BadInput("{} contradicts {} from {} up", limits.describe(range), limits.describe(other),
                     limits.describe(std::max(range.from, other.from)));
    }
  }
  limits.ranges.push_back(range);
  if (wanted.thinnest != wanted.thickest) return;
  for (const int end : {range.from, range.to}) {
    if (end > limits.first_layer) limits.add_pin({end, Pin::Kind::range_end});
  }
}

}  // namespace

LimitsRequest relaxed_for_layer(LimitsRequest request, double thickness,
                                const MereDefaults& defaults) {
  if (defaults.z_step) request.z_step = fitting_step({thickness}, {request.z_step});
  admit(thickness, request, defaults);
  return request;
}

LimitsRequest relaxed_for_plan(LimitsRequest request, const Plan& plan,
                               const MereDefaults& defaults) {
  if (defaults.z_step)
    request.z_step = fitting_step(plan.heights(), {plan.limits.z_step, request.z_step});
  if (defaults.top_rule) request.top_rule = TopRule::near;
  request.start_below = request.start_below || plan.levels.front() < 0;
  if (defaults.first_layer) request.first_layer = request.start_below ? 0 : plan.z(1);

  const Limits rounded{.z_step = request.z_step};
  for (int layer = request.first_layer > 0 ? 1 : 0; layer < plan.layer_count(); ++layer) {
    admit(rounded.height(rounded.level(plan.z(layer + 1)) - rounded.level(plan.z(layer))), request,
          defaults);
  }
  return request;
}

int whole_thickness(double thickness, const Limits& limits) {
  const int steps = limits.level(thickness);
  if (!is_whole_steps(thickness, limits.z_step)) {
    throw BadInput("layer={} is not a whole number of z_step={}", show(thickness),
                   show(limits.z_step));
  }
  if (!std::ranges::binary_search(limits.thicknesses, steps)) {
    throw BadInput("layer={} is outside the limits of {}", show(thickness),
                   limits.describe_thicknesses());
  }
  return steps;
}

double fitting_step(const std::vector<double>& heights, std::vector<double> preferred) {
  preferred.insert(preferred.end(), {0.01, 0.005, 0.002, 0.001});
  for (const double step : preferred) {
    if (std::ranges::all_of(heights, [&](double z) { return is_whole_steps(z, step); }))
      return step;
  }
  return preferred.back();
}

Limits make_limits(const LimitsRequest& request) {
  if (request.z_step < finest_step) {
    throw BadInput("z_step={} is finer than a nanometre", show(request.z_step));
  }
  Limits limits{.z_step = request.z_step,
                .pixel = request.pixel,
                .start_below = request.start_below,
                .top_rule = request.top_rule,
                .max_layer_error = request.max_layer_error,
                .max_memory = request.max_memory};
  limits.first_layer = limits.level(request.first_layer);
  limits.thicknesses = thicknesses_of(request, limits);
  if (request.first_layer > 0 && limits.first_layer == 0) {
    throw BadInput("first_layer={} rounds to nothing at z_step={}; first_layer=0 leaves it free",
                   show(request.first_layer), show(request.z_step));
  }
  if (request.start_below && limits.first_layer > 0) {
    throw BadInput("start_below needs a free first layer, but first_layer={}; set first_layer=0",
                   show(request.first_layer));
  }
  if (request.max_change) limits.max_change = steps_down(limits, *request.max_change);
  for (const double height : request.pins) limits.add_pin({limits.level(height)});
  for (const LimitsRequest::Range& range : request.ranges) add_range(range, limits);
  return limits;
}

LimitsRequest::Range parse_range(std::string_view text) {
  const auto malformed = [&] {
    return BadInput("a range is written as 5..8:0.1 or 5..8:0.1..0.15, not {}", in_quotes(text));
  };
  const auto length = [&](std::string_view piece) {
    const auto value = parse_length(piece);
    if (!value || *value < 0) throw malformed();
    return *value;
  };
  const auto halves = split(text, ":");
  const auto span = split(halves.front(), "..");
  const auto thickness = split(halves.back(), "..");
  if (halves.size() != 2 || span.size() != 2 || thickness.size() > 2) throw malformed();
  return {length(span[0]), length(span[1]), length(thickness.front()), length(thickness.back())};
}

}  // namespace slicegraph
