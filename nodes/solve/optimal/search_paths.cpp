// A traceback by branch and bound, for `max_change`. It needs one total for each level and count,
// where `trace_paths` needs one for each thickness at every block's edge, and it recomputes
// nothing. With `trace_paths` alone, `handoff` on man193 with `machine=ultimaker2` takes 4 times as
// long and 3 times the memory.
#include "solve/optimal/search_paths.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <limits>
#include <map>

#include "support/parallel.hpp"

namespace slicegraph {
namespace {

class DepthFirstTraceback {
 public:
  DepthFirstTraceback(const CountBlocks& blocks, const Ending& ending)
      : blocks_(blocks),
        rules_(blocks.rules()),
        ending_(ending),
        noise_((with_rounding(ending.total) - ending.total) / 2) {}

  std::optional<SlicePath> run() {
    constexpr std::size_t most_backtracks = 100;  // For each layer.
    go_down(ending_.free_layers, blocks_.position(ending_.level), ending_.state,
            with_rounding(ending_.total));
    std::size_t failures = 0;
    while (!steps_.empty() && steps_.back().layers > 0) {
      Step& step = steps_.back();
      if (const std::optional<int> state = next_state(step)) {
        go_down(step.layers, step.position, *state, step.budget);
        continue;
      }
      if (++failures > most_backtracks * (ending_.free_layers + 100)) return std::nullopt;
      dead_ends_[{step.layers, step.position, step.state}] = step.budget;
      steps_.pop_back();
    }
    if (steps_.empty()) return std::nullopt;

    SlicePath path;
    if (blocks_.graph().limits().first_layer > 0) path.levels.push_back(0);
    for (; !steps_.empty(); steps_.pop_back())
      path.levels.push_back(steps_.back().position + blocks_.graph().first_start());
    path.levels.push_back(ending_.level);
    path.choices.resize(path.levels.size() - 1);
    return path;
  }

 private:
  /// A layer of the path, and what lies below it.
  struct Step {
    int layers;
    int position;  ///< At which it starts.
    int state;
    double budget;  ///< The most that the layers below may total.
    double even;    ///< Their mean thickness.
    /// The states that remain to be tried below it, outwards from that thickness.
    int thinner;
    int thicker;
  };

  [[nodiscard]] double least_total(int layers, int position) const {
    if (layers == 0) return position < blocks_.end(0) ? *blocks_.edge(0, position) : forbidden;
    const int block = (layers - 1) / block_lanes;
    if (position < blocks_.begin(block) || position >= blocks_.end(block)) return forbidden;
    return blocks_.least(block, position)[(layers - 1) % block_lanes];
  }

  /// Adds the layer with this number, which ends at `end`, unless the budget cannot hold.
  void go_down(int layer, int end, int state, double budget) {
    const std::span<const int> thicknesses = rules_.thicknesses;
    const int start = end - thicknesses[state];
    if (start < 0) return;
    const double cost =
        blocks_.costs(start)[row_padding + thicknesses[state] - thicknesses.front()];
    // The totals were summed upwards, so taking them apart downwards may round the other way.
    budget = budget * (1 + 2 * std::numeric_limits<double>::epsilon()) - cost;
    if (!(least_total(layer - 1, start) <= budget)) return;
    const auto known = dead_ends_.find({layer - 1, start, state});
    if (known != dead_ends_.end() && budget <= known->second + noise_) return;

    const int height = start - blocks_.position(blocks_.graph().last_start());
    const double even = static_cast<double>(height) / std::max(1, layer - 1);
    const auto [first, last] = rules_.windows[state];
    const auto thicker = static_cast<int>(
        std::lower_bound(thicknesses.begin() + first, thicknesses.begin() + last + 1, even) -
        thicknesses.begin());
    steps_.push_back({layer - 1, start, state, budget, even, thicker - 1, thicker});
  }

  [[nodiscard]] std::optional<int> next_state(Step& step) const {
    const auto [first, last] = rules_.windows[step.state];
    if (step.thicker > last)
      return step.thinner < first ? std::nullopt : std::optional(step.thinner--);
    const bool thinner_is_nearer =
        step.thinner >= first && step.even - rules_.thicknesses[step.thinner] <=
                                     rules_.thicknesses[step.thicker] - step.even;
    return thinner_is_nearer ? step.thinner-- : step.thicker++;
  }

  const CountBlocks& blocks_;
  const SweepRules& rules_;
  const Ending& ending_;
  double noise_;  ///< Budgets this close differ only by rounding.
  std::vector<Step> steps_;
  /// By layers, position and state, the budget with which nothing was found below.
  std::map<std::array<int, 3>, double> dead_ends_;
};

}  // namespace

std::optional<std::vector<SlicePath>> search_paths(const CountBlocks& blocks,
                                                   const std::vector<Ending>& endings) {
  if (blocks.block_count() == 0) return trace_paths(blocks, endings);
  std::vector<SlicePath> paths(endings.size());
  std::atomic<bool> has_failed = false;
  parallel_for_workers(endings.size(), [&](std::size_t i, std::size_t /*worker*/) {
    std::optional<SlicePath> path =
        has_failed ? std::nullopt : DepthFirstTraceback(blocks, endings[i]).run();
    if (path) {
      paths[i] = std::move(*path);
    } else {
      has_failed = true;
    }
  });
  return has_failed ? std::nullopt : std::optional(std::move(paths));
}

}  // namespace slicegraph
