#include "project/read/layer_rules.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr double thinnest_of_any = 0.01;
constexpr double thickest_of_any = 100;

std::optional<double> thickness(const ProjectSettings& settings, const SettingKey& key,
                                std::optional<double> whole = std::nullopt) {
  const auto value = settings.number(key, 1, whole);
  if (value && (*value < thinnest_of_any || *value > thickest_of_any))
    settings.fail(key, fmt::format("from {} to {} mm", thinnest_of_any, thickest_of_any));
  return value;
}

double stretch_for(const ProjectSettings& settings, int filament) {
  constexpr SettingKey key{"filament_shrinkage_compensation_z", "filament_shrinkage_compensation_z",
                           Per::filament};
  const auto written = settings.text(key, filament);
  if (!written) return 1;
  std::string_view rest = *written;
  const double percent = take_number(rest).value_or(-100);
  // One layout states what is lost, and the other what is left.
  const double left = settings.layout() == Layout::bambu ? percent : 100 - percent;
  if (left < 50 || left > 150) settings.fail(key, "a percentage that leaves 50 to 150%");
  return 100 / left;
}

double thickness_at(const ProjectObject& object, double z, double usual) {
  const std::vector<double>& pairs = object.drawn_layers;
  for (std::size_t i = 2; i < pairs.size(); i += 2) {
    if (z < pairs[i] && z >= pairs[i - 2])
      return std::lerp(pairs[i - 1], pairs[i + 1], (z - pairs[i - 2]) / (pairs[i] - pairs[i - 2]));
  }
  if (!pairs.empty()) return pairs.back();
  for (const ProjectObject::HeightRange& range : object.ranges) {
    if (range.layer && range.from <= z && z < range.to) return *range.layer;
  }
  return usual;
}

/// "Precise Z height" spreads what the top is off over the last five layers.
void fit_last_layers(std::vector<double>& z, double top) {
  constexpr std::ptrdiff_t count = 5;
  if (z.back() + z.end()[-2] >= 2 * top && std::ssize(z) > count + 2) z.pop_back();
  if (std::ssize(z) < count + 2) return;
  const double gap = top - z.back();
  for (std::ptrdiff_t i = 1; i <= count; ++i)
    z.end()[i - count - 1] += gap * static_cast<double>(i) / count;
}

}  // namespace

LayerRules rules_for(const ProjectObject& object) {
  const ProjectSettings& settings = object.settings;
  constexpr double unstated_thinnest = 0.07;
  constexpr double share_of_nozzle = 0.75;
  LayerRules rules{.usual = thickness(settings, {"layer_height", "layer_height"})};
  rules.first =
      thickness(settings, {"first_layer_height", "initial_layer_print_height"}, rules.usual);
  const auto lower_to = [](std::optional<double>& bound, double value) {
    bound = std::min(value, bound.value_or(value));
  };
  for (const int filament : object.filaments()) {
    const auto nozzle =
        settings.number({"nozzle_diameter", "nozzle_diameter", Per::nozzle}, filament);
    const auto least =
        settings.number({"min_layer_height", "min_layer_height", Per::nozzle}, filament);
    const auto most =
        settings.number({"max_layer_height", "max_layer_height", Per::nozzle}, filament);
    if (nozzle > 0) lower_to(rules.nozzle, *nozzle);
    if (least)
      rules.thinnest = std::max(rules.thinnest.value_or(thinnest_of_any),
                                *least > 0 ? *least : unstated_thinnest);
    if (most > 0 || nozzle > 0)
      lower_to(rules.thickest, most > 0 ? *most : tidy(share_of_nozzle * *nozzle));
  }
  if (rules.nozzle) lower_to(rules.thickest, *rules.nozzle);
  if (rules.usual && rules.thinnest) lower_to(rules.thinnest, *rules.usual);
  if (rules.usual && rules.thickest) rules.thickest = std::max(*rules.thickest, *rules.usual);

  if (const double raft = settings.number({"raft_layers", "raft_layers"}).value_or(0); raft >= 1) {
    const double usual = rules.usual.value_or(ordinary_layer);
    rules.raft = rules.first.value_or(ordinary_layer) +
                 (raft - 1) * std::max(usual, share_of_nozzle * rules.nozzle.value_or(0.4)) +
                 settings.number({"raft_contact_distance", "raft_contact_distance"}).value_or(0.1);
    rules.first = usual;
  }
  return rules;
}

double stretch_of(const std::vector<const ProjectObject*>& objects) {
  std::set<std::pair<double, std::optional<std::string>>> kinds;
  for (const ProjectObject* object : objects) {
    for (const int filament : object->filaments()) {
      kinds.emplace(
          stretch_for(object->settings, filament),
          object->settings.text(
              {"filament_shrinkage_compensation_xy", "filament_shrink", Per::filament}, filament));
    }
  }
  return kinds.size() == 1 ? kinds.begin()->first : 1;
}

std::vector<double> layers_before(const ProjectObject& object, const LayerRules& rules) {
  constexpr double tallest = 1e4;
  constexpr double rounding = 1e-4;
  if (object.top > tallest) throw BadInput("{} is {} mm tall", object.name, show(object.top));
  const double usual = rules.usual.value_or(ordinary_layer);
  // The slicers look a thickness up a little above the last boundary.
  const double ahead = rules.thinnest.value_or(0.07) / 2;
  std::vector<double> z{0, rules.first.value_or(ordinary_layer)};
  const double top = rules.planned(object.top);
  while (z.back() < top - rounding) {
    const double step =
        thickness_at(object, (z.back() + rules.below.back() + ahead) / rules.stretch, usual);
    z.push_back(tidy(z.back() + std::clamp(step, thinnest_of_any, thickest_of_any)));
  }
  if (object.print.ends_at_top) fit_last_layers(z, top);
  return z;
}

bool have_same_layers(const ProjectObject& taller, const ProjectObject& other) {
  constexpr double rounding = 1e-3;
  const LayerRules rules = rules_for(taller);
  const LayerRules other_rules = rules_for(other);
  const std::vector<double> z = layers_before(taller, rules);
  std::vector<double> other_z = layers_before(other, other_rules);
  // The last boundary may lie above the top, where a profile says nothing.
  const std::size_t at_top = other.print.ends_at_top ? 6 : 1;
  other_z.resize(other_z.size() - std::min(at_top, other_z.size() - 1));
  return std::abs(rules.raft - other_rules.raft) < rounding && z.size() >= other_z.size() &&
         std::equal(other_z.begin(), other_z.end(), z.begin(),
                    [](double a, double b) { return std::abs(a - b) < rounding; });
}

double thickness_of(const Shell& shell, const std::vector<double>& z, bool is_floor) {
  constexpr double rounding = 1e-4;
  if (shell.layers == 0) return 0;
  // Above the top, the last thickness goes on.
  const auto boundary = [&](std::size_t i) {
    const double beyond = static_cast<double>(i + 1) - static_cast<double>(z.size());
    return beyond > 0 ? z.back() + beyond * (z.back() - z.end()[-2]) : z[i];
  };
  double thickest = 0;
  // A top that reaches into the first layer has no room for more.
  for (std::size_t bottom = is_floor ? 0 : 1; bottom < z.size(); ++bottom) {
    std::size_t top = bottom + shell.layers;
    while (boundary(top) - z[bottom] < shell.thickness - rounding) ++top;
    thickest = std::max(thickest, boundary(top) - z[bottom]);
  }
  return tidy(std::round(thickest / rounding) * rounding);
}

}  // namespace slicegraph
