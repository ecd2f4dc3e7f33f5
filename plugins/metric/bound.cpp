#include "common/adapter.hpp"
#include "data/derived_costs.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Bound : Adapter {
  static constexpr About about{
      "metric.bound", "A cost, with the slices forbidden whose other cost exceeds a bound."};

  Input<SliceCost> cost{this, "cost", "The cost to keep."};
  Input<SliceCost> other{this, "other", "The cost to bound."};
  Input<Limits> limits{this, "limits",
                       "The limits, whose fixed first layer is exempt from bounds."};
  Param<Amount> most{this, "most", "The bound, in the unit of the other cost.",
                     a_number(non_negative)};
  Param<std::optional<std::string>> given_as{
      this, "given_as", "The parameter that messages name as the source of the bound."};
  Output<SliceCost> result{this, "cost", "The cost, with the slices forbidden that break a bound."};

  void run() override {
    const double bound = in_unit_of(*other, most);
    result = bounded(
        cost.shared(),
        {other.shared(), bound, given_as.is_set() ? **given_as + "=" + show(bound) : ""}, *limits);
  }
};
SLICEGRAPH_NODE(Bound);

}  // namespace
}  // namespace slicegraph
