#include "common/placement_params.hpp"
#include "common/writer.hpp"
#include "threemf/read_3mf.hpp"
#include "threemf/read_amf.hpp"
#include "threemf/write_3mf.hpp"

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

struct WriteSlices : Writer {
  static constexpr About about{"threemf.write_slices",
                               "Writes a part and its contours as 3MF with the slice extension."};
  WriteSlices() : Writer("layers.3mf") {}
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Layers> layers{this, "layers", "The contours of the part's layers."};

  void run() override { write_slices(*mesh, *layers, context->path_for(*file)); }
};
SLICEGRAPH_NODE(WriteSlices);

}  // namespace
}  // namespace slicegraph
