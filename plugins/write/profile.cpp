#include "common/writer.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteProfile : Writer {
  static constexpr About about{"write.profile",
                               "Writes a cost's error per millimetre of height as CSV."};
  WriteProfile() : Writer("profile.csv") {}
  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits",
                       "The limits, whose thinnest layer probes a cost that has no profile."};

  void run() override { context->write(*file, profile_csv(*cost, *limits)); }
};
SLICEGRAPH_NODE(WriteProfile);

}  // namespace
}  // namespace slicegraph
