#include "resin/resin_time.hpp"

#include <algorithm>

#include "metric/profile_cost.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

std::vector<double> layer_times(const Plan& plan, const ResinPrinter& printer) {
  std::vector<double> seconds(plan.layer_count());
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    seconds[layer] = printer.exposure(layer, plan.limits.height(plan.thickness(layer))) +
                     printer.lift_time + printer.return_time;
    seconds[layer] *= printer.time_factor;
  }
  return seconds;
}

CostPtr resin_time(const Limits& limits, const ResinPrinter& printer) {
  const ByThickness exposure(printer.exposures, limits, "exposure");
  const int middling = limits.thicknesses[(limits.thicknesses.size() - 1) / 2];
  std::vector<double> longer;
  for (int layer = 0; printer.bottom_share(layer) > 0 && std::ssize(longer) < *limits.top;
       ++layer) {
    const int steps = layer == 0 && limits.first_layer > 0 ? limits.first_layer : middling;
    longer.insert(
        longer.end(), steps,
        printer.bottom_share(layer) * (printer.bottom_exposure - exposure.at(steps)) / steps);
  }
  return build_time(
      limits.z_step, *limits.top,
      [overhead = printer.lift_time + printer.return_time, exposure, factor = printer.time_factor,
       bottom = RunningSum(longer, 1)](int start, int end) {
        return factor *
               (overhead + std::max(0.0, exposure.at(end - start) + bottom.between(start, end)));
      });
}

}  // namespace slicegraph
