// The subproblem of a Lagrangian relaxation, of a time budget or of the layer count: a shortest
// path, which is solved for many multipliers. Unlike `best_path` it has scalar scores and no back
// pointers, so its table is filled in parallel and relaxed in SIMD. With `best_path`, `handoff` on
// man193 with `machine=ultimaker2 max_time=3h curve=false` takes 2.6 times as long.
#include "solve/optimal/priced_path.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/parallel.hpp"

namespace slicegraph {

double* spread(double* totals, double* spare, int width, int radius, double charge) {
  for (int reach = 0; reach < radius;) {
    const int jump = std::min(reach + 1, radius - reach);
    const double toll = charge * jump;
    for (int i = 0; i < width; ++i)
      spare[i] = std::min(totals[i], std::min(totals[i - jump], totals[i + jump]) + toll);
    std::swap(totals, spare);
    reach += jump;
  }
  return totals;
}

PricedPaths::PricedPaths(SliceGraph graph, CostPtr other)
    : graph_(std::move(graph)),
      other_(std::move(other)),
      base_(graph_.first_start()),
      thinnest_(graph_.limits().thinnest()),
      width_(graph_.width()) {
  const auto size = static_cast<std::size_t>(std::max(0, graph_.top() - base_)) * width_;
  require_memory(graph_.limits(), static_cast<double>(size * sizeof(double)), "the solver");
  table_.reserve(size);
}

std::optional<std::vector<int>> PricedPaths::cheapest(const Prices& prices) {
  if (graph_.last_start() >= graph_.top()) return std::vector{0, graph_.last_start()};
  const double charge = prices.error * graph_.change_charge();
  // One thread sweeps a stretch of levels while the others tabulate the next.
  constexpr int stretch = 2048;
  constexpr int piece = 128;
  const auto below_top = [&](int level) { return std::min(level, graph_.top()); };
  for (int first = base_; first - stretch < graph_.top(); first += stretch) {
    parallel_in_order(1 + stretch / piece, [&](std::size_t task) {
      const int from = first + (static_cast<int>(task) - 1) * piece;
      if (task == 0) return sweep(first - stretch, below_top(first), charge);
      tabulate(from, below_top(from + piece), prices);
    });
  }
  return trace(charge);
}

void PricedPaths::tabulate(int from, int to, const Prices& prices) {
  std::vector<double> others(width_);
  for (int start = from; start < to; ++start) {
    const std::span<double> slices(row(start), width_);
    graph_.totals(start, slices);
    other_->row(start, thinnest_, others);
    const double price = start < prices.split ? prices.other : prices.other_above;
    const bool lies_on_first = start == graph_.last_start() && graph_.change_charge() > 0;
    for (int i = 0; lies_on_first && i < width_; ++i)
      slices[i] += graph_.first_charge(thinnest_ + i);
    for (int i = 0; i < width_; ++i) slices[i] = prices.error * slices[i] + price * others[i];
  }
}

double PricedPaths::arrival(int level, int index) const {
  const int start = level - thinnest_ - index;
  return start >= base_ && start < graph_.top() ? row(start)[index] : forbidden;
}

void PricedPaths::sweep(int from, int to, double charge) {
  const int radius = std::min(graph_.max_change(), width_ - 1);
  const bool follows_any = radius == width_ - 1 && charge == 0;
  std::vector<double> padded(2 * width_ + 3 * radius, forbidden);
  double* const arrived = padded.data() + radius;
  for (int level = std::max(from, graph_.last_start() + 1); level < to; ++level) {
    const int known = std::clamp(level - thinnest_ - base_ + 1, 0, width_);
    for (int i = 0; i < known; ++i) arrived[i] = row(level - thinnest_ - i)[i];
    std::fill(arrived + known, arrived + width_, forbidden);
    double* const slices = row(level);
    if (follows_any) {
      const double least = *std::min_element(arrived, arrived + width_);
      for (int i = 0; i < width_; ++i) slices[i] += least;
    } else {
      const double* least = spread(arrived, arrived + width_ + radius, width_, radius, charge);
      for (int i = 0; i < width_; ++i) slices[i] += least[i];
    }
  }
}

std::optional<std::vector<int>> PricedPaths::trace(double charge) const {
  int level = 0;
  int index = 0;
  double least = forbidden;
  for (int end = graph_.top(); end <= graph_.last_end(); ++end) {
    for (int i = 0; i < width_; ++i) {
      if (arrival(end, i) < least)
        std::tie(least, level, index) = std::tuple(arrival(end, i), end, i);
    }
  }
  if (least == forbidden) return std::nullopt;

  std::vector<int> levels{level};
  while (true) {
    levels.push_back(level -= thinnest_ + index);
    if (level <= graph_.last_start()) break;
    // Of equally cheap layers, the one that is most like the layer above it is taken.
    constexpr double rounding = 1 - 1e-13;
    const int above = index;
    least = forbidden;
    for (int away = 0; away <= graph_.max_change(); ++away) {
      for (const int i : {above - away, above + away}) {
        const double total = i >= 0 && i < width_ ? arrival(level, i) + charge * away : forbidden;
        if (total < least * rounding) std::tie(least, index) = std::pair(total, i);
      }
    }
  }
  if (graph_.limits().first_layer > 0) levels.push_back(0);
  std::ranges::reverse(levels);
  return levels;
}

}  // namespace slicegraph
