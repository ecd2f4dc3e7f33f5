#include "solve/optional_pins.hpp"

#include <algorithm>
#include <map>

#include "data/face_table.hpp"
#include "geometry/facets.hpp"
#include "solve/completions.hpp"
#include "solve/explain.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

struct Wish {
  int level;
  double importance;
};

/// Grants wishes in order of importance, and returns the others by level.
std::vector<Wish> grant(Completions& completions, std::vector<Wish> wishes, Pin::Kind kind) {
  std::ranges::stable_sort(wishes, std::greater(), &Wish::importance);
  std::erase_if(wishes, [&](const Wish& wish) { return completions.try_pin({wish.level, kind}); });
  std::ranges::sort(wishes, {}, &Wish::level);
  return wishes;
}

std::vector<Wish> level_faces(const Mesh& mesh, const Limits& limits, double least_area) {
  constexpr std::size_t piece_size = 1 << 14;
  std::vector<std::map<int, double>> pieces(mesh.triangles().size() / piece_size + 1);
  const auto add = [&](std::size_t triangle) {
    const Facet facet = facet_of(mesh, triangle);
    if (facet.area > 0 && facet.is_level())
      pieces[triangle / piece_size][limits.level(facet.corners[1].z)] += facet.area;
  };
  if (const FaceTable* table = mesh.face_table()) {
    table->for_each_across(mesh.own_up(), 1e-3, add);
  } else {
    parallel_pieces(mesh.triangles().size(), piece_size, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) add(i);
    });
  }
  std::map<int, double> areas;
  for (const auto& piece : pieces) {
    for (const auto& [level, area] : piece) areas[level] += area;
  }
  std::vector<Wish> wishes;
  for (const auto& [level, area] : areas) {
    if (area >= least_area) wishes.push_back({level, area});
  }
  return wishes;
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

}  // namespace

Limits pin_level_faces(const Mesh& mesh, const Limits& limits, double least_area,
                       std::vector<std::string>& warnings) {
  const std::vector<Wish> wishes = level_faces(mesh, limits, least_area);
  if (wishes.empty()) return limits;
  Completions completions{SliceGraph(limits)};
  if (!completions.has_plan()) explain_infeasible(completions.graph());

  const std::vector<Wish> dropped = grant(completions, wishes, Pin::Kind::level_face);
  const Limits& pinned = completions.graph().limits();
  for (const Wish& wish : dropped) {
    warnings.push_back(
        fmt::format("the level face at {} ({} mm²) is dropped: no layers fit between it and {}",
                    limits.describe(wish.level), show(wish.importance, 3),
                    nearest_obstacle(pinned, wish.level)));
  }
  return pinned;
}

SliceGraph pin_sharp_changes(const SliceGraph& graph, double tolerance, double threshold,
                             std::vector<std::string>& warnings) {
  const SliceCost& cost = graph.cost();
  if (!cost.has_profile()) {
    throw BadInput("cut_at_changes needs a cost that has a profile, and '{}' has none",
                   cost.info().name);
  }
  std::vector<Wish> wishes;
  for (int level = 1; level < graph.top(); ++level) {
    const double jump = std::abs(cost.density(level, 1) - cost.density(level - 1, 1));
    if (jump > threshold) wishes.push_back({level, jump});
  }
  Completions completions(graph.within(tolerance));
  // If no plan holds the tolerance, the cuts need not hold it either.
  if (!completions.has_plan()) completions = Completions(graph);
  if (!completions.has_plan()) explain_infeasible(graph);

  std::vector<std::string> dropped;
  for (const Wish& wish : grant(completions, wishes, Pin::Kind::sharp_change)) {
    dropped.push_back(show(graph.limits().height(wish.level)));
  }
  if (!dropped.empty()) {
    warnings.push_back(
        fmt::format("no boundary fits at the sharp changes at {} mm", join(dropped, ", ")));
  }
  return {graph.choices(), completions.graph().limits()};
}

}  // namespace slicegraph
