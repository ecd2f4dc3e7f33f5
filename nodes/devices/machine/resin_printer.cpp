#include "machine/resin_printer.hpp"
#include "support/numbers.hpp"

#include <algorithm>
#include <cmath>

namespace slicegraph {

double ResinPrinter::bottom_share(int layer) const {
  if (bottom_layers == 0) return 0;
  return 1 - std::clamp((layer + 1.0 - bottom_layers) / (transition_layers + 1), 0.0, 1.0);
}

double ResinPrinter::exposure(int layer, double thickness) const {
  return tidy(std::lerp(interpolate(exposures, thickness), bottom_exposure, bottom_share(layer)));
}

}  // namespace slicegraph
