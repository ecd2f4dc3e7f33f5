#include "common/writer.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteComparison : Writer {
  static constexpr About about{"write.comparison", "Writes a row for each method as CSV."};
  WriteComparison() : Writer("compare.csv") {}
  Input<Comparison> comparison{this, "comparison", "The plans of all methods, from solve.compare."};

  void run() override { context->write(*file, comparison_csv(*comparison)); }
};
SLICEGRAPH_NODE(WriteComparison);

}  // namespace
}  // namespace slicegraph
