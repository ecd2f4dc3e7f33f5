#include "solve/limits/optional_pins.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "geometry/face_table.hpp"
#include "geometry/facets.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/completions.hpp"
#include "solve/graph/explain.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Pins the candidates greedily, in their order, and returns the infeasible ones by level.
std::vector<Constraint> pin_greedily(Completions& completions, std::vector<Constraint> candidates) {
  std::erase_if(candidates,
                [&](const Constraint& candidate) { return completions.try_pin(candidate.pin); });
  std::ranges::sort(candidates, {},
                    [](const Constraint& candidate) { return candidate.pin.level; });
  return candidates;
}

/// The largest first.
std::vector<Constraint> level_faces(const Mesh& mesh, const FaceTable* table, const Limits& limits,
                                    double least_area) {
  constexpr std::size_t piece_size = 1 << 14;
  std::vector<std::map<int, double>> pieces(mesh.triangles().size() / piece_size + 1);
  const auto add = [&](std::size_t triangle) {
    const Facet facet = facet_of(mesh, triangle);
    if (facet.area > 0 && facet.is_level())
      pieces[triangle / piece_size][limits.level(facet.corners[1].z)] += facet.area;
  };
  constexpr double nearly = 1e-3;  // Radians. Only faces so nearly level are worth placing.
  const Vec3 up = mesh.own_up();
  if (table != nullptr) {
    table->for_each_across(up, nearly, add);
  } else {
    parallel_pieces(mesh.triangles().size(), piece_size, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Vec3 across = doubled_area(mesh.as_read().vertices, mesh.triangles()[i]);
        if (dot(across, up) * dot(across, up) >= (1 - nearly * nearly) * dot(across, across))
          add(i);
      }
    });
  }
  std::map<int, double> areas;
  for (const auto& piece : pieces) {
    for (const auto& [level, area] : piece) areas[level] += area;
  }
  std::vector<Constraint> candidates;
  for (const auto& [level, area] : areas) {
    // These two are boundaries of every plan that starts on the bed.
    const bool is_fixed = (level == 0 || level == limits.first_layer) && !limits.start_below;
    if (area >= least_area && !is_fixed)
      candidates.push_back({.pin = {level, Pin::Kind::level_face}, .area = area});
  }
  std::ranges::stable_sort(candidates, std::greater(), &Constraint::area);
  return candidates;
}

/// The fixed boundary nearest to a level.
std::string nearest_obstacle(const Limits& limits, int level) {
  int distance = std::abs(level - limits.first_layer);
  std::string name = limits.first_layer > 0 ? "the first layer" : "the bed";
  for (const Pin& pin : limits.pins) {
    if (std::abs(pin.level - level) >= distance) continue;
    distance = std::abs(pin.level - level);
    name = limits.describe(pin);
  }
  return limits.top_rule == TopRule::exact && *limits.top - level < distance ? "the top" : name;
}

std::string describe_dropped(const std::vector<Constraint>& dropped, const Limits& pinned) {
  const Constraint& largest = *std::ranges::max_element(dropped, {}, &Constraint::area);
  const std::string face =
      fmt::format("{} ({} mm²)", pinned.describe(largest.pin), show(largest.area, 3));
  const std::string obstacle = nearest_obstacle(pinned, largest.pin.level);
  const std::string what =
      dropped.size() == 1
          ? face + " falls inside a layer, and will print slightly too high or low"
          : fmt::format(
                "{} level faces fall inside layers, and will print slightly too high or low; "
                "the report lists them. The largest is {}",
                dropped.size(), face);
  return fmt::format("{}: no layers fit between it and {}. A smaller min_layer may make room", what,
                     obstacle);
}

/// Why the limits allow no plan; empty if they allow one.
std::string first_clash(const Limits& limits) {
  return clash_in([&] {
           if (const SliceGraph graph(limits); !has_plan(graph)) explain_infeasible(graph);
         })
      .value_or("");
}

