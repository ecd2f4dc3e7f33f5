#include "helpers/small_job.hpp"

#include <fmt/core.h>

#include <map>
#include <numbers>

#include "baseline/paper_algorithms.hpp"
#include "helpers/problems.hpp"
#include "sample/mesh_columns.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

constexpr double pixel = 0.1;
constexpr int segments = 16;
constexpr double bead_roughness = 0.18403;  // Wasserfall et al., equation 3.

bool exceeds(double value, std::optional<double> most) {
  return most && value > *most * (1 + 1e-7);
}

}  // namespace

SmallJob::SmallJob(unsigned seed, Process process) : process_(process) {
  make_part(seed);
  choose_thicknesses(seed + 2'000'000);
  choose_values(seed + 1'000'000);
}

/// Cones on top of each other, with a ledge between some.
void SmallJob::make_part(unsigned seed) {
  Random random(seed);
  std::vector<std::pair<double, double>> outline{{6, 0}};
  std::map<double, int, std::greater<>> faces;
  for (const int least_top = random.between(12, 17); top < least_top;) {
    const int steps = random.between(1, 5);
    const double inwards = random.chance(0.3) ? 0 : random.between(1, 6) / 16.0;
    const double radius = outline.back().first - inwards;
    slopes_.resize(
        top += steps,
        std::sin(std::atan2(inwards * std::cos(std::numbers::pi / segments), steps * z_step)));
    outline.emplace_back(radius, top * z_step);
    const double inner = top >= least_top ? 0 : radius - random.between(1, 12) / 64.0;
    if (inner > 0 && random.chance(0.4)) continue;
    faces[radius * radius - inner * inner] = top;
    if (inner > 0) outline.emplace_back(inner, top * z_step);
  }
  for (const auto& face : faces) level_faces.push_back(face.second);
  part = shapes::lathe(outline, segments);

  // The file has single precision, which decides the pixels on the outline.
  for (Vec3& p : part.vertices)
    p = {static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)};
  Limits limits = limits_between(thinnest, thickest, z_step);
  limits.pixel = pixel;
  volume_ = [table = baseline::algorithm_1(*mesh_columns(Mesh(part), pixel), limits)](int start,
                                                                                      int end) {
    return static_cast<double>(table.at(start, end)) * pixel * pixel * z_step;
  };
}

void SmallJob::choose_thicknesses(unsigned seed) {
  Random random(seed);
  has_measures = random.chance(0.3);
  has_set = random.chance(0.25);
  if (has_set)
    thicknesses =
        std::vector<Levels>{{2, 4}, {2, 5}, {3, 4}, {2, 3, 5}, {2, 4, 5}}[random.between(0, 4)];
  if (has_set || process_ != Process::filament || random.chance(0.6)) return;
  // The thickest layer is three quarters of the nozzle.
  nozzle = random.chance(0.5) ? 0.34 : 0.42;
  std::erase_if(thicknesses, [&](int steps) { return steps * z_step > 0.75 * *nozzle; });
}

