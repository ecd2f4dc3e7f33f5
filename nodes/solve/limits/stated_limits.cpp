#include "solve/limits/stated_limits.hpp"

#include "geometry/facets.hpp"
#include "solve/limits/optional_pins.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

template <class T>
bool applies(const Stated<T>& limit, const StatedLimits& all) {
  return !limit.is_default() || (all.plan == nullptr && !all.layer && !all.layers.is_uniform);
}

/// A range narrows a set, unless the set was stated more strongly.
std::vector<double> stated_thicknesses(const StatedLimits& stated) {
  std::vector<double> set =
      !stated.layers.thicknesses.is_default() || (stated.plan == nullptr && !stated.layer)
          ? stated.layers.thicknesses.value
          : std::vector<double>();
  const Strength of_range =
      std::max(stated.layers.min_layer.strength, stated.layers.max_layer.strength);
  if (set.empty() || of_range == Strength::fallback ||
      of_range < stated.layers.thicknesses.strength)
    return set;
  std::erase_if(set, [&](double thickness) {
    return (!stated.layers.min_layer.is_default() && thickness < stated.layers.min_layer.value) ||
           (!stated.layers.max_layer.is_default() && thickness > stated.layers.max_layer.value);
  });
  if (set.empty()) throw BadInput("none of the thicknesses lies within min_layer and max_layer");
  return set;
}

/// The largest step from one thickness to the next thicker one; 0 for a range.
double widest_gap(std::vector<double> thicknesses) {
  std::ranges::sort(thicknesses);
  double gap = 0;
  for (std::size_t i = 1; i < thicknesses.size(); ++i)
    gap = std::max(gap, thicknesses[i] - thicknesses[i - 1]);
  return gap;
}

constexpr const char* only_uniform =
    "this printer gets only uniform layers (for others: keeps_uneven_layers=true, and any format "
    "but sl1)";

void allow_one_thickness(LimitsRequest& wanted, const StatedLimits& stated) {
  if (stated.max_change.strength == Strength::user && wanted.max_change > 0)
    throw BadInput("{}, but max_change={}", only_uniform, show(*wanted.max_change));
  if (!wanted.ranges.empty()) throw BadInput("{}, so it takes no ranges", only_uniform);
  wanted.max_change = 0;
  if (wanted.first_layer > 0 && stated.layers.first_layer.strength == Strength::user) {
    if (stated.layer.value_or(wanted.first_layer) != wanted.first_layer)
      throw BadInput("{}, but layer={} and first_layer={}", only_uniform, show(*stated.layer),
                     show(wanted.first_layer));
    if (wanted.first_layer < wanted.min_layer || wanted.first_layer > wanted.max_layer ||
        (!wanted.thicknesses.empty() &&
         std::ranges::count(wanted.thicknesses, wanted.first_layer) == 0))
      throw BadInput("{}, but the others cannot be like first_layer={}", only_uniform,
                     show(wanted.first_layer));
    wanted.thicknesses = {wanted.first_layer};
  } else {
    wanted.first_layer = stated.layer.value_or(0);
  }
}

