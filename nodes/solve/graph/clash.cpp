#include "solve/graph/clash.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "solve/graph/completions.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// A graph taken apart, so that it can be put together again without one of its demands.
struct Demands {
  CostPtr cost;
  std::vector<CostBound> bounds;
  Limits limits;
  std::optional<double> tolerance;

  [[nodiscard]] bool pass(const GraphTest& test) const {
    CostPtr whole = cost;
    for (const CostBound& bound : bounds) {
      if (bound.cost) whole = bounded(whole, bound, limits);
    }
    const SliceGraph graph(whole, limits);
    return test(tolerance ? graph.within(*tolerance) : graph);
  }
};

struct Waiver {
  std::string name;
  std::function<void(Demands&)> apply;
};

std::vector<Waiver> waivers_of(const Demands& demands) {
  const Limits& limits = demands.limits;
  std::vector<Waiver> all;
  for (std::size_t i = 0; i < demands.bounds.size(); ++i)
    all.push_back({name_of(demands.bounds[i]), [i](Demands& d) { d.bounds[i].cost = nullptr; }});
  if (demands.tolerance)
    all.push_back({"tolerance=" + show(*demands.tolerance), [](Demands& d) { d.tolerance = {}; }});
  if (limits.max_layer_error) {
    all.push_back({"max_layer_error=" + show(*limits.max_layer_error),
                   [](Demands& d) { d.limits.max_layer_error = {}; }});
  }
  const auto add_pins = [&](const char* name, Pin::Kind kind) {
    const auto matches = [kind](const Pin& pin) { return pin.kind == kind; };
    if (std::ranges::any_of(limits.pins, matches))
      all.push_back({name, [matches](Demands& d) { std::erase_if(d.limits.pins, matches); }});
  };
  add_pins("pins", Pin::Kind::given);
  add_pins("the level faces (pin_flats)", Pin::Kind::level_face);
  add_pins("the boundaries at sharp changes", Pin::Kind::sharp_change);
  if (!limits.ranges.empty()) {
    all.push_back({"ranges", [](Demands& d) {
                     d.limits.ranges.clear();
                     std::erase_if(d.limits.pins,
                                   [](const Pin& pin) { return pin.kind == Pin::Kind::range_end; });
                   }});
  }
  if (limits.max_change) {
    all.push_back({"max_change=" + show(limits.height(*limits.max_change)),
                   [](Demands& d) { d.limits.max_change = {}; }});
  }
  if (limits.top_rule == TopRule::exact)
    all.push_back({"top=exact", [](Demands& d) { d.limits.top_rule = TopRule::cover; }});
  return all;
}

}  // namespace

std::optional<std::string> clash_in(const std::function<void()>& solve) {
  try {
    solve();
    return std::nullopt;
  } catch (const Infeasible& clash) {
    return clash.what();
  }
}

bool has_plan(const SliceGraph& graph) { return Completions(graph).has_plan(); }

std::string name_of(const CostBound& bound) {
  return bound.given_as.empty() ? "the bound on the " + bound.cost->info().name : bound.given_as;
}

std::string obstacle_to(const GraphTest& test, const SliceGraph& graph) {
  const Demands demands{unbounded(graph.shared_cost()), graph.cost().bounds(), graph.limits(),
                        graph.tolerance()};
  const std::vector<Waiver> waivers = waivers_of(demands);
  Demands none = demands;
  for (const Waiver& waiver : waivers) waiver.apply(none);
  if (waivers.empty() || !none.pass(test))
    return fmt::format("the thicknesses of {} (min_layer, max_layer)",
                       graph.limits().describe_thicknesses());

  std::vector<std::string> names;
  for (const Waiver& waiver : waivers) {
    Demands fewer = demands;
    waiver.apply(fewer);
    if (fewer.pass(test)) return waiver.name;
    names.push_back(waiver.name);
  }
  return list_some(names) + " together";
}

}  // namespace slicegraph