/// The values lie near those of a random plan, so that many mixes only just have a plan, or none.
void SmallJob::choose_values(unsigned seed) {
  Random random(seed);
  by_cusp = random.chance(0.6);
  has_weights = by_cusp && random.chance(0.3);
  first_layer = random.chance(0.5) ? 0 : 3;
  const auto usual = [&] {
    return thicknesses[random.between(0, std::max(1, static_cast<int>(thicknesses.size()) - 2))];
  };
  Levels near{0};
  if (first_layer > 0) near.push_back(first_layer);
  while (near.back() < top) near.push_back(near.back() + usual());
  double worst_error = 0.01;
  double worst_cusp = 0.01;
  for (std::size_t i = 1; i < near.size(); ++i) {
    worst_error = std::max(worst_error, error(near[i - 1], near[i]));
    worst_cusp = std::max(worst_cusp, cusp(near[i - 1], near[i], 1, 1));
  }
  const auto maybe = [&](double chance, double value) {
    const double chosen = std::ceil(value * random.real(0.6, 1.2) * 1e4) / 1e4 + 3e-5;
    return random.chance(chance) ? std::optional(chosen) : std::nullopt;
  };
  tolerance = maybe(0.35, worst_error);
  max_layer_error = maybe(0.1, worst_error);
  max_cusp = maybe(0.25, worst_cusp);
  region_tolerance = maybe(0.2, worst_cusp);
  if (by_cusp && random.chance(0.25)) quality = random.between(2, 9) / 10.0;
  const int picker = random.between(0, 5);
  if (picker == 0) layers = static_cast<int>(near.size()) + random.between(-3, 1);
  if (picker == 1) max_error = maybe(1, total(near));
  if (picker == 2) max_time = maybe(1, seconds(near));
  ends_exactly = random.chance(0.25);
  if (random.chance(0.25)) pin = random.between(5, top - 2);
  if (random.chance(0.25)) max_change = random.between(0, 2);
  if (random.chance(0.1)) layer = usual();
  if (!layer && random.chance(0.25))
    solver = layers && !tolerance && random.chance(0.5) ? "uniform" : "least_error";
}

std::string SmallJob::values() const {
  std::string text = fmt::format(" z_step={} pixel={} first_layer={} metric={} max_change=", z_step,
                                 pixel, first_layer * z_step, by_cusp ? "cusp" : "volume_error");
  if (max_change) text += fmt::format("{}", *max_change * z_step);
  const auto add = [&](const char* name, auto value, double unit = 1) {
    if (value) text += fmt::format(" {}={}", name, *value * unit);
  };
  add("nozzle", nozzle);
  if (!nozzle && !has_set)
    text += fmt::format(" min_layer={} max_layer={}", thinnest * z_step, thickest * z_step);
  for (const int steps : has_set ? thicknesses : Levels())
    text +=
        fmt::format("{}{}", steps == thicknesses.front() ? " thicknesses=" : ",", steps * z_step);
  if (has_measures) text += " measure=cusp,roughness roughness.layer_error=peak";
  add("pins", pin, z_step);
  add("layer", layer, z_step);
  add("layers", layers);
  add("tolerance", tolerance);
  add("max_error", max_error);
  add("max_time", max_time);
  add("max_cusp", max_cusp);
  add("max_layer_error", max_layer_error);
  add("quality", quality);
  if (ends_exactly) text += " top=exact";
  if (has_weights) text += " weights=weights.yaml";
  if (region_tolerance) text += " tolerances=regions.yaml region_metric=cusp";
  if (!solver.empty()) text += " solver=" + solver;
  if (process_ == Process::laser)
    return text + " process=laser sheet_time=70s cut_speed=0.125:1e12,0.3125:1e12";
  if (process_ == Process::resin)
    return text +
           " process=resin exposure=0.125:2s,0.3125:5s lift_time=3s return_time=2s bottom_layers=0 "
           "transition_layers=0";
  // This printer takes no time but to wait for each layer to cool.
  for (const char* role : {"outer", "perimeter", "infill", "bridge", "first_layer", "travel", "z",
                           "min", "retract", "corner"})
    text += fmt::format(" {}_speed=10000", role);
  return text + " max_flow=1e6 acceleration=1e6 retraction=0 skirt=0 min_layer_time=70s";
}

// The regions start a little above a level, so that it is clear which steps they hold.
std::string SmallJob::weights_file() const {
  return fmt::format("slicegraph: 1\nweights: [{{heights: [{}, 9], weight: 3}}]",
                     (std::floor(top / 2.0) + 0.01) * z_step);
}
std::string SmallJob::regions_file() const {
  return fmt::format("slicegraph: 1\ntolerances: [{{heights: [{}, 9], tolerance: {}}}]",
                     (std::floor(top / 2.0) + 0.01) * z_step, region_tolerance.value_or(1));
}

/// With the weights `below` and `above` the middle of the part.
double SmallJob::cusp(int start, int end, double below, double above) const {
  double sum = 0;
  for (int step = start; step < std::min(end, top); ++step)
    sum += slopes_[step] * z_step * (step < top / 2 ? below : above);
  return sum;
}

