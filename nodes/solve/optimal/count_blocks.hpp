#pragma once
#include <optional>
#include <vector>

#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/min_plus.hpp"

namespace slicegraph {

/// Doubles that start on a cache line, and are not initialised.
class AlignedDoubles {
 public:
  /// Makes room for `count`, keeping nothing.
  double* reserve(std::size_t count);
  [[nodiscard]] double* data() const { return values_.get(); }

 private:
  struct Free {
    void operator()(double* values) const;
  };
  std::unique_ptr<double, Free> values_;
  std::size_t capacity_ = 0;
};

/// What the solver keeps of its table, to recover plans by.
enum class Kept {
  /// Checkpoints at the edges between blocks, from which any part of a block can be recomputed.
  edges,
  /// For each level and count the total of the best state, and the cost of each slice. With many
  /// states that is less, and nothing need be computed again.
  least_totals,
};

/// The dynamic program's table of totals by level and layer count, cut into blocks of counts.
///
/// Block j has the counts of free layers from j * block_lanes + 1 on. Positions are levels, counted
/// from the lowest start.
class CountBlocks {
 public:
  /// @throws Infeasible if solving would take more memory than the limits allow.
  /// It keeps `wanted` if the graph allows that; by default, whichever is smaller.
  explicit CountBlocks(SliceGraph graph, std::optional<Kept> wanted = std::nullopt);
  CountBlocks(const CountBlocks&) = delete;
  CountBlocks& operator=(const CountBlocks&) = delete;
  ~CountBlocks() = default;

  [[nodiscard]] const SliceGraph& graph() const { return graph_; }
  [[nodiscard]] const SweepRules& rules() const { return rules_; }
  [[nodiscard]] Kept kept() const { return kept_; }
  [[nodiscard]] int block_count() const { return block_count_; }
  [[nodiscard]] int position(int level) const { return level - graph_.first_start(); }

  /// The positions that a block's counts can reach, in whole groups: from `begin` up to `end`.
  [[nodiscard]] int begin(int block) const;
  [[nodiscard]] int end(int block) const;
  /// How many positions share one table of costs while solving.
  [[nodiscard]] int chunk_size() const { return chunk_size_; }

  /// Forbids all of a block's edge. It must be called before the block before it is swept.
  void open_edge(int block) const;
  /// The totals, by state, of the count just below a block's. Unless edges are kept, only the
  /// first block has them.
  [[nodiscard]] double* edge(int block, int position) const {
    return edges_.data() + edge_offsets_[block] + edge_index(block, position);
  }

  /// The lanes of the least totals at a position within a block's reach, if those are kept.
  [[nodiscard]] double* least(int block, int position) const {
    return least_.data() + least_offsets_[block] +
           static_cast<std::size_t>(position - begin(block)) * block_lanes;
  }
  /// The rows of costs from a position on, if the least totals are kept.
  [[nodiscard]] const double* costs(int position) const {
    return costs_.data() + position * costs_per_position();
  }

  /// Fills `costs` with the rows of `count` positions, as a sweep takes them.
  void tabulate(int first, int count, AlignedDoubles& costs) const;
  [[nodiscard]] std::size_t costs_per_position() const { return rules_.choices * rules_.row_size; }
  [[nodiscard]] std::size_t lanes_per_position() const {
    return static_cast<std::size_t>(rules_.states) * block_lanes;
  }
  /// Makes a ring buffer in `room`, ready for a sweep to start.
  double* clear_ring(AlignedDoubles& room) const;

 private:
  [[nodiscard]] int edge_begin(int block) const { return begin(block > 0 ? block - 1 : 0); }
  [[nodiscard]] std::size_t edge_index(int block, int position) const {
    return static_cast<std::size_t>(position - edge_begin(block)) * rules_.states;
  }
  [[nodiscard]] std::size_t ring_size() const;
  [[nodiscard]] bool may_keep_least_totals() const;
  [[nodiscard]] double bytes_needed(Kept kept) const;

  SliceGraph graph_;
  std::vector<int> reaches_;
  std::vector<std::pair<int, int>> windows_;
  std::vector<char> follows_;
  SweepRules rules_;
  int block_count_ = 0;
  int chunk_size_ = 0;
  AlignedDoubles edges_;
  std::vector<std::size_t> edge_offsets_{0};
  Kept kept_ = Kept::edges;
  AlignedDoubles least_;
  std::vector<std::size_t> least_offsets_{0};
  AlignedDoubles costs_;
};

}  // namespace slicegraph
