#include "common/step_params.hpp"
#include "exact/solid.hpp"
#include "model/face_tolerances.hpp"

namespace slicegraph {
namespace {

struct PlaceSolid : Adapter {
  static constexpr About about{
      "exact.place",
      "Places exact surfaces like their tessellation, and gives each face a tolerance."};

  Input<Brep> brep{this, "brep", "The exact surfaces, from exact.read."};
  Input<Mesh> mesh{this, "mesh", "The tessellation of the surfaces, turned and scaled."};
  Param<std::optional<double>> height{this, "height", "A height to scale the part to.",
                                      a_length(positive)};
  Param<double> tolerance{this, "tolerance",
                          "The largest cusp on faces that have no tolerance of their own.",
                          a_length(positive, "0.15")};
  Param<Table<double>> face_tolerances{this, "face_tolerances", face_tolerances_help,
                                       a_length(positive)};
  Output<PlacedSolid> solid{this, "solid", "The surfaces on the bed, with their peak features."};
  Output<Mesh> placed{this, "mesh", "The tessellation, exactly as tall as the solid."};
  Output<Faces> faces{this, "faces", "The faces, with their heights and tolerances."};

  void run() override {
    PlacedSolid result = place_solid(brep.shared(), *mesh, *height);
    result.faces = with_tolerances(std::move(result.faces), *tolerance, *face_tolerances);
    placed = result.mesh();
    faces = Faces(result.faces);
    solid = std::move(result);
  }
};
SLICEGRAPH_NODE(PlaceSolid);

}  // namespace
}  // namespace slicegraph