double SmallJob::error(int start, int end) const {
  return by_cusp ? cusp(start, end, 1, has_weights ? 3 : 1) : volume_(start, end);
}

double SmallJob::surface(int start, int end) const {
  double peak = 0;
  for (int step = start; step < std::min(end, top); ++step) {
    const double weight = has_weights && step >= top / 2 ? 3 : 1;
    peak = std::max(peak, weight * (slopes_[step] / 2 + bead_roughness));
  }
  return peak * (end - start) * z_step;
}

double SmallJob::total(const Levels& plan) const {
  double sum = 0;
  for (std::size_t i = 1; i < plan.size(); ++i)
    sum += error(plan[i - 1], plan[i]) * (by_cusp ? (plan[i] - plan[i - 1]) * z_step : 1);
  return sum;
}

double SmallJob::seconds(const Levels& plan) const {
  const auto count = static_cast<double>(plan.size() - 1);
  const bool ends_empty = plan.back() + plan.end()[-2] > 2 * top;
  if (process_ == Process::laser) return 70 * count;
  return process_ == Process::filament ? 70 * (count - (ends_empty ? 1 : 0))
                                       : 5 * count + plan.back();
}

std::string SmallJob::broken_by_layer(int start, int end) const {
  const int steps = end - start;
  if (std::ranges::count(thicknesses, steps) == 0) return "the thicknesses";
  if (layer && steps != *layer) return "layer";
  if (exceeds(error(start, end), tolerance)) return "tolerance";
  if (exceeds(error(start, end), max_layer_error)) return "max_layer_error";
  if (exceeds(cusp(start, end, 1, 1), max_cusp)) return "max_cusp";
  if (exceeds(cusp(start, end, 0, 1), region_tolerance)) return "tolerances";
  return "";
}

std::string SmallJob::broken_by(const Levels& plan) const {
  const std::size_t first_free = first_layer > 0 ? 2 : 1;
  if (plan.front() != 0 || (first_layer > 0 && plan[1] != first_layer)) return "first_layer";
  if (plan.back() < top || plan.end()[-2] >= top || (ends_exactly && plan.back() != top))
    return "top";
  if (pin && std::ranges::count(plan, *pin) == 0) return "pins";
  if (layers && std::ssize(plan) != *layers + 1) return "layers";
  for (std::size_t i = first_free; i < plan.size(); ++i) {
    if (std::string name = broken_by_layer(plan[i - 1], plan[i]); !name.empty()) return name;
    if (max_change && i > first_free &&
        std::abs(plan[i] - 2 * plan[i - 1] + plan[i - 2]) > *max_change)
      return "max_change";
  }
  if (exceeds(total(plan), max_error)) return "max_error";
  if (exceeds(seconds(plan), max_time)) return "max_time";
  for (std::size_t i = first_free; quality && i < plan.size(); ++i) {
    const double most = z_step * std::lerp(bead_roughness * thicknesses.front(),
                                           (0.5 + bead_roughness) * thicknesses.back(), *quality);
    if (plan[i] - plan[i - 1] > thicknesses.front() && exceeds(surface(plan[i - 1], plan[i]), most))
      return "quality";
  }
  return "";
}

void SmallJob::each_stack(Levels& plan, const std::function<void(const Levels&)>& visit) const {
  if (plan.back() >= top) return visit(plan);
  for (int steps = thinnest; steps <= thickest; ++steps) {
    plan.push_back(plan.back() + steps);
    each_stack(plan, visit);
    plan.pop_back();
  }
}

std::vector<Levels> SmallJob::all_plans() const {
  std::vector<Levels> plans;
  Levels bottom = first_layer > 0 ? Levels{0, first_layer} : Levels{0};
  each_stack(bottom, [&](const Levels& plan) {
    if (broken_by(plan).empty()) plans.push_back(plan);
  });
  return plans;
}

}  // namespace slicegraph
