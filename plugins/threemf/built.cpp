#include "common/adapter.hpp"
#include "data/tabulated.hpp"
#include "estimate/built_error.hpp"
#include "geometry/facets.hpp"
#include "metric/edge_error.hpp"
#include "metric/volume_error.hpp"
#include "metric/weighted_volume_error.hpp"
#include "project/rules/plates.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {
namespace {

struct Built : Adapter {
  static constexpr About about{"threemf.built",
                               "The volume error of what a project's slicer builds, in mm³."};
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Input<Plate> plate{this, "plate", "The project's objects, if the part comes from one.",
                     Need::optional};
  Input<Weights> weights{
      this, "weights", "How much each point matters. With any, this is the weighted volume error.",
      Need::optional};
  Output<SliceCost> cost{this, "cost", "What each slice costs."};

  void run() override {
    constexpr double half_circle = 2;
    const auto rays = mesh_columns(*mesh, limits->pixel);
    if (weights) {
      require_same_mesh(weights.get(), *mesh);
      cost = weighted_volume_error(*rays, *limits, *weights, progress());
      return;
    }
    const CostPtr edges =
        edge_error(*triangle_surface(*mesh), *limits, half_circle, nullptr, progress());

    cost = tabulated(
        error_as_sliced(volume_error(*rays, *limits, SliceOutline::middle, progress()), edges,
                        *mesh, *limits, plate && plate->project ? &plate->group : nullptr),
        *limits);
  }
};
SLICEGRAPH_NODE(Built);

}  // namespace
}  // namespace slicegraph
