#include "common/weight_node.hpp"
#include "exchange/function_cost.hpp"
#include "exchange/subjects.hpp"
#include "function_params.hpp"
#include "weight/face_weights.hpp"

namespace slicegraph::python {
namespace {

struct PythonWeights : Calling<PartWeights> {
  static constexpr About about{"python.weights", "A weight for each face, from a Python function."};
  PythonWeights() : Calling("weights") {}

  void run() override {
    const Numbers values = call_as("weights", [&](const Message& question) {
                             return answer_about_faces(part(), nullptr, question.text);
                           }).arrays.at(0);
    require_errors(function().source(), values, part().triangles().size(),
                   [](std::size_t face) { return fmt::format("the face at index {}", face); });
    if (const double most = std::ranges::max(values); !is_valid_weight(most))
      throw BadInput("{} gives the weight {}; the most is {}", function().source().describe(), most,
                     Weights::most);
    deliver(face_weights(part(),
                         [&](std::size_t face, std::size_t /*corner*/) { return values[face]; }));
  }
};
SLICEGRAPH_NODE(PythonWeights);

}  // namespace
}  // namespace slicegraph::python
