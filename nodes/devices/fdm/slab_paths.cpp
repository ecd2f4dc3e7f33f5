#include "fdm/slab_paths.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace slicegraph {

SlabPaths::Table::Table(int first, int end, int thicknesses)
    : first_level(first),
      width(thicknesses),
      values(static_cast<std::size_t>(std::max(0, end - first)) * thicknesses, forbidden) {}

std::span<double> SlabPaths::Table::operator[](int level) {
  return {values.data() + static_cast<std::ptrdiff_t>(level - first_level) * width,
          static_cast<std::size_t>(width)};
}

SlabPaths::SlabPaths(SliceGraph graph, const SlabClock& time)
    : graph_(std::move(graph)),
      thinnest_(graph_.limits().thinnest()),
      width_(graph_.width()),
      thickest_slab_(time.thickest_slab()),
      entries_(width_) {
  const int base = graph_.first_start();
  const int top = graph_.top();
  const int slab_kinds = std::max(0, thickest_slab_ - 2 * thinnest_ + 1);
  require_memory(graph_.limits(), (top - base) * (4.5 * width_ + slab_kinds) * sizeof(double),
                 "the solver");
  errors_ = whole_ = skin_ = Table(base, top, width_);
  core_ = Table(base, top, slab_kinds);
  closed_ = Table(base, top + graph_.limits().thickest(), width_);
  slab_heights_.resize(closed_.values.size());
  open_ = Table(0, thickest_slab_ + 1, width_);
  const int stride = (width_ + most_skin_thicknesses - 1) / most_skin_thicknesses;
  for (int i = 0; i < width_; ++i) {
    // Equal layers that just fill a slab are the most useful ones.
    const int thickness = thinnest_ + i;
    const bool fills =
        thickness <= thickest_slab_ && thickness == thickest_slab_ / (thickest_slab_ / thickness);
    if (i % stride == 0 || fills) skin_indices_.push_back(i);
  }
  std::vector<bool> is_reached(thickest_slab_ + graph_.limits().thickest() + 1);
  for (int height = 0; height <= thickest_slab_; ++height) {
    if (height > 0 && !is_reached[height]) continue;
    cuts_.push_back(height);
    for (const int i : skin_indices_) is_reached[height + thinnest_ + i] = true;
  }
  constexpr std::size_t levels_per_piece = 256;
  parallel_pieces(std::max(0, top - base), levels_per_piece, [&](std::size_t from, std::size_t to) {
    for (int start = base + static_cast<int>(from); start < base + static_cast<int>(to); ++start) {
      graph_.totals(start, errors_[start]);
      time.slices()->row(start, thinnest_, whole_[start]);
      if (start <= 0) continue;
      time.skin()->row(start, thinnest_, skin_[start]);
      time.core()->row(start, 2 * thinnest_, core_[start]);
    }
  });
}

double SlabPaths::time_price(int start) const {
  return start < prices_.split ? prices_.other : prices_.other_above;
}

std::pair<double, int> SlabPaths::best_below(std::span<const double> below, int index) const {
  std::pair<double, int> best(forbidden, index);
  const int last = std::min(static_cast<int>(below.size()) - 1, index + graph_.max_change());
  for (int other = std::max(0, index - graph_.max_change()); other <= last; ++other) {
    const double total = below[other] + charge_ * std::abs(other - index);
    if (total < best.first) best = {total, other};
  }
  return best;
}

std::pair<double, int> SlabPaths::best_in_slab(int height, int index) {
  const std::span below = open_[height];
  const int change = graph_.max_change();
  std::pair<double, int> best(forbidden, index);
  for (const int other : skin_indices_) {
    if (other > index + change || thinnest_ + other > height) break;
    const double total = below[other] + charge_ * std::abs(other - index);
    if (other >= index - change && total < best.first) best = {total, other};
  }
  return best;
}