LimitsRequest request_of(const StatedLimits& stated) {
  const bool is_exact = stated.ends_exactly.value && applies(stated.ends_exactly, stated);
  LimitsRequest wanted{.z_step = stated.layers.z_step.value,
                       .pixel = stated.pixel,
                       .min_layer = stated.layers.min_layer.value,
                       .max_layer = stated.layers.max_layer.value,
                       .thicknesses = stated_thicknesses(stated),
                       .first_layer = stated.layers.first_layer.value,
                       .start_below = stated.start_below.value,
                       .top_rule = is_exact ? TopRule::exact : TopRule::cover,
                       .max_layer_error = stated.max_layer_error,
                       .max_memory = stated.max_memory};
  // Measured stock, such as 1/8 inch, is no whole number of a machine's usual step.
  if (stated.layers.z_step.is_default() ||
      stated.layers.z_step.strength < stated.layers.thicknesses.strength)
    wanted.z_step =
        fitting_step(wanted.thicknesses, {wanted.z_step, wanted.z_step / 2, wanted.z_step / 4});
  if (applies(stated.pins, stated)) wanted.pins = stated.pins.value;
  if (applies(stated.max_change, stated)) wanted.max_change = stated.max_change.value;
  // A default must not rule out all change, by rounding or between the thicknesses of a set.
  if (wanted.max_change > 0 && stated.max_change.is_default())
    wanted.max_change =
        std::max({*wanted.max_change, wanted.z_step, widest_gap(wanted.thicknesses)});
  if (applies(stated.ranges, stated))
    std::ranges::transform(stated.ranges.value, std::back_inserter(wanted.ranges), parse_range);
  if (wanted.start_below && stated.layers.first_layer.strength < stated.start_below.strength)
    wanted.first_layer = 0;

  if (stated.layers.is_uniform && stated.plan == nullptr) allow_one_thickness(wanted, stated);

  const MereDefaults defaults{.z_step = stated.layers.z_step.is_default(),
                              .min_layer = stated.layers.min_layer.is_default(),
                              .max_layer = stated.layers.max_layer.is_default(),
                              .first_layer = stated.layers.first_layer.strength < Strength::project,
                              .top_rule = stated.ends_exactly.is_default()};
  if (stated.plan != nullptr) return relaxed_for_plan(wanted, *stated.plan, defaults);
  return stated.layer ? relaxed_for_layer(wanted, *stated.layer, defaults) : wanted;
}

void warn_of_rounding(const char* name, double height, const Limits& limits,
                      std::vector<std::string>& warnings) {
  constexpr double noise = 1e-9;
  const double rounded = limits.height(limits.level(height));
  if (std::abs(rounded - height) < noise) return;
  warnings.push_back(fmt::format("{}: {} mm becomes {} mm, a whole number of z_step={}", name,
                                 show(height), show(rounded), show(limits.z_step)));
}

}  // namespace

Limits settled_limits(const StatedLimits& stated) {
  Limits limits = make_limits(request_of(stated));
  if (stated.layer) limits.given_thickness = whole_thickness(*stated.layer, limits);
  limits.are_layers_given = stated.plan != nullptr || stated.layer;
  limits.error_bound_is_length = stated.error_bound_is_length;
  limits.steady = limits.are_layers_given ? 0 : stated.steady;
  limits.add({Constraint::Kind::exact_top, stated.ends_exactly.strength});
  limits.add({Constraint::Kind::max_change,
              stated.layers.is_uniform ? Strength::machine : stated.max_change.strength});
  return limits;
}

Limits limits_for(const StatedLimits& stated, const Mesh* mesh, const FaceTable* table,
                  std::vector<std::string>& warnings) {
  Limits limits = settled_limits(stated);
  const bool keeps_first_layer = stated.layers.first_layer.strength >= Strength::project;
  if (keeps_first_layer)
    warn_of_rounding("first_layer", stated.layers.first_layer.value, limits, warnings);
  for (const double height : stated.pins.value) {
    if (stated.pins.strength == Strength::user) warn_of_rounding("pins", height, limits, warnings);
  }
  if (const auto& change = stated.max_change.value;
      change && limits.max_change > 1 && limits.height(*limits.max_change) > with_slack(*change)) {
    warnings.push_back(
        fmt::format("neighbouring layers may differ by {}: max_change={} is only a default, and "
                    "gives way to the step between the thicknesses",
                    limits.describe(*limits.max_change), show(*change)));
  }
  if (mesh == nullptr) return limits;
  limits = with_room_for_first_layer(fitted_to(*mesh, limits), !keeps_first_layer, warnings);
  if (!stated.pin_flats.value || !applies(stated.pin_flats, stated)) return limits;
  return pin_level_faces(*mesh, limits, stated.min_flat_area, warnings, table,
                         stated.pin_flats.strength);
}

}  // namespace slicegraph
