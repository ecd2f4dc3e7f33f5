#include "resin/islands.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "geometry/groups.hpp"
#include "resin/mask_runs.hpp"

namespace slicegraph {

namespace {

/// Joins the runs that touch, and each to `holder(run)` for the runs under it.
template <class Holder>
void join_touching(Groups& groups, const Mask& own, const Mask& under, Holder holder) {
  for_each_touch(own, own, 1, Touch::side_or_corner,
                 [&](std::uint32_t i, std::uint32_t j) { groups.join(i, j); });
  for (const int rows : {-1, 0, 1})
    for_each_touch(own, under, rows, Touch::side_or_corner,
                   [&](std::uint32_t i, std::uint32_t j) { groups.join(i, holder(j)); });
}

}  // namespace

int count_islands(const Mask& mask, const Mask& below) {
  const Mask own = cured(mask);
  const auto ground = static_cast<std::uint32_t>(own.size());
  Groups groups(own.size() + 1);
  join_touching(groups, own, cured(below), [&](std::uint32_t /*run*/) { return ground; });
  int count = 0;
  for (std::uint32_t i = 0; i < ground; ++i)
    count += groups.of(i) == i && groups.of(ground) != i ? 1 : 0;
  return count;
}

void IslandTracker::add(const Mask& mask, const Mask& below, bool has_new, double bottom,
                        double top, double pixel_area) {
  if (!has_new && owners_.empty()) return;
  const Mask own = cured(mask);
  const Mask under = cured(below);
  owners_.resize(under.size(), attached);
  const auto ground = static_cast<std::uint32_t>(own.size());
  const std::size_t known = islands_.size();
  // The runs, the ground, and then the islands so far.
  Groups groups(ground + 1 + known);
  join_touching(groups, own, under, [&](std::uint32_t run) { return ground + 1 + owners_[run]; });
  std::map<std::size_t, int> island_of{{groups.of(ground), attached}};
  for (std::size_t island = 0; island < known; ++island) {
    const int first = island_of.try_emplace(groups.of(ground + 1 + island), island).first->second;
    if (first != attached && first != static_cast<int>(island))
      islands_[first].volume += std::exchange(islands_[island].volume, 0);
  }
  owners_.assign(own.size(), attached);
  for (std::uint32_t i = 0; i < ground; ++i) {
    const auto [entry, is_new] = island_of.try_emplace(groups.of(i), islands_.size());
    if (is_new)
      islands_.push_back({bottom, top, {(own[i].begin + own[i].end) / 2.0, own[i].row + 0.5}});
    if ((owners_[i] = entry->second) == attached) continue;
    LooseIsland& island = islands_[owners_[i]];
    island.to = top;
    island.volume += (own[i].end - own[i].begin) * pixel_area * (top - bottom);
  }
  if (std::ranges::count(owners_, attached) == std::ssize(owners_)) owners_.clear();
}

}  // namespace slicegraph
