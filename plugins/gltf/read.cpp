#include "common/adapter.hpp"
#include "gltf/read_gltf.hpp"

namespace slicegraph {
namespace {

struct Read : Adapter {
  static constexpr About about{"gltf.read",
                               "Reads glTF or GLB. model.read calls on it for such files."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Param<double> unit{this, "unit", "The length of the file's unit.", a_length(positive, "1m")};
  Output<Mesh> mesh{this, "mesh", "The scene in millimetres, turned so that its Y points up."};

  void run() override {
    std::vector<std::string> warnings;
    mesh = read_gltf(*path, *unit, warnings, [&](const auto& file) { context->note_input(file); });
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Read);

}  // namespace
}  // namespace slicegraph
