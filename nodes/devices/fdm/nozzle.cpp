#include "fdm/nozzle.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "data/limits.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

double usual_line_width(double nozzle) { return tidy(1.125 * nozzle); }
NozzleLayers layers_for(double nozzle, double thinnest_before) {
  return {tidy(std::clamp(thinnest_before, 0.1 * nozzle, 0.2 * nozzle)), tidy(0.75 * nozzle),
          tidy(0.5 * nozzle)};
}

double widest_line(double nozzle) { return 2 * nozzle; }
double usual_nozzle_tip(double nozzle) { return tidy(2.5 * nozzle); }
double thickest_infill_for(double nozzle) { return 0.75 * nozzle; }

void require_line_suits(double line_width, double nozzle) {
  const double narrowest = 0.6 * nozzle;
  const double widest = widest_line(nozzle);
  if (line_width >= narrowest && line_width <= widest) return;
  throw BadInput("nozzle={} lays lines {} to {} mm wide, not line_width={}", show(nozzle),
                 show(narrowest), show(widest), show(line_width));
}

void require_core_suits(double core_layer, double thinnest_layer, double nozzle) {
  if (core_layer > with_slack(nozzle)) {
    throw BadInput("core_layer={} is more than nozzle={} can lay", show(core_layer), show(nozzle));
  }
  if (with_slack(core_layer) < thinnest_layer) {
    throw BadInput("core_layer={} is thinner than the skin, whose thinnest layers are {} mm",
                   show(core_layer), show(thinnest_layer));
  }
}

void require_supports_suit(const SupportSettings& supports, double nozzle, double line_width) {
  const auto require = [&](const char* name, double value, double least, double most) {
    if (with_slack(value) >= least && value <= with_slack(most)) return;
    throw BadInput("{}={} does not suit nozzle={}, which needs {} to {}", name, show(value),
                   show(nozzle), show(least, 3), show(most, 3));
  };
  constexpr double widest_mesh = 25;  // In nozzles.
  require("support_gap", supports.gap, nozzle / 8, 1.5 * nozzle);
  require("support_side_gap", supports.side_gap, nozzle / 4, 10 * nozzle);
  require("support_density", supports.density, line_width / (widest_mesh * nozzle), 0.6);
}

Toolpath as_full_strand(Toolpath path, double nozzle) {
  constexpr double share_of_bore = 0.7;
  const double section = share_of_bore * std::numbers::pi / 4 * nozzle * nozzle;
  for (const Toolpath::Point& point : path.points) {
    // In whole micrometres, as G-code viewers are told.
    if (point.width > 0)
      path.thickness = std::max(path.thickness, std::ceil(1000 * section / point.width) / 1000);
  }
  return path;
}

}  // namespace slicegraph
