#include "threemf/read_amf.hpp"
#include "common/adapter.hpp"

namespace slicegraph {
namespace {

struct ReadAmf : Adapter {
  static constexpr About about{
      "threemf.read_amf",
      "Reads AMF, the forerunner of 3MF. model.read calls on it for such files."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Output<Mesh> mesh{this, "mesh", "Its objects in millimetres, where the file has them."};

  void run() override {
    std::vector<std::string> warnings;
    mesh = read_amf(*path, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(ReadAmf);

}  // namespace
}  // namespace slicegraph
