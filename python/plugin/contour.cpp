#include "exchange/subjects.hpp"
#include "function_params.hpp"
#include "slicegraph/contour_rule.hpp"

namespace slicegraph::python {
namespace {

struct PythonContour : Calling<ContourRule> {
  static constexpr About about{"python.contour",
                               "Each layer's outline from a Python function of its sections."};
  PythonContour() : Calling("contour", "python") {}

  [[nodiscard]] Region contour(const Slab& slab) const override {
    const Subject layer = [&](const Message& question) -> Message {
      if (question.text == "layer")
        return answer_of({static_cast<double>(slab.layer), slab.bottom, slab.top});
      return {.arrays = rings_of(slab.section(question.arrays.at(0).at(0)))};
    };
    return region_of(call_as("contour", layer).arrays);
  }
};
SLICEGRAPH_NODE(PythonContour);

}  // namespace
}  // namespace slicegraph::python
