#include "solve/limits/stated_limits.hpp"

#include "geometry/facets.hpp"
#include "solve/limits/optional_pins.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

template <class T>
bool holds(const Stated<T>& limit, const StatedLimits& all) {
  return !limit.is_default() || (all.plan == nullptr && !all.layer);
}

/// A range narrows a set, unless the set was stated more strongly.
std::vector<double> thicknesses_of(const StatedLimits& stated) {
  std::vector<double> set =
      holds(stated.thicknesses, stated) ? stated.thicknesses.value : std::vector<double>();
  const Strength of_range = std::max(stated.min_layer.strength, stated.max_layer.strength);
  if (set.empty() || of_range == Strength::fallback || of_range < stated.thicknesses.strength)
    return set;
  std::erase_if(set, [&](double thickness) {
    return (!stated.min_layer.is_default() && thickness < stated.min_layer.value) ||
           (!stated.max_layer.is_default() && thickness > stated.max_layer.value);
  });
  if (set.empty()) throw BadInput("none of the thicknesses lies within min_layer and max_layer");
  return set;
}

LimitsRequest request_of(const StatedLimits& stated) {
  const bool is_exact = stated.ends_exactly.value && holds(stated.ends_exactly, stated);
  LimitsRequest wanted{.z_step = stated.z_step.value,
                       .pixel = stated.pixel,
                       .min_layer = stated.min_layer.value,
                       .max_layer = stated.max_layer.value,
                       .thicknesses = thicknesses_of(stated),
                       .first_layer = stated.first_layer.value,
                       .start_below = stated.start_below.value,
                       .top_rule = is_exact ? TopRule::exact : TopRule::cover,
                       .max_layer_error = stated.max_layer_error,
                       .max_memory = stated.max_memory};
  // Measured stock, such as 1/8 inch, is no whole number of a machine's usual step.
  if (stated.z_step.is_default() || stated.z_step.strength < stated.thicknesses.strength)
    wanted.z_step =
        fitting_step(wanted.thicknesses, {wanted.z_step, wanted.z_step / 2, wanted.z_step / 4});
  if (holds(stated.pins, stated)) wanted.pins = stated.pins.value;
  if (holds(stated.max_change, stated)) wanted.max_change = stated.max_change.value;
  // A default must not round down to no change at all.
  if (wanted.max_change > 0 && stated.max_change.is_default())
    wanted.max_change = std::max(*wanted.max_change, wanted.z_step);
  if (holds(stated.ranges, stated))
    std::ranges::transform(stated.ranges.value, std::back_inserter(wanted.ranges), parse_range);
  if (wanted.start_below && stated.first_layer.strength < stated.start_below.strength)
    wanted.first_layer = 0;

  const MereDefaults defaults{.z_step = stated.z_step.is_default(),
                              .min_layer = stated.min_layer.is_default(),
                              .max_layer = stated.max_layer.is_default(),
                              .first_layer = stated.first_layer.strength != Strength::user,
                              .top_rule = stated.ends_exactly.is_default()};
  if (stated.plan != nullptr) return yield_to_plan(wanted, *stated.plan, defaults);
  return stated.layer ? yield_to_layer(wanted, *stated.layer, defaults) : wanted;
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
  if (stated.layer) std::ignore = whole_thickness(*stated.layer, limits);
  limits.error_bound_is_length = stated.error_bound_is_length;
  limits.steady = stated.plan != nullptr || stated.layer ? 0 : stated.steady;
  limits.preferences = {.wishes_yield = stated.pin_flats.is_default(),
                        .top_yields = stated.ends_exactly.is_default(),
                        .max_change_yields = stated.max_change.is_default()};
  return limits;
}

Limits limits_for(const StatedLimits& stated, const Mesh* mesh, const FaceTable* table,
                  std::vector<std::string>& warnings) {
  Limits limits = settled_limits(stated);
  const bool keeps_first_layer = stated.first_layer.strength == Strength::user;
  if (keeps_first_layer)
    warn_of_rounding("first_layer", stated.first_layer.value, limits, warnings);
  for (const double height : stated.pins.value) {
    if (stated.pins.strength == Strength::user) warn_of_rounding("pins", height, limits, warnings);
  }
  if (mesh == nullptr) return limits;
  limits = with_room_for_first_layer(fitted_to(*mesh, limits), !keeps_first_layer, warnings);
  if (!stated.pin_flats.value || !holds(stated.pin_flats, stated)) return limits;
  return pin_level_faces(*mesh, limits, stated.min_flat_area, warnings, table);
}

}  // namespace slicegraph