void SlabPaths::fill_entries(int start) {
  if (start <= graph_.last_start()) {
    for (int i = 0; i < width_; ++i)
      entries_[i] =
          start == graph_.last_start() ? prices_.error * graph_.first_charge(thinnest_ + i) : 0;
    return;
  }
  const int radius = std::min(graph_.max_change(), width_ - 1);
  padded_.resize(2 * width_ + 3 * radius, forbidden);
  double* const arrived = padded_.data() + radius;
  std::ranges::copy(closed_[start], arrived);
  std::copy_n(spread(arrived, arrived + width_ + radius, width_, radius, charge_), width_,
              entries_.begin());
}

void SlabPaths::divide_slabs(int start) {
  // Every slab writes the same entries of `open_`, so the others stay forbidden.
  for (const int height : cuts_) {
    const bool is_in_part = start + height < graph_.top();
    for (const int i : skin_indices_) {
      if (height + thinnest_ + i > thickest_slab_) break;
      double& total = open_[height + thinnest_ + i][i];
      total = forbidden;
      if (!is_in_part) continue;
      total = (height == 0 ? entries_[i] : best_in_slab(height, i).first) +
              prices_.error * errors_[start + height][i] +
              time_price(start) * skin_[start + height][i];
    }
  }
}

void SlabPaths::relax_from(int start) {
  const auto offer = [&](int end, int index, double total, int slab_height) {
    double& known = closed_[end][index];
    if (total >= known) return;
    known = total;
    slab_heights_[&known - closed_.values.data()] = slab_height;
  };
  fill_entries(start);
  if (std::ranges::min(entries_) == forbidden) return;
  for (int i = 0; i < width_; ++i) {
    offer(start + thinnest_ + i, i,
          entries_[i] + prices_.error * errors_[start][i] + time_price(start) * whole_[start][i],
          0);
  }
  if (start <= 0) return;
  divide_slabs(start);
  for (const int height : cuts_) {
    if (height < 2 * thinnest_ || start + height > graph_.last_end()) continue;
    const double core = time_price(start) * core_[start][height - 2 * thinnest_];
    for (const int i : skin_indices_) {
      if (2 * thinnest_ + i > height) break;
      offer(start + height, i, open_[height][i] + core, height);
    }
  }
}

SlabPaths::Arrival SlabPaths::trace_slab(Arrival end, std::vector<int>& levels) {
  const int height = slab_heights_[&closed_[end.level][end.index] - closed_.values.data()];
  const int start = end.level - (height > 0 ? height : thinnest_ + end.index);
  if (height > 0) {
    fill_entries(start);
    divide_slabs(start);
  }
  for (Arrival at = end;;) {
    levels.push_back(at.level -= thinnest_ + at.index);
    if (at.level == start) return {start, best_below(closed_[start], at.index).second};
    at.index = best_in_slab(at.level - start, at.index).second;
  }
}

std::optional<std::vector<int>> SlabPaths::cheapest(const Prices& prices) {
  if (graph_.last_start() >= graph_.top()) return std::vector{0, graph_.last_start()};
  prices_ = prices;
  charge_ = prices.error * graph_.change_charge();
  std::ranges::fill(closed_.values, forbidden);
  for (int start = graph_.first_start(); start < graph_.top(); ++start) relax_from(start);

  Arrival at;
  double least = forbidden;
  for (int end = graph_.top(); end <= graph_.last_end(); ++end) {
    for (int i = 0; i < width_; ++i) {
      if (closed_[end][i] < least)
        std::tie(least, at) = std::pair(closed_[end][i], Arrival{end, i});
    }
  }
  if (least == forbidden) return std::nullopt;
  std::vector<int> levels{at.level};
  while (at.level > graph_.last_start()) at = trace_slab(at, levels);
  if (graph_.limits().first_layer > 0) levels.push_back(0);
  std::ranges::reverse(levels);
  return levels;
}

}  // namespace slicegraph
