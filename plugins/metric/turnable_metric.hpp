#pragma once
#include "common/surface_metric.hpp"
#include "metric/turned/turned_maxima.hpp"

namespace slicegraph {

/// A metric whose density a search of directions can prepare once, and use in every pose.
template <class Base = DensityMetric>
struct Turnable : Base {
  using Base::Base;

  Input<Profiler> profiler{this, "profiler",
                           "What orient.profiler has made of this metric's normal_density.",
                           Need::optional};
  Output<Density> normal_density{this, "normal_density",
                                 "The density, if the profile is the maximum of one of nz alone.",
                                 Need::optional};

  /// The weights are not in `density` yet.
  [[nodiscard]] std::vector<double> maxima(const Density& density) {
    const Mesh& part = *this->mesh;
    const auto table = this->faces.of(part);
    if (density.is_of_nz && !this->weights && !this->surface && *this->sampling == "triangles") {
      normal_density = Density(density);
      if (profiler) return turned_maxima(*profiler, part, *this->limits);
      if (table && density.of_slope)
        return turned_maxima(*maxima_profiler(part, table, density), part, *this->limits);
    }
    return max_profile(*this->sampled(), *this->limits, weighted(density, this->checked_weights()),
                       this->progress());
  }
};

}  // namespace slicegraph
