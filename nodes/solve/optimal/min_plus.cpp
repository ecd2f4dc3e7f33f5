#include "solve/optimal/min_plus.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "data/slice_cost.hpp"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/optimal/min_plus.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slicegraph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, block_lanes / 2>;
struct alignas(64) Lanes : std::array<double, block_lanes> {};

HWY_INLINE void copy_lanes(const double* from, double* to) {
  const Tag d;
  for (std::size_t i = 0; i < block_lanes; i += hn::Lanes(d))
    hn::StoreU(hn::LoadU(d, from + i), d, to + i);
}

HWY_INLINE void forbid_lanes(double* lanes) {
  const Tag d;
  for (std::size_t i = 0; i < block_lanes; i += hn::Lanes(d))
    hn::StoreU(hn::Set(d, forbidden), d, lanes + i);
}

/// out = min(a, b) + cost
HWY_INLINE void min_lanes(const double* a, const double* b, double* out, double cost = 0) {
  const Tag d;
  for (std::size_t i = 0; i < block_lanes; i += hn::Lanes(d)) {
    const auto least = hn::Min(hn::LoadU(d, a + i), hn::LoadU(d, b + i));
    hn::StoreU(hn::Add(least, hn::Set(d, cost)), d, out + i);
  }
}

/// Reads the finished totals of a level and state, moved up one lane: those that one more layer
/// builds on.
HWY_INLINE void take(const SweepRules& rules, const Sweep& s, int level, int state,
                     const double* totals, Lanes& source) {
  const std::size_t cell = static_cast<std::size_t>(level) * rules.states + state;
  if (s.edge_out != nullptr) s.edge_out[cell] = totals[block_lanes - 1];
  if (s.history != nullptr && level >= s.history_from) {
    const std::size_t skipped = static_cast<std::size_t>(s.history_from) * rules.states;
    copy_lanes(totals, s.history + (cell - skipped) * block_lanes);
  }
  copy_lanes(totals - 1, source.data());
  source[0] = s.edge_in[cell];
}

void sweep_plain(const SweepRules& rules, const Sweep& s) {
  const Tag d;
  const std::size_t n = hn::Lanes(d);
  const int thinnest = rules.thicknesses.front();
  // The levels of a group must not depend on each other, so very thin layers make it smaller.
  const int group = thinnest >= level_group ? level_group : thinnest >= 2 ? 2 : 1;
  const std::span<const int> reaches = rules.reaches;
  const std::size_t mask = rules.ring_mask;
  double* const ring = s.ring;
  std::array<Lanes, level_group> sources{};
  for (Lanes& source : sources) forbid_lanes(source.data());

  for (int level = 0; level < s.level_count; level += group) {
    std::array<const double*, level_group> costs{};
    for (int r = 0; r < level_group; ++r) {
      if (r < group) {
        double* totals = ring + ((s.position + level + r) & mask) * block_lanes;
        take(rules, s, level + r, 0, totals, sources[r]);
        forbid_lanes(totals);
      }
      costs[r] = s.costs + (level + std::min(r, group - 1)) * rules.row_size + (row_padding - r);
    }
    const std::size_t position = s.position + level;
    for (std::size_t lane = 0; lane < block_lanes; lane += 2 * n) {
      const auto a0 = hn::Load(d, &sources[0][lane]);
      const auto a1 = hn::Load(d, &sources[1][lane]);
      const auto a2 = hn::Load(d, &sources[2][lane]);
      const auto a3 = hn::Load(d, &sources[3][lane]);
      const auto b0 = hn::Load(d, &sources[0][lane + n]);
      const auto b1 = hn::Load(d, &sources[1][lane + n]);
      const auto b2 = hn::Load(d, &sources[2][lane + n]);
      const auto b3 = hn::Load(d, &sources[3][lane + n]);
      for (const int reach : reaches) {
        const auto c0 = hn::Set(d, costs[0][reach - thinnest]);
        const auto c1 = hn::Set(d, costs[1][reach - thinnest]);
        const auto c2 = hn::Set(d, costs[2][reach - thinnest]);
        const auto c3 = hn::Set(d, costs[3][reach - thinnest]);
        const auto a = hn::Min(hn::Min(hn::Add(a0, c0), hn::Add(a1, c1)),
                               hn::Min(hn::Add(a2, c2), hn::Add(a3, c3)));
        const auto b = hn::Min(hn::Min(hn::Add(b0, c0), hn::Add(b1, c1)),
                               hn::Min(hn::Add(b2, c2), hn::Add(b3, c3)));
        double* target = ring + ((position + reach) & mask) * block_lanes + lane;
        hn::StoreU(hn::Min(a, hn::LoadU(d, target)), d, target);
        hn::StoreU(hn::Min(b, hn::LoadU(d, target + n)), d, target + n);
      }
    }
  }
}

/// Calls `use(k, a, b)` for each thickness k in turn, where min(a, b) is the least of `sources` in
/// `window_of(k)`. It spoils `sources`. The minimum over a sliding window is that of its front,
/// kept as minima to the front's end, and of its back, kept as one.
template <class WindowOf, class Use>
HWY_INLINE void slide(int count, Lanes* sources, const WindowOf& window_of, const Use& use) {
  Lanes back{};
  int front_end = 0;
  int back_end = 0;
  for (int k = 0; k < count; ++k) {
    const auto [first, last] = window_of(k);
    if (first >= front_end) {
      for (int i = last; i > first; --i)
        min_lanes(sources[i - 1].data(), sources[i].data(), sources[i - 1].data());
      front_end = back_end = last + 1;
      forbid_lanes(back.data());
    }
    for (; back_end <= last; ++back_end)
      min_lanes(back.data(), sources[back_end].data(), back.data());
    use(k, sources[first].data(), back.data());
  }
}

