// The traceback of the dynamic program for every count, by checkpoints and recomputation. It serves
// every graph; `search_paths` is quicker for some.
#include "solve/optimal/trace_paths.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>

#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The lower end of a path that is being traced.
struct Cursor {
  int layers_left;
  int position;
  int state;
  double total;  ///< Of the layers left. It is kept up only where there is one state.
  SlicePath* path;
};

/// A stretch of one block, swept again with all of its totals kept.
class Replay {
 public:
  explicit Replay(const CountBlocks& blocks) : blocks_(blocks), rules_(blocks.rules()) {
    for (int k = 0; k < std::ssize(rules_.thicknesses); ++k)
      first_at_least_.resize(rules_.thicknesses[k] + 1, k);
  }

  /// Moves the cursors, sorted by position, down to the block's edge.
  void trace(int block, std::span<Cursor* const> cursors) {
    block_ = block;
    first_ = cursors.front()->position;
    for (const Cursor* cursor : cursors) {
      const int layers = cursor->layers_left - block * block_lanes;
      first_ = std::min(first_, cursor->position - layers * rules_.thicknesses.back());
    }
    first_ = std::max(first_, blocks_.begin(block)) / level_group * level_group;
    const int count =
        (cursors.back()->position - first_ + level_group - 1) / level_group * level_group;

    blocks_.tabulate(first_, count, costs_);
    sweep(rules_, {.level_count = count,
                   .costs = costs_.data(),
                   .edge_in = blocks_.edge(block, first_),
                   .ring = blocks_.clear_ring(ring_),
                   .history = history_.reserve(count * blocks_.lanes_per_position())});
    for (Cursor* cursor : cursors) {
      while (cursor->layers_left > block * block_lanes) step_down(*cursor);
    }
  }

 private:
  [[nodiscard]] double total(int layers, int position, int state) const {
    if (position < first_) return forbidden;
    const int lane = layers - 1 - block_ * block_lanes;
    if (lane < 0) return blocks_.edge(block_, position)[state];
    return history_.data()[(position - first_) * blocks_.lanes_per_position() +
                           static_cast<std::size_t>(state) * block_lanes + lane];
  }

  /// The index of a candidate with the `least` total, and among those the one nearest to `even`.
  [[nodiscard]] int choose(double least, double even) const {
    const double most = with_rounding(least);
    const auto count = static_cast<int>(rules_.thicknesses.size());
    int best = -1;
    double unevenness = forbidden;
    for (int i = 0; i < std::ssize(candidates_); ++i) {
      if (candidates_[i] > most) continue;
      const double own = std::abs(rules_.thicknesses[i < count ? i : i % count] - even);
      if (own < unevenness) std::tie(best, unevenness) = std::pair(i, own);
    }
    return best;
  }

  /// Where there is only one state, the cursor's own total is the least. So it tries thicknesses
  /// outwards from the even one, and takes the first that gives that total.
  void take_plain_layer(Cursor& cursor) const {
    const std::span<const int> thicknesses = rules_.thicknesses;
    const int lane = cursor.layers_left - 2 - block_ * block_lanes;
    const double* const totals = lane < 0 ? blocks_.edge(block_, first_) : history_.data() + lane;
    const std::ptrdiff_t stride = lane < 0 ? 1 : block_lanes;
    const double most = with_rounding(cursor.total);
    const double even = even_thickness(cursor);
    const auto count = static_cast<int>(thicknesses.size());
    int thicker = first_at_least_[std::clamp(static_cast<int>(even), 0, thicknesses.back())];
    if (thicknesses[thicker] < even) ++thicker;
    for (int thinner = thicker - 1; thinner >= 0 || thicker < count;) {
      const bool thinner_is_nearer =
          thicker == count ||
          (thinner >= 0 && even - thicknesses[thinner] <= thicknesses[thicker] - even);
      const int thickness = thicknesses[thinner_is_nearer ? thinner-- : thicker++];
      const std::ptrdiff_t start = cursor.position - first_ - thickness;
      if (start < 0) continue;
      const double* const costs = costs_.data() + start * rules_.row_size + row_padding;
      if (totals[start * stride] + costs[thickness - thicknesses.front()] > most) continue;
      cursor.total = totals[start * stride];
      cursor.position -= thickness;
      return;
    }
    throw std::logic_error("no layer gives the total that the solver found");
  }