/// The limits, less the defaults that would leave the part no plan at all.
Limits with_a_plan(const Limits& limits, std::vector<std::string>& warnings) {
  Limits kept;
  const Attempt attempt = [&](const Limits& tried) {
    if (const SliceGraph graph(tried); !has_plan(graph)) explain_infeasible(graph);
    kept = tried;
  };
  const std::string cause =
      limits.first_layer > *limits.top
          ? fmt::format("the first layer of {}, since the part is only {} tall",
                        limits.describe(limits.first_layer), limits.describe(*limits.top))
          : "the other limits";
  solve_relaxing_defaults(
      limits, attempt, [](const Limits& tried) { return has_plan(SliceGraph(tried)); }, cause);
  std::ranges::move(std::exchange(kept.concessions, {}), std::back_inserter(warnings));
  return kept;
}

Completions completions_of(const Limits& limits, std::vector<std::string>& warnings) {
  Completions completions{SliceGraph(limits)};
  if (completions.has_plan()) return completions;
  return Completions(SliceGraph(with_a_plan(limits, warnings)));
}

}  // namespace

Limits pin_level_faces(const Mesh& mesh, Limits limits, double least_area,
                       std::vector<std::string>& warnings, const FaceTable* table,
                       Strength source) {
  const std::vector<Constraint> candidates = level_faces(mesh, table, limits, least_area);
  if (candidates.empty()) return limits;
  Completions completions = completions_of(limits, warnings);
  const std::vector<Constraint> dropped = pin_greedily(completions, candidates);
  limits = completions.graph().limits();
  for (Constraint candidate : candidates) {
    candidate.source = source;
    limits.add(candidate);
  }
  if (!dropped.empty()) warnings.push_back(describe_dropped(dropped, limits));
  return limits;
}

Limits with_feasible_pins(const Limits& limits, std::vector<std::string>& warnings) {
  Completions completions = completions_of(limits, warnings);
  pin_greedily(completions, limits.wanted_boundaries());
  return completions.graph().limits();
}

Limits with_room_for_first_layer(const Limits& limits, bool may_be_freed,
                                 std::vector<std::string>& warnings) {
  const int first = limits.first_layer;
  const bool is_crowded =
      !limits.pins.empty() || *limits.top < first + limits.thickest() ||
      (limits.top_rule == TopRule::exact && !limits.is_soft(Constraint::Kind::exact_top));
  if (first == 0 || !is_crowded) return limits;
  const std::string clash = first_clash(limits);
  if (clash.empty()) return limits;
  Limits freed = limits;
  freed.first_layer = 0;
  const bool freeing_helps =
      has_plan(SliceGraph(freed)) || (!first_clash(without_defaults(limits)).empty() &&
                                      has_plan(SliceGraph(without_defaults(freed))));
  if (!may_be_freed || !freeing_helps) return with_a_plan(limits, warnings);
  warnings.push_back(
      fmt::format("the first layer is free: first_layer={} is only a default, and {}",
                  show(limits.height(first)), clash));
  return with_a_plan(freed, warnings);
}

SliceGraph pin_sharp_changes(const SliceGraph& graph, double tolerance, double threshold,
                             std::vector<std::string>& warnings) {
  const SliceCost& cost = graph.cost();
  if (!cost.has_profile()) {
    throw BadInput("cut_at_changes needs a cost that has a profile, and '{}' has none",
                   cost.info().name);
  }
  const auto jump_at = [&](const Constraint& candidate) {
    return std::abs(cost.density(candidate.pin.level, 1) -
                    cost.density(candidate.pin.level - 1, 1));
  };
  std::vector<Constraint> candidates;
  for (int level = 1; level < graph.top(); ++level) {
    if (const Constraint candidate{.pin = {level, Pin::Kind::sharp_change}};
        jump_at(candidate) > threshold)
      candidates.push_back(candidate);
  }
  std::ranges::stable_sort(candidates, std::greater(), jump_at);
  Completions completions(graph.within(tolerance));
  // If no plan holds the tolerance, the cuts need not hold it either.
  if (!completions.has_plan()) completions = Completions(graph);
  if (!completions.has_plan()) explain_infeasible(graph);

  std::vector<std::string> dropped;
  for (const Constraint& candidate : pin_greedily(completions, candidates)) {
    dropped.push_back(show(graph.limits().height(candidate.pin.level)));
  }
  if (!dropped.empty()) {
    warnings.push_back(
        fmt::format("no boundary fits at the sharp changes at {} mm", join(dropped, ", ")));
  }
  return {graph.choices(), completions.graph().limits()};
}

}  // namespace slicegraph