/// A state's ring. A slice that leaves a level arrives one turn later, so its totals go just where
/// those that have arrived were taken from.
struct Line {
  double* begin;
  double* end;
  double* here;
};

/// Extends `sources`, one for each thickness, by a slice of each thickness. `spare` has room for as
/// many.
HWY_INLINE void leave(const SweepRules& rules, const Sweep& s, int level, int choice,
                      const Line* lines, Lanes* sources, Lanes* spare) {
  const int count = static_cast<int>(rules.thicknesses.size());
  const double* costs =
      s.costs + (static_cast<std::size_t>(level) * rules.choices + choice) * rules.row_size +
      row_padding;
  const auto steps = [&](int k) { return rules.thicknesses[k] - rules.thicknesses.front(); };
  const auto target = [&](int k) { return lines[choice * count + k].here; };
  if (rules.change_charge == 0) {
    return slide(
        count, sources, [&](int k) { return rules.windows[k]; },
        [&](int k, const double* a, const double* b) {
          min_lanes(a, b, target(k), costs[steps(k)]);
        });
  }

  // On either side of a thickness the charge is linear, so it can be split between the two layers.
  const auto tilt = [&](int k) { return rules.change_charge * steps(k); };
  for (int k = 0; k < count; ++k) {
    min_lanes(sources[k].data(), sources[k].data(), spare[k].data(), -tilt(k));
    min_lanes(sources[k].data(), sources[k].data(), sources[k].data(), tilt(k));
  }
  slide(
      count, spare, [&](int k) { return std::pair(rules.windows[k].first, k); },
      [&](int k, const double* a, const double* b) { min_lanes(a, b, target(k), tilt(k)); });
  slide(
      count, sources, [&](int k) { return std::pair(k, rules.windows[k].second); },
      [&](int k, const double* a, const double* b) {
        min_lanes(a, b, spare[k].data(), -tilt(k));
        min_lanes(spare[k].data(), target(k), target(k), costs[steps(k)]);
      });
}

/// For each thickness, the least totals of the choices that the choice `above` may follow.
void merge_below(const SweepRules& rules, int above, const std::vector<Lanes>& sources,
                 std::vector<Lanes>& merged) {
  const std::size_t count = merged.size();
  for (Lanes& lanes : merged) forbid_lanes(lanes.data());
  for (int below = 0; below < rules.choices; ++below) {
    if (rules.follows[below * rules.choices + above] == 0) continue;
    for (std::size_t k = 0; k < count; ++k)
      min_lanes(merged[k].data(), sources[below * count + k].data(), merged[k].data());
  }
}

void sweep_coherent(const SweepRules& rules, const Sweep& s) {
  const std::size_t count = rules.thicknesses.size();
  std::vector<Lanes> sources(rules.states);
  std::vector<Lanes> merged(count);
  std::vector<Lanes> spare(count);
  std::vector<Line> lines;
  for (double* begin = s.ring; std::ssize(lines) < rules.states; begin = lines.back().end) {
    const std::size_t thickness = rules.thicknesses[lines.size() % count];
    lines.push_back({begin, begin + thickness * block_lanes,
                     begin + (s.position + thickness - 1) % thickness * block_lanes});
  }
  for (int level = 0; level < s.level_count; ++level) {
    Lanes least{};
    forbid_lanes(least.data());
    for (int state = 0; state < rules.states; ++state) {
      Line& line = lines[state];
      line.here = line.here + block_lanes == line.end ? line.begin : line.here + block_lanes;
      // There are more rings than the processor can follow by itself.
      const double* next =
          line.here + block_lanes == line.end ? line.begin : line.here + block_lanes;
      for (int lane = 0; lane < block_lanes; lane += 8) __builtin_prefetch(next + lane, 1, 2);
      take(rules, s, level, state, line.here, sources[state]);
      min_lanes(least.data(), line.here, least.data());
    }
    if (s.least != nullptr) copy_lanes(least.data(), s.least + std::ptrdiff_t{level} * block_lanes);
    if (rules.choices == 1) {
      leave(rules, s, level, 0, lines.data(), sources.data(), spare.data());
      continue;
    }
    for (int above = 0; above < rules.choices; ++above) {
      merge_below(rules, above, sources, merged);
      leave(rules, s, level, above, lines.data(), merged.data(), spare.data());
    }
  }
}

}  // namespace slicegraph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slicegraph {

HWY_EXPORT(sweep_plain);
HWY_EXPORT(sweep_coherent);

void sweep(const SweepRules& rules, const Sweep& stretch) {
  if (rules.windows.empty()) {
    HWY_DYNAMIC_DISPATCH(sweep_plain)(rules, stretch);
  } else {
    HWY_DYNAMIC_DISPATCH(sweep_coherent)(rules, stretch);
  }
}

}  // namespace slicegraph
#endif