  [[nodiscard]] double even_thickness(const Cursor& cursor) const {
    const int height = cursor.position - blocks_.position(blocks_.graph().last_start());
    return static_cast<double>(height) / std::max(1, cursor.layers_left);
  }

  void step_down(Cursor& cursor) {
    const auto count = static_cast<int>(rules_.thicknesses.size());
    const int choice = cursor.state / count;
    if (rules_.windows.empty()) {
      take_plain_layer(cursor);
      --cursor.layers_left;
    } else {
      // The state tells this layer; what remains to be found is the state below it.
      const auto [first, last] = rules_.windows[cursor.state % count];
      const int thickness = rules_.thicknesses[cursor.state % count];
      cursor.position -= thickness;
      --cursor.layers_left;
      candidates_.assign(rules_.states, forbidden);
      for (int below = 0; below < rules_.choices; ++below) {
        if (rules_.follows[below * rules_.choices + choice] == 0) continue;
        for (int state = below * count + first; state <= below * count + last; ++state) {
          candidates_[state] =
              total(cursor.layers_left, cursor.position, state) +
              rules_.change_charge * std::abs(rules_.thicknesses[state % count] - thickness);
        }
      }
      cursor.state = choose(std::ranges::min(candidates_), even_thickness(cursor));
    }
    cursor.path->levels.push_back(cursor.position + blocks_.graph().first_start());
    cursor.path->choices.push_back(choice);
  }

  const CountBlocks& blocks_;
  const SweepRules& rules_;
  int block_ = 0;
  int first_ = 0;
  AlignedDoubles costs_;
  AlignedDoubles ring_;
  AlignedDoubles history_;
  std::vector<double> candidates_;
  std::vector<int> first_at_least_;  ///< For each number of steps, the index of that thickness.
};

/// Runs of cursors that are near enough to each other to share a replay.
std::vector<std::span<Cursor* const>> group_by_position(std::vector<Cursor*>& cursors, int span) {
  std::ranges::sort(cursors, {}, &Cursor::position);
  std::vector<std::span<Cursor* const>> groups;
  for (auto first = cursors.begin(); first != cursors.end();) {
    const auto last = std::find_if(first, cursors.end(), [&](const Cursor* cursor) {
      return cursor->position > (*first)->position + span;
    });
    groups.emplace_back(first, last);
    first = last;
  }
  return groups;
}

}  // namespace

std::vector<SlicePath> trace_paths(const CountBlocks& blocks, const std::vector<Ending>& endings) {
  const Limits& limits = blocks.graph().limits();
  std::vector<SlicePath> paths(endings.size());
  std::vector<Cursor> cursors;
  for (std::size_t i = 0; i < endings.size(); ++i) {
    const Ending& ending = endings[i];
    paths[i].levels.reserve(ending.free_layers + 2);
    paths[i].choices.reserve(ending.free_layers + 1);
    paths[i].levels.push_back(ending.level);
    cursors.push_back(
        {ending.free_layers, blocks.position(ending.level), ending.state, ending.total, &paths[i]});
  }

  std::vector<PerWorker<Replay>> replays;
  for (std::size_t i = 0; i < worker_count(); ++i) replays.push_back({Replay(blocks)});
  for (int block = blocks.block_count() - 1; block >= 0; --block) {
    std::vector<Cursor*> inside;
    for (Cursor& cursor : cursors) {
      if (cursor.layers_left > block * block_lanes) inside.push_back(&cursor);
    }
    const auto groups = group_by_position(inside, block_lanes * limits.thickest());
    parallel_for_workers(groups.size(), [&](std::size_t group, std::size_t worker) {
      replays[worker].trace(block, groups[group]);
    });
  }

  for (const Cursor& cursor : cursors) {
    if (limits.first_layer > 0) {
      cursor.path->levels.push_back(0);
      cursor.path->choices.push_back(cursor.state / static_cast<int>(limits.thicknesses.size()));
    }
    std::ranges::reverse(cursor.path->levels);
    std::ranges::reverse(cursor.path->choices);
  }
  return paths;
}

}  // namespace slicegraph
