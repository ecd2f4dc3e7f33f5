#pragma once
#include <cstddef>
#include <span>
#include <utility>

// The inner loops of the solver for every layer count, in the widest SIMD that the CPU has.
//
// The least error of m layers that end at level z is the least, over thicknesses t, of that of m -
// 1 layers that end at z - t plus the slice's own. A sweep computes this for one block of
// consecutive counts, which are its lanes, level by level. All that it needs of lower counts is the
// last lane of the block before: the edge.
namespace slicegraph {

inline constexpr int block_lanes = 32;
/// A sweep takes this many levels at a time, so each load and store serves as many slices.
inline constexpr int level_group = 4;
/// Each row of costs has this many forbidden entries before it and after it.
inline constexpr int row_padding = level_group - 1;

/// The rules that do not change from level to level.
struct SweepRules {
  std::span<const int> thicknesses;
  /// Every thickness plus every offset within a group of levels, once and ascending.
  std::span<const int> reaches;
  int choices = 1;
  /// With coherence a level has a state for each choice and thickness of the layer that ends there.
  /// Without, it has one, and the next two are empty.
  int states = 1;
  /// For each thickness, the indices of the first and the last that it may follow.
  std::span<const std::pair<int, int>> windows;
  /// [below * choices + above] is not 0 if that choice may lie on that one.
  std::span<const char> follows;
  std::size_t row_size = 0;  ///< With the padding.
  /// Without coherence the ring holds one more level than this, a power of two. With it, each state
  /// has a ring of its own, as long as its thickness.
  std::size_t ring_mask = 0;
  double change_charge = 0;  ///< For each step between a thickness and the one that it follows.
};

/// One stretch of levels. Arrays run by level, then state or choice, then lane or thickness.
struct Sweep {
  std::size_t position = 0;  ///< Of the first level, counted from where the ring was all forbidden.
  int level_count = 0;       ///< A multiple of `level_group`.
  const double* costs = nullptr;
  const double* edge_in = nullptr;
  /// Totals that have arrived at levels still to come. The double before it must be readable.
  double* ring = nullptr;
  double* edge_out = nullptr;  ///< May be null.
  /// Receives all lanes of the levels from `history_from` on. May be null.
  double* history = nullptr;
  int history_from = 0;
  /// With coherence, receives the lanes of each level's least state. May be null.
  double* least = nullptr;
};

void sweep(const SweepRules& rules, const Sweep& stretch);

}  // namespace slicegraph
