#include "common/step_params.hpp"
#include "exact/brep.hpp"
#include "model/mend.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct ReadStep : Adapter {
  static constexpr About about{"exact.read",
                               "Reads the solids of a STEP file, and tessellates them."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Param<double> deflection = deflection_of(this);
  Param<bool> unite_solids{
      this,
      "unite_solids",
      "Make one surface of solids that overlap. Such a mesh no longer suits exact.place.",
      {.fallback = "false"}};
  Output<Mesh> mesh{this, "mesh", "The tessellation, in millimetres."};
  Output<Brep> brep{this, "brep", "The exact surfaces."};

  void run() override {
    std::vector<std::string> warnings;
    Brep result = read_step(*path, *deflection, warnings);
    mesh = *unite_solids
               ? Mesh(with_bodies_united(result.mesh.as_read(), (*path).string(), warnings))
               : Mesh(result.mesh);
    warn_all(warnings);
    context->say(fmt::format("STEP: {} faces, tessellated to within {} mm", result.faces.all.size(),
                             show(*deflection)));
    brep = std::move(result);
  }
};
SLICEGRAPH_NODE(ReadStep);

}  // namespace
}  // namespace slicegraph
