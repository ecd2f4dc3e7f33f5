#include "common/limit_params.hpp"

namespace slicegraph {
namespace {

struct MakeLimits : LimitsNode {
  static constexpr About about{"solve.limits",
                               "What a plan must hold, for a pipeline that has no printer."};

  RangeParams range{this, "0"};

  void check() override {
    const LayerRange layers = *range;
    check_with(&layers);
  }

  void run() override { limits = limits_from(all_stated(*range)); }
};
SLICEGRAPH_NODE(MakeLimits);

}  // namespace
}  // namespace slicegraph
