#include "common/placement_params.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

struct Read : Adapter {
  static constexpr About about{"threemf.read",
                               "Reads a 3MF. model.read calls on it for such files."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Param<std::optional<int>> plate = plate_of(this);
  Output<Mesh> mesh{this, "mesh", "The printable items in millimetres, where the file has them."};

  void run() override {
    std::vector<std::string> warnings;
    mesh = read_3mf(*path, *plate, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Read);

}  // namespace
}  // namespace slicegraph
