#pragma once
#include <optional>
#include <string>
#include <vector>

#include "data/plan.hpp"

namespace slicegraph {

/// Limits as people state them, in millimetres.
struct LimitsRequest {
  struct Range {
    double from = 0;
    double to = 0;
    double thinnest = 0;
    double thickest = 0;
  };

  double z_step = 0.01;
  double pixel = 0.05;
  double min_layer = 0.1;
  double max_layer = 0.3;
  std::vector<double> thicknesses;  ///< If there are any, they replace the two above.
  double first_layer = 0;
  bool start_below = false;
  TopRule top_rule = TopRule::exact;
  std::vector<double> pins;
  std::vector<Range> ranges;
  std::optional<double> max_change;
  std::optional<double> max_layer_error;
  double max_memory = 4e9;
};

/// Counts a request in Z steps: ranges of thickness round inward, heights to the nearest step.
/// @throws BadInput, with the values at fault, if no thickness is left or if parts of it clash.
[[nodiscard]] Limits make_limits(const LimitsRequest& request);

/// "5..8:0.1" for a fixed thickness, or "5..8:0.1..0.15". Each length may have a unit.
/// @throws BadInput
[[nodiscard]] LimitsRequest::Range parse_range(std::string_view text);

/// Which parts of a request are mere defaults, and so give way to layers that the user gives.
struct MereDefaults {
  bool z_step = false;
  bool min_layer = false;
  bool max_layer = false;
  bool first_layer = false;
  bool top_rule = false;
};

/// The request, loosened until it admits uniform layers of this thickness.
[[nodiscard]] LimitsRequest relaxed_for_layer(LimitsRequest request, double thickness,
                                              const MereDefaults& defaults);
/// The request, loosened until it admits this plan.
[[nodiscard]] LimitsRequest relaxed_for_plan(LimitsRequest request, const Plan& plan,
                                             const MereDefaults& defaults);

/// A uniform thickness in steps.
/// @throws BadInput unless it is whole and the limits allow it.
[[nodiscard]] int whole_thickness(double thickness, const Limits& limits);

/// The first of `preferred`, 10, 5, 2 and 1 µm in which all these heights are whole; else 1 µm.
[[nodiscard]] double fitting_step(const std::vector<double>& heights,
                                  std::vector<double> preferred);

}  // namespace slicegraph
