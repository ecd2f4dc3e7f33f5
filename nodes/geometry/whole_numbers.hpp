// How a face lies in a pose, in whole numbers, so that every processor finds the same.
// The GPU's kernels include this file too, so it keeps to what C++ and GLSL have in common.
#ifdef __cplusplus
#pragma once
#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace slicegraph::whole {
using std::abs, std::clamp, std::int64_t, std::max, std::min;
#else
#define inline
#endif

const int unit_bits = 30;
const int one = 1 << unit_bits;

/// No part of it is larger than `one`.
struct Triple {
  int x, y, z;
};

/// A pose, and the Z steps in it.
struct View {
  Triple up;
  int step_count;
  /// A point's level is its product with this, plus `start`. One step is 2^step_bits.
  Triple rise;
  int step_bits;
  int64_t start;
  int tick_bits;  ///< Areas are spread over ticks, of which a step has 2^tick_bits.
};

struct StepRange {
  int first, last;
};

/// A density over a range of n_z: a straight line, unless `halves` is the index of two finer ones.
struct CurvePiece {
  int low, high, halves;
};
/// A curve starts with pieces of 2^piece_bits, which run from n_z = -1 to 1.
const int piece_bits = 16;

inline int64_t product(Triple a, Triple b) {
  return int64_t(a.x) * b.x + int64_t(a.y) * b.y + int64_t(a.z) * b.z;
}

/// It errs towards 0, so that a wall has none, and a layer that just holds a tolerance still does.
inline int nz_of(Triple normal, View view) {
  const int64_t cosine = product(normal, view.up);
  const int size = max(int(abs(cosine) >> unit_bits) - 2, 0);
  return cosine < 0 ? -size : size;
}

/// As `Facet::is_level`. Only the sine is fine enough for so small an angle.
inline bool is_level(Triple normal, View view) {
  const int64_t most_sine = 187403;
  const int64_t x = (int64_t(normal.y) * view.up.z - int64_t(normal.z) * view.up.y) >> unit_bits;
  const int64_t y = (int64_t(normal.z) * view.up.x - int64_t(normal.x) * view.up.z) >> unit_bits;
  const int64_t z = (int64_t(normal.x) * view.up.y - int64_t(normal.y) * view.up.x) >> unit_bits;
  return x * x + y * y + z * z <= most_sine * most_sine;
}
/// No face with a smaller |n_z| is level.
const int nearly_level = one - 64;

inline int64_t level_of(Triple point, View view) { return product(point, view.rise) + view.start; }

/// As `Bins::of`, for a face's corners.
inline StepRange steps_of(Triple a, Triple b, Triple c, View view) {
  const int64_t low = min(min(level_of(a, view), level_of(b, view)), level_of(c, view));
  const int64_t high = max(max(level_of(a, view), level_of(b, view)), level_of(c, view));
  const int64_t touch = int64_t(4294967) << (view.step_bits - 32);  // A thousandth of a step.
  const int64_t margin = min(touch, (high - low) >> 1);
  const StepRange steps = {clamp(int((low + margin) >> view.step_bits), 0, view.step_count - 1),
                           clamp(int((high - margin) >> view.step_bits), 0, view.step_count - 1)};
  return steps;
}

/// The weighted density at `place`, which is n_z + 1, on a straight piece that is 2^bits wide.
inline int weighted_on(CurvePiece piece, int bits, int place, int weight) {
  const int64_t rise = (int64_t(piece.high - piece.low) * (place & ((1 << bits) - 1))) >> bits;
  return int(((piece.low + rise) * weight) >> unit_bits);
}

/// The tick that is nearest to a point, from half a step below the bed. Two more fit above it.
inline int tick_of(Triple point, View view) {
  const int half_ticks = int(level_of(point, view) >> (view.step_bits - view.tick_bits - 1));
  return clamp((half_ticks + 1 + (1 << view.tick_bits)) >> 1, 0,
               ((view.step_count + 1) << view.tick_bits) - 3);
}

/// Moves corners that share a tick apart.
inline Triple distinct(Triple ticks) {
  if (ticks.y == ticks.x) ++ticks.y;
  while (ticks.z == ticks.x || ticks.z == ticks.y) ++ticks.z;
  return ticks;
}

/// A face's area below the tick t is the sum of weight * max(0, t - tick)² over its corners. The
/// three weights add up to 0.
struct CornerWeights {
  int64_t first, second;
};

inline int64_t nearest_share(int64_t amount, int64_t parts) {
  return (amount + (abs(parts) >> 1)) / parts;
}

inline CornerWeights corner_weights(int nz, int size, int area_shift, Triple ticks) {
  const int64_t area = (int64_t(abs(nz)) * size) >> area_shift;
  const int64_t rise = ticks.x - ticks.y;
  const CornerWeights weights = {nearest_share(area, rise * (ticks.x - ticks.z)),
                                 nearest_share(area, rise * (ticks.z - ticks.y))};
  return weights;
}

/// What a corner of weight 1 adds to the second differences of the steps' areas: for its own step
/// if `ahead` is 0, and for the next two.
inline int64_t corner_share(int tick, int ahead, View view) {
  const int64_t size = 1 << view.tick_bits;
  const int64_t below = tick & (size - 1);
  const int64_t above = size - below;
  if (ahead == 1) return size * size + 2 * below * above;
  return ahead == 0 ? above * above : below * below;
}

#ifdef __cplusplus
}  // namespace slicegraph::whole
#endif
