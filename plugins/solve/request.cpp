#include "request_params.hpp"

namespace slicegraph {
namespace {

struct MakeRequest : Adapter {
  static constexpr About about{
      "solve.request", "What the user asks of a plan, for nodes that come before its cost."};

  RequestParams asked{this};
  Output<PlanRequest> request{this, "request",
                              "A count, an error, a time, a tolerance or a quality."};

  void check() override {
    asked.check();
    request = *asked;
  }

  void run() override { request = *asked; }
};
SLICEGRAPH_NODE(MakeRequest);

}  // namespace
}  // namespace slicegraph
