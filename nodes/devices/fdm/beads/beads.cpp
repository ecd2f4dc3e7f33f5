#include "beads/beads.hpp"

#include <numbers>
#include <numeric>
#include <span>

#include "beads/floors.hpp"
#include "gcode/timed_heights.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr double thin_filament = 1.75;
constexpr double thick_filament = 2.85;

double section_of(double diameter) { return std::numbers::pi / 4 * diameter * diameter; }

/// Turns moves into beads whose `area` is still the length of filament for each millimetre, and
/// whose `floor` is still the thickness that a comment states.
class Reader {
 public:
  std::vector<Bead> beads;
  std::vector<Bead> others;
  MoveClock clock;
  double filament = 0;
  bool dips = false;

  explicit Reader(const std::string& source) : source_(source) {}

  void add(const GcodeMove& move) {
    add_move(clock, move);
    if (move.is_marked && !std::exchange(is_marked_, true)) {
      beads.clear();  // That was start code.
      others.clear();
      dips = false;
      highest_ = 0;
    }
    dips = dips || move.to.z < highest_ - least_dip;
    if (move.lays) highest_ = std::max({highest_, move.from.z, move.to.z});
    // Filament that was drawn back must return before any leaves the nozzle.
    const double fed = move.filament - drawn_back_;
    drawn_back_ = std::max(0.0, -fed);
    const Bead whole{move.from, move.to};
    if (!move.lays || fed <= 0 || whole.run() < shortest) return;
    filament += fed;
    require_within_reach(move, source_);
    if (move.role == LineRole::not_the_part) {
      if (others.size() < most_beads) others.push_back(whole);
      return;
    }

    const int pieces =
        move.from.z == move.to.z ? 1 : static_cast<int>(std::ceil(whole.run() / sloping_piece));
    if (beads.size() + pieces > most_beads)
      throw BadInput("{}: it lays more than {} beads", source_, most_beads);
    Vec3 from = move.from;
    for (int i = 1; i <= pieces; ++i) {
      const Vec3 to = i == pieces ? move.to : move.from + 1.0 * i / pieces * (move.to - move.from);
      beads.push_back({.from = from,
                       .to = to,
                       .floor = move.stated_thickness,
                       .area = fed / whole.run(),
                       .role = move.role,
                       .continues = !beads.empty() && length(beads.back().to - from) < shortest});
      from = to;
    }
  }

 private:
  static constexpr double shortest = 1e-4;
  static constexpr double least_dip = 1e-3;
  /// A bead's underside is level, so a sloping move is cut into pieces of at most this length.
  static constexpr double sloping_piece = 0.4;
  static constexpr std::size_t most_beads = 40'000'000;

  const std::string& source_;
  double drawn_back_ = 0;
  double highest_ = 0;
  bool is_marked_ = false;
};

/// Over a raft, Cura lays the first layer from too high, and lets it drop. That shows as a step to
/// the second layer that is smaller than the next step, with the same flow.
void drop_onto_raft(std::vector<Bead>& beads) {
  constexpr double thinnest_raft = 0.6;
  std::array<std::span<Bead>, 3> layers;
  auto next = beads.begin();
  for (std::span<Bead>& layer : layers) {
    if (next == beads.end()) return;
    const double z = next->to.z;
    const auto end =
        std::find_if(next, beads.end(), [&](const Bead& bead) { return bead.to.z != z; });
    layer = {std::exchange(next, end), end};
  }
  const auto flow_of = [](std::span<const Bead> layer) {
    double filament = 0;
    double run = 0;
    for (const Bead& bead : layer) {
      filament += bead.area * bead.run();
      run += bead.run();
    }
    return filament / run;
  };
  const double first = layers[0][0].to.z;
  const double second = layers[1][0].to.z;
  const double drop = (layers[2][0].to.z - second) - (second - first);
  if (first < thinnest_raft || drop < 0.01 || drop > first - 0.1 ||
      std::abs(flow_of(layers[1]) / flow_of(layers[2]) - 1) > 0.05)
    return;
  for (Bead& bead : layers[0]) {
    bead.from.z -= drop;
    bead.to.z -= drop;
  }
}

std::vector<Bead> settled(std::vector<Bead> beads, double diameter) {
  std::vector<double> stated;
  stated.reserve(beads.size());
  for (Bead& bead : beads) {
    bead.area *= section_of(diameter);
    stated.push_back(bead.floor);
  }
  find_floors(beads, stated);
  return beads;
}

}  // namespace

double Bead::run() const {
  return std::sqrt((to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y));
}

std::vector<Bead> sample_of(const std::vector<Bead>& beads, std::size_t count) {
  double total = 0;
  for (const Bead& bead : beads) total += bead.run();
  const double step = total / static_cast<double>(count);
  std::vector<Bead> sample;
  // Each lies at another share of its step, so that they cannot fall in with a repeated layer.
  const auto place_of = [&](std::size_t i) {
    const auto index = static_cast<double>(i);
    return step * (index + std::fmod(index * std::numbers::phi, 1.0));
  };
  double passed = 0;
  for (const Bead& bead : beads) {
    const double run = bead.run();
    while (place_of(sample.size()) < passed + run) {
      const double share = (place_of(sample.size()) - passed) / run;
      Bead& piece = sample.emplace_back(bead);
      const Vec3 point = bead.from + share * (bead.to - bead.from);
      const Vec3 half = 1e-3 / run * (bead.to - bead.from);
      piece.from = point - half;
      piece.to = point + half;
      piece.floor = point.z - bead.thickness();
    }
    passed += run;
  }
  return sample;
}

double median_over(const std::vector<Bead>& beads, double (Bead::*value)() const) {
  std::vector<double> values;
  for (const Bead& bead : sample_of(beads, 1001)) values.push_back((bead.*value)());
  std::ranges::sort(values);
  return values.empty() ? 0 : values[values.size() / 2];
}

LaidBeads lay_beads(std::string_view gcode, const std::string& source,
                    std::optional<double> filament_diameter) {
  Reader reader(source);
  const GcodeNotes notes =
      read_moves(gcode, source, [&](const GcodeMove& move) { reader.add(move); });
  if (reader.beads.empty()) throw BadInput("{}: this G-code lays no plastic for a part", source);
  drop_onto_raft(reader.beads);

  if (!filament_diameter) filament_diameter = notes.filament_diameter;
  LaidBeads laid{.others = std::move(reader.others),
                 .filament_diameter = filament_diameter.value_or(thin_filament),
                 .is_diameter_guessed = !filament_diameter,
                 .stated_seconds = notes.seconds,
                 .dips = reader.dips};
  const std::vector<double> times = reader.clock.seconds();
  laid.seconds = std::accumulate(times.begin(), times.end(), 0.0);
  if (laid.is_diameter_guessed) {
    constexpr double narrowest_line = 0.22;
    laid.beads = settled(reader.beads, thin_filament);
    if (median_over(laid.beads, &Bead::width) <
        std::max(narrowest_line, 1.05 * median_over(laid.beads, &Bead::thickness))) {
      laid.filament_diameter = thick_filament;
      laid.beads.clear();
    }
  }
  if (laid.beads.empty()) laid.beads = settled(std::move(reader.beads), laid.filament_diameter);
  laid.plastic = reader.filament * section_of(laid.filament_diameter);
  return laid;
}

}  // namespace slicegraph
