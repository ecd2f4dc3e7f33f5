#pragma once
#include <optional>

#include "geometry/whole_numbers.hpp"
#include "metric/surface_profile.hpp"

namespace slicegraph {

/// A density as straight pieces over n_z. They are halved wherever it bends or jumps.
struct DensityCurve {
  std::vector<whole::CurvePiece> pieces;
  double unit = 0;  ///< The density for which a value of 1 stands.
};

/// Nothing if the density depends on more than n_z, is no valid error for some n_z, or is too
/// jagged or of too wide a range for such pieces.
[[nodiscard]] std::optional<DensityCurve> curve_of(const Density& density);

[[nodiscard]] inline int weighted_value(const whole::CurvePiece* pieces, int nz, int weight) {
  const int place = nz + whole::one;
  int bits = whole::piece_bits;
  whole::CurvePiece piece = pieces[place >> bits];
  while (piece.halves != 0) piece = pieces[piece.halves + (place >> --bits & 1)];
  return whole::weighted_on(piece, bits, place, weight);
}

}  // namespace slicegraph
