#pragma once
#include "metric/surface_profile.hpp"

// The densities of the literature that depend on the surface's normal alone.
namespace slicegraph {

/// Cusp height: |n_z| (Mao et al., equation 4).
[[nodiscard]] Density cusp_density();

/// Surface roughness: one over the sine of the angle to the build direction (Mao et al., equation
/// 9). That grows without bound towards level faces, so it is cut off at `most`.
[[nodiscard]] Density roughness_density(double most);

/// The roughness R_a of printed filament, in mm (Pandey et al., as equation 2 of Wasserfall et al.
/// gives it). `most` cuts off the same factor as above.
[[nodiscard]] Density pandey_density(double most);

/// Stair steps plus the round edge of the filament (Wasserfall et al., equation 3).
[[nodiscard]] Density wasserfall_density();

/// The bound on that error which gives only the thinnest layers at quality 0, and only the thickest
/// at 1 (equations 5 to 7).
[[nodiscard]] double wasserfall_tolerance(double quality, const Limits& limits);

}  // namespace slicegraph
