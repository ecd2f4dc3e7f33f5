#include "common/writer.hpp"
#include "orient/pose_files.hpp"

namespace slicegraph {
namespace {

struct WriteDirections : Writer {
  static constexpr About about{"write.directions", "Writes every direction that was tried as CSV."};
  WriteDirections() : Writer("directions.csv") {}
  Input<Poses> poses{this, "poses", "The poses that a search has tried."};

  void run() override { context->write(*file, directions_csv(*poses)); }
};
SLICEGRAPH_NODE(WriteDirections);

}  // namespace
}  // namespace slicegraph
