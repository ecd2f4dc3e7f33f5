#pragma once

#include "common/adapter.hpp"
#include "common/face_table_input.hpp"
#include "solve/limits/make_limits.hpp"
#include "solve/limits/stated_limits.hpp"

namespace slicegraph {

/// The layers that a machine can build.
struct RangeParams {
  Node* node;
  const char* usual_first_layer;
  Param<double> min_layer{node, "min_layer", "The thinnest layer.", a_length(positive, "0.1")};
  Param<double> max_layer{node, "max_layer", "The thickest layer.", a_length(positive, "0.3")};
  Param<std::vector<double>> thicknesses{node, "thicknesses",
                                         "The only thicknesses that there are, instead of a range.",
                                         a_length(positive)};
  Param<double> z_step{node, "z_step", "The Z step. Every height is a whole number of these.",
                       a_length(positive, "0.01")};
  Param<double> first_layer{node, "first_layer",
                            "A fixed first layer, exempt from the other limits; 0 leaves it free.",
                            a_length(non_negative, usual_first_layer)};

  LayerRange operator*() const {
    // The range of a machine that the user has not named is no more than a default.
    const auto end = [](const Param<double>& param) {
      return param.value.is_assumed ? Stated<double>{*param} : stated(param);
    };
    return {stated(z_step), end(min_layer), end(max_layer), stated(thicknesses),
            stated(first_layer)};
  }
};

/// A node that makes limits from such a range, and from what the user asks of a plan.
struct LimitsNode : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part, for pin_flats.", Need::optional};
  Input<Plan> plan{this, "plan", "A given plan. Limits that are only defaults give way to it.",
                   Need::optional};
  FaceTableInput faces{this};
  Param<double> pixel{this, "pixel", "The distance between the rays that sample the part.",
                      a_length(positive, "0.05")};
  Param<bool> start_below{
      this, "start_below", "Let the first layer start below the part.", {.fallback = "false"}};
  Param<std::string> top{this, "top", "End exactly at the part's top, or at or above it.",
                         one_of({"exact", "cover"})};
  Param<std::vector<double>> pins{this, "pins", "Heights that must be boundaries.",
                                  a_length(non_negative)};
  Param<bool> pin_flats{this, "pin_flats", "Make level faces boundaries.", {.fallback = "false"}};
  Param<double> min_flat_area{this, "min_flat_area",
                              "pin_flats ignores heights with less level area, in mm².",
                              a_number(non_negative, "0.1")};
  Param<std::vector<std::string>> ranges{this, "ranges",
                                         "Thicknesses for a span: 5..8:0.1, or 5..8:0.1..0.15."};
  Param<std::optional<double>> max_change{this, "max_change",
                                          "The largest difference between neighbouring layers.",
                                          a_length(non_negative)};
  Param<double> steady{this, "steady",
                       "How much a change of thickness costs: 0 is off, and 1 about halves the "
                       "turns between thickening and thinning.",
                       a_number({.least = 0, .most = 1e6}, "0")};
  Param<std::optional<Amount>> max_layer_error{
      this, "max_layer_error", "A bound on each layer's error, in the unit of the cost.",
      a_number(non_negative)};
  Param<std::optional<double>> layer{this, "layer",
                                     "One uniform thickness, to use instead of solving.",
                                     for_all(a_length(positive))};
  Param<double> max_memory{this,
                           "max_memory",
                           "A table or a solver that needs more is refused.",
                           {ParamType::memory, "4GB", positive}};
  Output<Limits> limits{this, "limits", "The limits, in whole steps."};

  /// Without a range, it checks what does not depend on one.
  void check_with(const LayerRange* range) {
    if (plan && layer.is_set()) reject(layer, "give either plan or layer, not both");
    if (*pin_flats && !mesh) reject(pin_flats, "pin_flats needs the input 'mesh'");
    if (!*pin_flats) ignore(min_flat_area, "pin_flats is off");
    if (plan || layer.is_set()) ignore(steady, "the layers are given");
    for (const std::string& text : *ranges) blame(ranges, [&] { return parse_range(text); });
    if (range == nullptr) return;
    for (const ParamSlot* length : std::initializer_list<const ParamSlot*>{&pins, &max_change}) {
      for (const ParamValue::Item& item : length->value.items)
        blame(*length, [&] { return Limits{.z_step = range->z_step.value}.level(item.number); });
    }
    if (plan) return;  // Its thicknesses are not known yet.
    try {
      std::ignore = settled_limits(all_stated(*range));
    } catch (const BadInput& clash) {
      using Culprit = std::pair<const char*, Strength>;
      const std::vector<Culprit> suspects{{"min_layer", range->min_layer.strength},
                                          {"z_step", range->z_step.strength},
                                          {"first_layer", range->first_layer.strength},
                                          {"max_layer", range->max_layer.strength},
                                          {"thicknesses", range->thicknesses.strength},
                                          {"ranges", stated(ranges).strength},
                                          {"layer", stated(layer).strength}};
      const Culprit culprit = *std::ranges::max_element(suspects, {}, &Culprit::second);
      throw Rejection(culprit.first, clash.what());
    }
  }

  [[nodiscard]] Limits limits_from(const StatedLimits& all) const {
    std::vector<std::string> warnings;
    Limits result = limits_for(all, mesh.get(), mesh ? faces.of(*mesh).get() : nullptr, warnings);
    warn_all(warnings);
    return result;
  }

  [[nodiscard]] StatedLimits all_stated(const LayerRange& range) const {
    const std::optional<Amount> most = *max_layer_error;
    return {.layers = range,
            .start_below = stated(start_below),
            .ends_exactly = {*top == "exact", stated(top).strength},
            .pins = stated(pins),
            .pin_flats = stated(pin_flats),
            .ranges = stated(ranges),
            .max_change = stated(max_change),
            .pixel = *pixel,
            .min_flat_area = *min_flat_area,
            .max_layer_error = most ? std::optional(most->value) : std::nullopt,
            .error_bound_is_length = most && most->is_length,
            .max_memory = *max_memory,
            .steady = *steady,
            .layer = *layer,
            .plan = plan.get()};
  }
};

}  // namespace slicegraph
