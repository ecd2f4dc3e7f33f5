#include "metric/turned/density_curve.hpp"

#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr std::size_t first_pieces = std::size_t{2} << (whole::unit_bits - whole::piece_bits);
constexpr std::size_t most_pieces = 1 << 19;

struct Chord {
  std::int64_t start;  ///< As a whole n_z.
  int bits;
  double low;
  double high;
  int halves = 0;
};

/// It gives up, with more than `most_pieces`, on a density that needs them.
std::vector<Chord> chords_of(const Density& density) {
  const Density::Evaluator evaluate = density.make_evaluator();
  const auto at = [&](std::int64_t whole_nz) {
    // Level faces never count, and many densities are infinite there.
    constexpr double flattest = 1 - 1.5e-8;
    const double nz = std::clamp(static_cast<double>(whole_nz) / whole::one, -flattest, flattest);
    const Facet facet{.normal = {std::sqrt(1 - nz * nz), 0, nz}};
    double value = 0;
    evaluate({&facet, 1}, {&value, 1});
    return value;
  };
  std::vector<Chord> chords;
  double most = 0;
  for (std::int64_t nz = -whole::one; chords.size() < first_pieces; nz += 1 << whole::piece_bits) {
    chords.push_back({nz, whole::piece_bits, chords.empty() ? at(nz) : chords.back().high,
                      at(nz + (1 << whole::piece_bits))});
    most = std::max({most, chords.back().low, chords.back().high});
  }
  for (std::size_t i = 0; i < chords.size() && chords.size() <= most_pieces; ++i) {
    const Chord chord = chords[i];
    if (chord.bits == 0) continue;
    const std::int64_t middle = chord.start + (1 << (chord.bits - 1));
    const double value = at(middle);
    if (std::abs(value - (chord.low + chord.high) / 2) <= 1e-7 * value + most / whole::one)
      continue;
    chords[i].halves = static_cast<int>(chords.size());
    chords.push_back({chord.start, chord.bits - 1, chord.low, value});
    chords.push_back({middle, chord.bits - 1, value, chord.high});
  }
  return chords;
}

/// Whether nearly all its values are 0, or keep five digits beside the largest.
bool keeps_its_digits(const std::vector<Chord>& chords, double most) {
  const auto is_tiny = [&](const Chord& chord) { return chord.low > 0 && chord.low < 1e-4 * most; };
  const auto tiny = std::ranges::count_if(std::span(chords).first(first_pieces), is_tiny);
  return static_cast<std::size_t>(tiny) < first_pieces / 20;
}

}  // namespace

std::optional<DensityCurve> curve_of(const Density& density) {
  if (!density.is_of_nz) return std::nullopt;
  std::vector<Chord> chords;
  try {
    chords = chords_of(density);
  } catch (const BadInput&) {
    return std::nullopt;  // It is the user's fault only if a face has that n_z.
  }
  double most = 0;
  for (const Chord& chord : chords) most = std::max({most, chord.low, chord.high});
  if (chords.size() > most_pieces || !keeps_its_digits(chords, most)) return std::nullopt;
  DensityCurve curve{.unit = most / whole::one};
  const auto whole_of = [&](double value) {
    return most > 0 ? static_cast<int>(value / most * whole::one) : 0;
  };
  for (const Chord& chord : chords)
    curve.pieces.push_back({whole_of(chord.low), whole_of(chord.high), chord.halves});
  return curve;
}

}  // namespace slicegraph
