#include "solve/every_count.hpp"

#include <algorithm>
#include <map>

#include "solve/explain.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Sweeps all blocks. A block's chunk needs the same chunk of the block before, and its own chunk
/// below. So in wave w, block j sweeps chunk w - j, and all blocks do so at the same time.
class Wavefront {
 public:
  explicit Wavefront(CountBlocks& blocks)
      : blocks_(blocks),
        rings_(blocks.block_count()),
        endings_(static_cast<std::size_t>(blocks.block_count()) * block_lanes) {}

  /// The best ending for each number of free layers from 1.
  std::vector<Ending> run(const Progress& progress) {
    const int block_count = blocks_.block_count();
    const int waves = block_count + last_chunk(block_count - 1);
    int lowest = 0;     // The first block that has chunks left.
    int unstarted = 0;  // The first block that has swept none.
    for (int wave = -1; wave < waves; ++wave) {
      progress(static_cast<double>(wave + 1) / (waves + 1));
      while (wave - lowest > last_chunk(lowest)) rings_[lowest++] = {};
      while (unstarted < block_count && wave - unstarted >= first_chunk(unstarted)) ++unstarted;
      recycle_tables(wave - unstarted);

      // The lowest block leads, and its costs for the next wave are made during this one.
      const int ahead = std::min(wave + 1 - lowest, last_chunk(block_count - 1));
      AlignedDoubles* table = tables_.contains(ahead) ? nullptr : &new_table(ahead);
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
      blocks_.clear_ring(rings_[block]);
      if (has_next) blocks_.open_edge(block + 1);
    }
    const int chunk_start = chunk * blocks_.chunk_size();
    const int first = std::max(chunk_start, blocks_.begin(block));
    const int end = std::min(chunk_start + blocks_.chunk_size(), blocks_.end(block));
    const int first_ending = std::clamp(blocks_.position(blocks_.graph().top()), first, end);

    AlignedDoubles history;
    sweep(blocks_.rules(),
          {.position = static_cast<std::size_t>(first),
           .level_count = end - first,
           .costs = tables_.at(chunk).data() + (first - chunk_start) * blocks_.costs_per_position(),
           .edge_in = blocks_.edge(block, first),
           .ring = rings_[block].data(),
           .edge_out = has_next ? blocks_.edge(block + 1, first) : nullptr,
           .history = history.reserve((end - first_ending) * blocks_.lanes_per_position()),
           .history_from = first_ending - first});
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
  std::vector<AlignedDoubles> rings_;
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

EveryCount::EveryCount(const SliceGraph& graph, const Progress& progress) : blocks_(graph) {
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

std::vector<SlicePath> EveryCount::paths(const std::vector<int>& counts) const {
  std::vector<Ending> chosen;
  chosen.reserve(counts.size());
  for (const int count : counts) {
    chosen.push_back(endings_.at(std::ranges::lower_bound(counts_, count) - counts_.begin()));
  }
  return trace_paths(blocks_, chosen);
}

}  // namespace slicegraph
