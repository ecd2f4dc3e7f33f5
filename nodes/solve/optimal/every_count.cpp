#include "solve/optimal/every_count.hpp"

#include <algorithm>
#include <map>

#include "solve/graph/explain.hpp"
#include "solve/optimal/search_paths.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Sweeps all blocks. A block's chunk needs the same chunk of the block before, and its own chunk
/// below. So in wave w, block j sweeps chunk w - j, and all blocks do so at the same time.
class Wavefront {
 public:
  explicit Wavefront(CountBlocks& blocks)
      : blocks_(blocks),
        rooms_(blocks.block_count()),
        endings_(static_cast<std::size_t>(blocks.block_count()) * block_lanes) {}

  /// The best ending for each number of free layers from 1.
  std::vector<Ending> run(const Progress& progress) {
    const int block_count = blocks_.block_count();
    const int waves = block_count + last_chunk(block_count - 1);
    int lowest = 0;     // The first block that has chunks left.
    int unstarted = 0;  // The first block that has swept none.
    for (int wave = -1; wave < waves; ++wave) {
      progress(static_cast<double>(wave + 1) / (waves + 1));
      while (wave - lowest > last_chunk(lowest)) rooms_[lowest++] = {};
      while (unstarted < block_count && wave - unstarted >= first_chunk(unstarted)) ++unstarted;
      recycle_tables(wave - unstarted);
      // A block's edge is written from the start of the one before it.
      for (int block = std::max(1, lowest);
           !keeps_edges() && block <= std::min(unstarted, block_count - 1); ++block)
        rooms_[block].edge.reserve(2 * edge_size());

      // The lowest block leads, and its costs for the next wave are made during this one.
      const int ahead = std::min(wave + 1 - lowest, last_chunk(block_count - 1));
      AlignedDoubles* table =
          !keeps_edges() || tables_.contains(ahead) ? nullptr : &new_table(ahead);
      parallel_for_workers(1 + unstarted - lowest, [&](std::size_t task, std::size_t /*worker*/) {
        const int block = lowest + static_cast<int>(task) - 1;
        if (task > 0) {
          sweep_chunk(block, wave - block);
        } else if (table != nullptr) {
          blocks_.tabulate(ahead * blocks_.chunk_size(), blocks_.chunk_size(), *table);
        }
      });
    }
    return std::move(endings_);
  }

 private:
  /// What a block needs while it is being swept.
  struct Room {
    AlignedDoubles memory;
    double* ring = nullptr;
    /// Where edges are not kept: the chunk that it reads, and the one that is being written.
    AlignedDoubles edge;
  };

  [[nodiscard]] bool keeps_edges() const { return blocks_.kept() == Kept::edges; }
  [[nodiscard]] std::size_t edge_size() const {
    return static_cast<std::size_t>(blocks_.chunk_size()) * blocks_.rules().states;
  }
  [[nodiscard]] double* edge(int block, int position) const {
    if (keeps_edges() || block == 0) return blocks_.edge(block, position);
    return rooms_[block].edge.data() +
           static_cast<std::size_t>(position % (2 * blocks_.chunk_size())) * blocks_.rules().states;
  }

  [[nodiscard]] int first_chunk(int block) const {
    return blocks_.begin(block) / blocks_.chunk_size();
  }
  [[nodiscard]] int last_chunk(int block) const {
    return (blocks_.end(block) - 1) / blocks_.chunk_size();
  }

  void recycle_tables(int first_needed) {
    while (!tables_.empty() && tables_.begin()->first < first_needed) {
      spare_.push_back(std::move(tables_.begin()->second));
      tables_.erase(tables_.begin());
    }
  }

  AlignedDoubles& new_table(int chunk) {
    AlignedDoubles& table = tables_[chunk];
    if (!spare_.empty()) {
      table = std::move(spare_.back());
      spare_.pop_back();
    }
    return table;
  }

