#pragma once
#include <cstdint>
#include <vector>

#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// Backward reachability: the states from which the top can still be reached. With it a greedy rule
/// never walks into a dead end, and pins can be tried one by one.
class Completions {
 public:
  /// @pre The graph has one choice.
  explicit Completions(SliceGraph graph);

  [[nodiscard]] const SliceGraph& graph() const { return graph_; }
  [[nodiscard]] bool has_plan() const;

  /// Sets `errors` to the graph's row at `start`, with the slices forbidden that lead nowhere or
  /// that cannot follow a layer of `below` steps. 0 stands for the bed or a fixed first layer.
  void viable(int start, int below, std::span<double> errors) const;

  /// Adds a pin if a plan remains, and says whether it did.
  bool try_pin(const Pin& pin);

 private:
  [[nodiscard]] bool may_end(int level, int thickness) const;
  /// Recomputes one level from those above it, and says whether it changed.
  bool update(int level);
  /// Recomputes what a pin that has come or gone at `level` affects. False if no plan gets there.
  bool update_below(int level);

  SliceGraph graph_;
  std::size_t stride_;
  /// For each level, and each thickness if there is a max_change: whether a layer may end there.
  std::vector<std::uint8_t> open_;
  std::vector<double> row_;
};

}  // namespace slicegraph
