#include "solve/optimal/count_blocks.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>
#include <numeric>

#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr std::align_val_t cache_line{64};
/// A chunk's costs should stay in the second-level cache while each block sweeps them.
constexpr std::size_t costs_per_chunk = 1 << 16;

std::int64_t round_up_to_group(std::int64_t count) {
  return (count + level_group - 1) / level_group * level_group;
}

}  // namespace

void AlignedDoubles::Free::operator()(double* values) const { operator delete(values, cache_line); }

double* AlignedDoubles::reserve(std::size_t count) {
  if (count > capacity_) {
    values_.reset();
    values_.reset(static_cast<double*>(operator new(count * sizeof(double), cache_line)));
    capacity_ = count;
  }
  return data();
}

CountBlocks::CountBlocks(SliceGraph graph, std::optional<Kept> wanted) : graph_(std::move(graph)) {
  const Limits& limits = graph_.limits();
  const std::vector<int>& thicknesses = limits.thicknesses;
  const bool has_states = graph_.is_coherent() || graph_.change_charge() > 0;
  for (const int thickness : thicknesses) {
    const int from = reaches_.empty() ? thickness : std::max(thickness, reaches_.back() + 1);
    for (int reach = from; reach < thickness + level_group; ++reach) reaches_.push_back(reach);
    if (!has_states) continue;
    const auto first = std::ranges::lower_bound(thicknesses, thickness - graph_.max_change());
    const auto last = std::ranges::upper_bound(thicknesses, thickness + graph_.max_change()) - 1;
    windows_.emplace_back(first - thicknesses.begin(), last - thicknesses.begin());
  }
  const int choices = graph_.choice_count();
  for (int pair = 0; pair < choices * choices; ++pair) {
    follows_.push_back(graph_.may_follow(pair / choices, pair % choices) ? 1 : 0);
  }
  rules_ = {thicknesses,
            reaches_,
            choices,
            has_states ? choices * static_cast<int>(thicknesses.size()) : 1,
            windows_,
            follows_,
            static_cast<std::size_t>(graph_.width() + 2 * row_padding),
            std::bit_ceil(static_cast<std::size_t>(limits.thickest()) + level_group) - 1,
            graph_.change_charge()};

  const std::int64_t block_height = std::int64_t{block_lanes} * limits.thinnest();
  const int starts = std::max(0, position(graph_.top()));
  block_count_ = static_cast<int>((starts + block_height - 1) / block_height);
  chunk_size_ = static_cast<int>(
      round_up_to_group(std::clamp<std::int64_t>(costs_per_chunk / costs_per_position(), 64, 512)));
  for (int block = 0; block < block_count_; ++block) {
    edge_offsets_.push_back(edge_offsets_.back() + edge_index(block, end(block)));
    least_offsets_.push_back(least_offsets_.back() +
                             static_cast<std::size_t>(end(block) - begin(block)) * block_lanes);
  }
  // Branch and bound backtracks too much if it takes many layers to change thickness.
  constexpr int most_layers_across = 8;
  const bool pays = most_layers_across * graph_.max_change() >= graph_.width() &&
                    bytes_needed(Kept::least_totals) < bytes_needed(Kept::edges);
  if (may_keep_least_totals()) kept_ = wanted.value_or(pays ? Kept::least_totals : Kept::edges);
  require_memory(limits, bytes_needed(kept_), "the solver");
  if (block_count_ == 0) return;

  edges_.reserve(kept_ == Kept::edges ? edge_offsets_.back() : edge_offsets_[1]);
  if (kept_ == Kept::least_totals) {
    least_.reserve(least_offsets_.back());
    tabulate(0, end(block_count_ - 1), costs_);
  }
  // Every thickness may follow the bed, or a fixed first layer.
  open_edge(0);
  const int per_choice = rules_.states / choices;
  for (int choice = 0; choice < choices; ++choice) {
    const double first = graph_.first_total(choice);
    for (int start = 0; start <= position(graph_.last_start()); ++start) {
      for (int k = 0; k < per_choice; ++k)
        edge(0, start)[choice * per_choice + k] = first + graph_.first_charge(thicknesses[k]);
    }
  }
}

int CountBlocks::begin(int block) const { return block * block_lanes * graph_.limits().thinnest(); }

int CountBlocks::end(int block) const {
  const std::int64_t reached = position(graph_.last_start()) +
                               std::int64_t{block + 1} * block_lanes * graph_.limits().thickest();
  return static_cast<int>(
      round_up_to_group(std::min<std::int64_t>(reached, position(graph_.last_end())) + 1));
}

std::size_t CountBlocks::ring_size() const {
  if (rules_.windows.empty()) return (rules_.ring_mask + 1) * block_lanes;
  return std::accumulate(rules_.thicknesses.begin(), rules_.thicknesses.end(), std::size_t{0}) *
         rules_.choices * block_lanes;
}

bool CountBlocks::may_keep_least_totals() const {
  return !rules_.windows.empty() && rules_.choices == 1 && rules_.change_charge == 0;
}

double CountBlocks::bytes_needed(Kept kept) const {
  const Limits& limits = graph_.limits();
  const double height = position(graph_.last_end());
  const double blocks_at_once =
      2 + (height / limits.thinnest() - height / limits.thickest()) / block_lanes;
  const auto costs = static_cast<double>(costs_per_position());
  const auto lanes = static_cast<double>(lanes_per_position());
  const auto ring = static_cast<double>(ring_size());
  if (kept == Kept::least_totals) {
    const double passing_edges = 2.0 * chunk_size_ * rules_.states;
    return sizeof(double) * (static_cast<double>(least_offsets_.back()) + height * costs +
                             blocks_at_once * (2 * ring + passing_edges));
  }
  const double solving = blocks_at_once * (2 * ring + chunk_size_ * costs);
  const double tracing =
      ring + std::min(height, 2.0 * block_lanes * limits.thickest()) * (lanes + costs);
  return sizeof(double) * (static_cast<double>(edge_offsets_.back()) + std::max(solving, tracing));
}

void CountBlocks::open_edge(int block) const {
  std::fill(edge(block, edge_begin(block)), edge(block, end(block)), forbidden);
}

void CountBlocks::tabulate(int first, int count, AlignedDoubles& costs) const {
  constexpr std::size_t positions_per_piece = 128;
  double* const table = costs.reserve(count * costs_per_position());
  const std::size_t width = graph_.width();
  parallel_pieces(count, positions_per_piece, [&](std::size_t from, std::size_t to) {
    double* row = table + from * costs_per_position();
    for (std::size_t i = from; i < to; ++i) {
      for (int choice = 0; choice < rules_.choices; ++choice, row += rules_.row_size) {
        std::fill_n(row, row_padding, forbidden);
        graph_.totals(graph_.first_start() + first + static_cast<int>(i),
                      {row + row_padding, width}, choice);
        std::fill_n(row + row_padding + width, row_padding, forbidden);
      }
    }
  });
}

double* CountBlocks::clear_ring(AlignedDoubles& room) const {
  // A sweep reads one double before the ring, which must itself start on a cache line.
  constexpr std::size_t lead = static_cast<std::size_t>(cache_line) / sizeof(double);
  std::fill_n(room.reserve(lead + ring_size()), lead + ring_size(), forbidden);
  return room.data() + lead;
}

}  // namespace slicegraph
