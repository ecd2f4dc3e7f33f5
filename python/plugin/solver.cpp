#include "slicegraph/solver.hpp"

#include <algorithm>

#include "exchange/subjects.hpp"
#include "function_params.hpp"
#include "support/errors.hpp"

namespace slicegraph::python {
namespace {

struct PythonSolver : Calling<Solver> {
  static constexpr About about{"python.solver",
                               "A plan from a Python function of the cost and the limits."};
  PythonSolver() : Calling("solver", "python") {}

  [[nodiscard]] std::vector<int> solve(const Slices& slices) const override {
    const Limits& tried = slices.limits();
    // A fixed first layer is exempt from all limits on the error.
    const CostView view{slices.cost(), tried, [&](int start, int end) {
                          return start == 0 && end == tried.first_layer ? 0
                                                                        : slices.error(start, end);
                        }};
    const Message reply = call_as("solver", [&](const Message& question) -> Message {
      if (question.text == "limits") return {.text = limits_json(tried)};
      if (question.text != "next") return view.answer(question);
      return answer_of(next_heights(slices, question.arrays.at(0)));
    });
    const std::string who = function().source().describe() + " gives";
    std::vector<int> levels = levels_of(reply.arrays.at(0), tried, who);
    if (levels.size() < 2)
      throw BadInput("{} {} heights, but a plan has at least two", who, levels.size());
    return levels;
  }

 private:
  static std::vector<int> levels_of(const Numbers& heights, const Limits& tried,
                                    const std::string& who) {
    std::vector<int> levels;
    for (const double height : heights) {
      const int level = level_of(height, tried, who);
      if (!levels.empty() && level <= levels.back()) {
        throw BadInput("{} heights that do not ascend: {} follows {}", who, tried.describe(level),
                       tried.describe(levels.back()));
      }
      levels.push_back(level);
    }
    return levels;
  }

  static Numbers next_heights(const Slices& slices, const Numbers& heights) {
    const Limits& tried = slices.limits();
    const std::vector<int> levels = levels_of(heights, tried, "next_heights was given");
    const std::vector<int> first = slices.first_boundaries();
    if (levels.size() < first.size()) return {tried.height(first[levels.size()])};
    Numbers next;
    if (levels.back() >= slices.cost().top()) return next;
    for (const int end : slices.next_ends(levels)) next.push_back(tried.height(end));
    return next;
  }
};
SLICEGRAPH_NODE(PythonSolver);

}  // namespace
}  // namespace slicegraph::python
