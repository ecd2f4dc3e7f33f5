#include "solve/optimal/choices.hpp"

#include <algorithm>

#include "solve/optimal/every_count.hpp"
#include "solve/optimal/plan_family.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {

std::vector<std::pair<int, int>> parse_switches(const std::vector<std::string>& rules,
                                                const std::vector<std::string>& names) {
  const auto index_of = [&](std::string_view name) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
      throw BadInput("there is no choice {}{}", in_quotes(name), suggest(name, names));
    return static_cast<int>(found - names.begin());
  };
  std::vector<std::pair<int, int>> switches;
  for (const std::string& rule : rules) {
    const auto sides = split(rule, ">");
    if (sides.size() != 2)
      throw BadInput("a switch is written as below>above, not {}", in_quotes(rule));
    switches.emplace_back(index_of(sides[0]), index_of(sides[1]));
  }
  return switches;
}

Plan least_error_with_choices(const SliceGraph& graph, int count, const Progress& progress) {
  const EveryCount solved(graph, progress);
  require_count(solved.counts(), count, "this part");
  return graph.plan(std::move(solved.paths({count}).front()), "least_error", Plan::Kind::optimal);
}

}  // namespace slicegraph