  void sweep_chunk(int block, int chunk) {
    const bool has_next = block + 1 < blocks_.block_count();
    if (chunk == first_chunk(block)) {
      rooms_[block].ring = blocks_.clear_ring(rooms_[block].memory);
      if (has_next && keeps_edges()) blocks_.open_edge(block + 1);
    }
    const int chunk_start = chunk * blocks_.chunk_size();
    if (!keeps_edges()) {
      if (has_next && chunk == last_chunk(block))
        std::fill_n(edge(block + 1, chunk_start), edge_size(), forbidden);
      if (block > 0 && chunk > last_chunk(block - 1))
        std::fill_n(edge(block, chunk_start), edge_size(), forbidden);
    }
    const int first = std::max(chunk_start, blocks_.begin(block));
    const int end = std::min(chunk_start + blocks_.chunk_size(), blocks_.end(block));
    const int first_ending = std::clamp(blocks_.position(blocks_.graph().top()), first, end);

    AlignedDoubles history;
    sweep(blocks_.rules(),
          {.position = static_cast<std::size_t>(first),
           .level_count = end - first,
           .costs = keeps_edges() ? tables_.at(chunk).data() +
                                        (first - chunk_start) * blocks_.costs_per_position()
                                  : blocks_.costs(first),
           .edge_in = edge(block, first),
           .ring = rooms_[block].ring,
           .edge_out = has_next ? edge(block + 1, first) : nullptr,
           .history = history.reserve((end - first_ending) * blocks_.lanes_per_position()),
           .history_from = first_ending - first,
           .least = keeps_edges() ? nullptr : blocks_.least(block, first)});
    note_endings(block, first_ending, end, history.data());
  }

  /// Of equally good endings the lowest is kept, and there the one with the most typical last
  /// layer.
  void note_endings(int block, int first, int end, const double* totals) {
    const SliceGraph& graph = blocks_.graph();
    const auto thicknesses = blocks_.rules().thicknesses;
    for (int position = first; position < end; ++position) {
      const int level = position + graph.first_start();
      for (int state = 0; state < blocks_.rules().states; ++state) {
        for (int layers = block * block_lanes + 1; layers <= (block + 1) * block_lanes; ++layers) {
          const double total = *totals++;
          Ending& best = endings_[layers - 1];
          if (total == forbidden || total > with_rounding(best.total)) continue;
          const auto unevenness = [&](int s) {
            return std::abs(thicknesses[s % thicknesses.size()] * layers -
                            (level - graph.last_start()));
          };
          if (with_rounding(total) < best.total ||
              (level == best.level && unevenness(state) < unevenness(best.state))) {
            best = {layers, level, state, total};
          }
        }
      }
    }
  }

  CountBlocks& blocks_;
  std::vector<Room> rooms_;
  std::map<int, AlignedDoubles> tables_;
  std::vector<AlignedDoubles> spare_;
  std::vector<Ending> endings_;
};

/// For a part that its fixed first layer already covers.
Ending first_layer_alone(const SliceGraph& graph) {
  Ending best{.level = graph.last_start()};
  for (int choice = 0; choice < graph.choice_count(); ++choice) {
    if (graph.first_total(choice) >= best.total) continue;
    best.total = graph.first_total(choice);
    best.state = choice * static_cast<int>(graph.limits().thicknesses.size());
  }
  return best;
}

}  // namespace

EveryCount::EveryCount(const SliceGraph& graph, const Progress& progress, std::optional<Kept> kept)
    : blocks_(graph, kept) {
  endings_ = blocks_.block_count() > 0 ? Wavefront(blocks_).run(progress)
                                       : std::vector{first_layer_alone(graph)};
  std::erase_if(endings_, [](const Ending& ending) { return ending.total == forbidden; });
  if (endings_.empty()) explain_infeasible(graph);
  const int fixed = graph.limits().first_layer > 0 ? 1 : 0;
  for (const Ending& ending : endings_) counts_.push_back(fixed + ending.free_layers);
}

std::vector<double> EveryCount::totals() const {
  std::vector<double> result(endings_.size());
  std::ranges::transform(endings_, result.begin(), &Ending::total);
  return result;
}

std::vector<double> EveryCount::heights() const {
  const Limits& limits = blocks_.graph().limits();
  const std::vector<SlicePath> traced =
      limits.start_below ? paths(counts_) : std::vector<SlicePath>();
  std::vector<double> result(endings_.size());
  for (std::size_t i = 0; i < result.size(); ++i)
    result[i] = limits.height(endings_[i].level - (traced.empty() ? 0 : traced[i].levels.front()));
  return result;
}

std::vector<SlicePath> EveryCount::paths(const std::vector<int>& counts) const {
  std::vector<Ending> chosen;
  chosen.reserve(counts.size());
  for (const int count : counts) {
    chosen.push_back(endings_.at(std::ranges::lower_bound(counts_, count) - counts_.begin()));
  }
  if (blocks_.kept() == Kept::edges) return trace_paths(blocks_, chosen);
  if (auto found = search_paths(blocks_, chosen)) return std::move(*found);
  return EveryCount(blocks_.graph(), no_progress, Kept::edges).paths(counts);
}

}  // namespace slicegraph
