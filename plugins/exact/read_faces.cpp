#include "common/step_params.hpp"
#include "exact/brep.hpp"

namespace slicegraph {
namespace {

struct ReadFaces : Adapter {
  static constexpr About about{
      "exact.read_faces", "Lists the faces of a STEP file. weight.face_tolerances calls on it."};

  Param<std::filesystem::path> path{this, "path", "The STEP file."};
  Param<double> deflection = deflection_of(this);
  Output<Faces> faces{this, "faces", "The faces, and which of them each triangle belongs to."};

  void run() override {
    std::vector<std::string> told_by_the_reader;
    faces = read_step(*path, *deflection, told_by_the_reader).faces;
  }
};
SLICEGRAPH_NODE(ReadFaces);

}  // namespace
}  // namespace slicegraph
