#include "geometry/chains.hpp"

#include <bit>
#include <cstdint>
#include <utility>

namespace slicegraph {
namespace {

constexpr std::uint32_t none = ~std::uint32_t{0};

/// Segments by a point, to be taken out one by one.
class Stock {
 public:
  Stock(std::span<const Segment> segments, Vec2 Segment::*key)
      : segments_(segments),
        key_(key),
        heads_(std::bit_ceil(2 * segments.size() + 2), none),
        links_(segments.size()) {
    for (auto i = static_cast<std::uint32_t>(segments.size()); i-- > 0;)
      links_[i] = std::exchange(heads_[slot(segments[i].*key)], i);
  }

  /// Takes out a segment at `point` that `suits`; `none` if there is no such.
  template <class Suits>
  std::uint32_t take(const Vec2& point, Suits suits) {
    for (std::uint32_t* link = &heads_[slot(point)]; *link != none; link = &links_[*link]) {
      if (segments_[*link].*key_ == point && suits(*link))
        return std::exchange(*link, links_[*link]);
    }
    return none;
  }

 private:
  [[nodiscard]] std::size_t slot(const Vec2& p) const {
    const auto mixed = std::bit_cast<std::uint64_t>(p.x * 0.7548776662 + p.y * 0.5698402910 + 0.0);
    return (mixed * 0x9E3779B97F4A7C15 >> 32) & (heads_.size() - 1);
  }

  std::span<const Segment> segments_;
  Vec2 Segment::*key_;
  std::vector<std::uint32_t> heads_;
  std::vector<std::uint32_t> links_;
};

/// For each open path the one that follows it. Shorter jumps are made first.
std::vector<std::size_t> successors(const std::vector<Path>& open) {
  std::vector<std::size_t> next(open.size(), none);
  std::vector<std::size_t> starts(open.size());
  for (std::size_t i = 0; i < starts.size(); ++i) starts[i] = i;
  const auto start_x = [&](std::size_t i) { return open[i].front().x; };
  std::ranges::stable_sort(starts, {}, start_x);
  for (double reach = grid_step / 2; !starts.empty(); reach *= 2) {
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (next[i] != none) continue;
      const Vec2& end = open[i].back();
      const auto gap = [&](std::size_t other) { return length(open[other].front() - end); };
      const auto last = std::ranges::upper_bound(starts, end.x + reach, {}, start_x);
      const auto best = std::ranges::min_element(
          std::ranges::lower_bound(starts, end.x - reach, {}, start_x), last, {}, gap);
      if (best == last || gap(*best) > reach) continue;
      next[i] = *best;
      starts.erase(best);
    }
  }
  return next;
}

void close_up(std::vector<Path> open, Chains& chains) {
  const std::vector<std::size_t> next = successors(open);
  for (std::size_t i = 0; i < open.size(); ++i) {
    const Segment jump{open[i].back(), open[next[i]].front()};
    if (length(jump.to - jump.from) <= chains.widest_gap) continue;
    chains.widest_gap = length(jump.to - jump.from);
    chains.gap_at = 0.5 * (jump.from + jump.to);
  }
  for (std::size_t first = 0; first < open.size(); ++first) {
    Ring ring;
    for (std::size_t i = first; !open[i].empty(); i = next[i]) {
      ring.insert(ring.end(), open[i].begin(), open[i].end());
      open[i].clear();
    }
    if (!ring.empty()) chains.rings.push_back(std::move(ring));
  }
}

}  // namespace

Chains chain(std::span<const Segment> segments) {
  const auto any = [](std::uint32_t) { return true; };
  Stock stock(segments, &Segment::from);
  std::vector<bool> used(segments.size());
  Chains chains;
  std::vector<Path> open;
  for (std::size_t first = 0; first < segments.size(); ++first) {
    while (!used[first]) {
      Path path{segments[first].from};
      for (std::uint32_t i = stock.take(path[0], any); i != none;
           i = stock.take(path.back(), any)) {
        used[i] = true;
        path.push_back(segments[i].to);
        if (path.back() == path.front()) break;
      }
      const bool closed = path.back() == path.front();
      if (closed) path.pop_back();
      (closed ? chains.rings : open).push_back(std::move(path));
    }
  }
  close_up(std::move(open), chains);
  return chains;
}

std::vector<Segment> without_opposites(std::span<const Segment> segments) {
  Stock stock(segments, &Segment::to);
  std::vector<bool> gone(segments.size());
  std::vector<Segment> rest;
  for (std::uint32_t i = 0; i < segments.size(); ++i) {
    if (gone[i]) continue;
    const std::uint32_t opposite = stock.take(segments[i].from, [&](std::uint32_t other) {
      return other > i && segments[other].from == segments[i].to;
    });
    if (opposite == none) {
      rest.push_back(segments[i]);
    } else {
      gone[opposite] = true;
    }
  }
  return rest;
}

}  // namespace slicegraph
