#include "common/writer.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteErrors : Writer {
  static constexpr About about{"write.errors", "Writes each layer's heights and errors as CSV."};
  WriteErrors() : Writer("errors.csv") {}
  Input<Plan> plan{this, "plan", "The measured plan."};

  void run() override { context->write(*file, layers_csv(*plan)); }
};
SLICEGRAPH_NODE(WriteErrors);

}  // namespace
}  // namespace slicegraph
