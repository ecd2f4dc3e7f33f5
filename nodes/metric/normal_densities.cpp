#include "metric/normal_densities.hpp"

namespace slicegraph {
namespace {

/// R_a of a vertical wall over its layer thickness: 70.82 µm per mm.
constexpr double pandey_wall_roughness = 0.07082;
/// C_r, the area that a half ellipse leaves open per unit of thickness (Wasserfall, equation 8).
constexpr double filament_edge = 0.18403;

double inverse_sine(double nz, double most) { return std::min(most, 1 / std::sqrt(1 - nz * nz)); }

double wasserfall(double nz) { return nz / 2 + filament_edge; }

}  // namespace

Density cusp_density() {
  return slope_density([](double nz) { return nz; });
}

Density roughness_density(double most) {
  return slope_density([most](double nz) { return inverse_sine(nz, most); });
}

Density pandey_density(double most) {
  return slope_density(
      [most](double nz) { return pandey_wall_roughness * inverse_sine(nz, most); });
}

Density wasserfall_density() {
  return slope_density([](double nz) { return wasserfall(nz); });
}

double wasserfall_tolerance(double quality, const Limits& limits) {
  return std::lerp(wasserfall(0) * limits.height(limits.thinnest()),
                   wasserfall(1) * limits.height(limits.thickest()), quality);
}

}  // namespace slicegraph
