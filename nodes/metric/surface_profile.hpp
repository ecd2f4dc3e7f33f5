#pragma once
#include <functional>
#include <span>
#include <vector>

#include "data/limits.hpp"
#include "data/progress.hpp"
#include "data/surface.hpp"

// Profiles of a surface: one value for each Z step from the bed to the top (Mao et al., section 3).
namespace slicegraph {

/// An error per millimetre of thickness, at points of a surface.
struct Density {
  static constexpr std::string_view type_name = "Density";

  enum class Varies {
    by_face,
    with_height,  ///< It is taken at the middle of each step.
    across_face,  ///< It is also taken every few pixels along the section there.
  };
  /// Gives a value for each facet, at its middle corner.
  using Evaluator = std::function<void(std::span<const Facet>, std::span<double>)>;

  Varies varies = Varies::by_face;
  /// Called once for each thread's share of the work.
  std::function<Evaluator()> make_evaluator;
  bool is_of_nz = false;  ///< Whether it depends on nothing else.
  /// The same as a function of |n_z| that never falls, if it is one.
  std::function<double(double)> of_slope;
};

/// A density that is `function(facet)` all over each face.
template <class Function>
[[nodiscard]] Density face_density(Function function) {
  return {.make_evaluator = [function] {
    return [function](std::span<const Facet> facets, std::span<double> values) {
      for (std::size_t i = 0; i < facets.size(); ++i) values[i] = function(facets[i]);
    };
  }};
}

/// A density that depends on the normal alone, as `function(|n_z|)`.
/// @pre The function never falls.
template <class Function>
[[nodiscard]] Density slope_density(Function function) {
  Density density = face_density(
      [function](const Facet& facet) { return function(std::min(1.0, std::abs(facet.normal.z))); });
  density.is_of_nz = true;
  density.of_slope = function;
  return density;
}

/// The largest density in each step. Level facets add nothing.
[[nodiscard]] std::vector<double> max_profile(const Surface& surface, const Limits& limits,
                                              const Density& density,
                                              const Progress& progress = no_progress);

/// The density times the area in each step, per millimetre of height. Level facets add nothing.
[[nodiscard]] std::vector<double> sum_profile(const Surface& surface, const Limits& limits,
                                              const Density& density,
                                              const Progress& progress = no_progress);

/// The mean of the density in each step, by area.
[[nodiscard]] std::vector<double> mean_profile(const Surface& surface, const Limits& limits,
                                               const Density& density,
                                               const Progress& progress = no_progress);

/// The sloped area in each step, per millimetre of height.
[[nodiscard]] std::vector<double> area_profile(const Surface& surface, const Limits& limits);

/// A sum over such an area. Where there is no surface, both are only the rounding of running sums.
[[nodiscard]] inline double per_area(double sum, double area) {
  return area > 1e-6 ? sum / area : 0;
}

/// How the values on a surface become one.
enum class Reduction { max, mean, sum };

/// Calls `visit(group, facets)` for every piece of a surface. Each of the `facet_groups` groups
/// gets the same pieces in the same order on any number of threads, so sums kept by group come out
/// the same.
inline constexpr std::size_t facet_groups = 8;
void visit_in_groups(const Surface& surface, const Progress& progress,
                     const std::function<void(std::size_t, std::vector<Facet>&)>& visit);

}  // namespace slicegraph
