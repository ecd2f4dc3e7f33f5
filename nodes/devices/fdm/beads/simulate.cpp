#include "beads/simulate.hpp"

#include <numbers>

#include "beads/cast_beads.hpp"
#include "beads/nozzle_contacts.hpp"
#include "beads/weaknesses.hpp"
#include "gcode/nozzle_sweep.hpp"
#include "geometry/facets.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Walls along the axes would meet every pixel at the same place, and so be all too thick or all
/// too thin. The part is therefore sampled turned by this many radians.
constexpr double sampling_turn = 0.137;
/// A line farther than this from the part is not meant to build it.
constexpr double stray_distance = 0.4;
/// The rays reach this far beyond the part.
constexpr double margin = 1.5;

std::string percent(double share) { return show(100 * share, 2) + "%"; }

double volume_of(std::span<const Bead> beads) {
  double sum = 0;
  for (const Bead& bead : beads) sum += bead.area * bead.run();
  return sum;
}

void move(std::vector<Bead>& beads, const Transform& map) {
  for (Bead& bead : beads) {
    bead.from = map(bead.from);
    bead.to = map(bead.to);
    bead.floor += map.shift.z;
  }
}

/// The height of the part's bottom in the file, which a raft or a Z offset moves.
double lift_of(const std::vector<Bead>& beads) {
  const double first = std::ranges::min(beads, {}, [](const Bead& bead) { return bead.to.z; }).to.z;
  std::vector<double> floors;
  for (const Bead& bead : beads) {
    if (bead.to.z == first) floors.push_back(bead.floor);
  }
  std::ranges::sort(floors);
  return floors[floors.size() / 2];
}

void require_same_height(const std::vector<Bead>& beads, const Mesh& part,
                         const std::string& source) {
  const double top = std::ranges::max(beads, {}, [](const Bead& bead) { return bead.to.z; }).to.z;
  const double height = part.bounds().size().z;
  // A slicer leaves out a tip that is thinner than a line.
  const double layer = median_over(beads, &Bead::thickness);
  if (top - height < 0.4 + layer && height - top < std::max(0.6 + layer, 0.05 * height)) return;
  throw BadInput(
      "{}: this G-code builds something {} mm tall, but {} is {} mm tall; give the model that was "
      "sliced, with the same up and scale",
      source, show(top, 4), part.name(), show(height, 4));
}

/// The time goes with the rays, and with how often they meet a bead.
double pixel_for(const std::vector<Bead>& beads, const Box& box, std::optional<double> given) {
  constexpr double finest = 0.01;
  constexpr double usual_rays = 1.5e6;
  constexpr double usual_hits = 12e6;
  constexpr double coarsest_for_speed = 0.12;
  constexpr double most_rays = 200e6;
  const double area = (box.size().x + 2 * margin) * (box.size().y + 2 * margin);
  if (given && area / (*given * *given) > most_rays) {
    throw BadInput("pixel={} gives this part too many rays; use at least {}", show(*given),
                   show_rounded_up(std::sqrt(area / most_rays)));
  }
  double covered = 0;
  for (const Bead& bead : beads) covered += bead.run() * 0.6;
  const double quick = std::sqrt(std::max(area / usual_rays, covered / usual_hits));
  const double chosen =
      std::max(std::clamp(quick, finest, coarsest_for_speed), std::sqrt(10 * area / most_rays));
  return given.value_or(std::ceil(chosen * 1000) / 1000);
}

struct Strays {
  double unmarked = 0;  ///< The volume of the lines that were dropped.
  double marked = 0;    ///< That of the beads away from the part that a comment says are the part.
};

/// Moves the lines that no comment explains and that lie mostly away from the part to `others`.
Strays drop_strays(std::vector<Bead>& beads, std::vector<Bead>& others, const SolidRays& rays) {
  Strays strays;
  std::vector<Bead> kept;
  kept.reserve(beads.size());
  for (std::size_t first = 0, end = 0; first < beads.size(); first = end) {
    for (end = first + 1;
         end < beads.size() && beads[end].continues && beads[end].role == beads[first].role;)
      ++end;
    const std::span line(beads.data() + first, end - first);
    double away = 0;
    double outside = 0;
    for (const Bead& bead : line) {
      if (rays.contains(bead.centre(), bead.thickness() / 2)) continue;
      outside += volume_of({&bead, 1});
      if (!rays.is_near(bead.centre(), stray_distance)) away += volume_of({&bead, 1});
    }
    // A brim touches the part, but has its centre line outside it.
    const double volume = volume_of(line);
    if (line.front().role == LineRole::unknown && (away > volume / 2 || outside > 0.9 * volume)) {
      strays.unmarked += volume;
      others.insert(others.end(), line.begin(), line.end());
    } else {
      strays.marked += away;
      kept.insert(kept.end(), line.begin(), line.end());
    }
  }
  beads = std::move(kept);
  return strays;
}

/// Brings a result from the turned frame of the rays to that of the placed part.
void turn_back(Built& built, const Transform& bed_to_rays) {
  const Transform back = turned_and_shifted(-sampling_turn, {});
  for (Built::Patch& patch : built.patches) patch.at = back(patch.at);
  built.worst_at = back(built.worst_at);
  built.weaknesses.worst_at = back(built.weaknesses.worst_at);
  const Transform to_part = bed_to_rays.then(back);
  const double turn = -std::atan2(to_part.rows[1].x, to_part.rows[0].x);
  built.turn_degrees = turn * 180 / std::numbers::pi;
  built.shift = -1 * turned_and_shifted(turn, {})(to_part.shift);
}

}  // namespace

Built simulate(const Mesh& part, std::string_view gcode, const std::string& source,
               const BeadModel& model, const Progress& progress) {
  constexpr double most_away = 0.03;
  constexpr double most_missing_rim = 0.35;
  constexpr double notable = 0.002;

  const Mesh mesh = part.transformed(turned_and_shifted(sampling_turn, {}));
  LaidBeads laid;
  std::optional<TriangleTree> tree;
  parallel_in_order(2, [&](std::size_t task) {
    if (task == 0) laid = lay_beads(gcode, source, model.filament_diameter);
    if (task == 1) tree.emplace(mesh);
  });
  std::vector<Bead>& beads = laid.beads;
  const Transform down = Transform::translation({0, 0, -lift_of(beads)});
  move(beads, down);
  require_same_height(beads, part, source);

  const SolidRays rays(mesh, pixel_for(beads, mesh.bounds(), model.pixel), margin);
  const IndexedPart indexed{mesh, rays, *tree};
  const Transform place = find_place(beads, indexed, sampling_turn);
  move(beads, place);
  move(laid.others, down.then(place));
  const Strays strays = drop_strays(beads, laid.others, rays);
  const double volume = volume_of(beads);
  if (strays.marked > most_away * volume) {
    throw BadInput(
        "{}: {} of its plastic lies outside {}, wherever that stands on the bed; it builds another "
        "part, or several",
        source, percent(strays.marked / volume), part.name());
  }

  Casting casting;
  Weaknesses weaknesses;
  NozzleContacts contacts;
  parallel_in_order(3, [&](std::size_t task) {
    if (task == 0) weaknesses = find_weaknesses(beads, laid.others, rays, model.min_shell);
    if (task == 1) contacts = nozzle_contacts(gcode, source, laid, model.nozzle_tip);
    if (task == 2) casting = cast_beads(beads, indexed, model.edge_ratio, progress);
  });
  if (casting.missing_rim > most_missing_rim * casting.rim) {
    throw BadInput(
        "{}: it leaves {} of the sides of {} unbuilt, wherever that stands on the bed; it builds "
        "another part, or filament_diameter is not {}",
        source, percent(casting.missing_rim / casting.rim), part.name(),
        show(laid.filament_diameter));
  }
  Built built = std::move(casting.built);
  built.weaknesses = weaknesses;
  turn_back(built, down.then(place));
  built.surface_area = surface_area(part);
  built.plastic = laid.plastic;
  built.part_plastic = volume;
  built.seconds = laid.seconds;
  built.stated_seconds = laid.stated_seconds;
  built.filament_diameter = laid.filament_diameter;
  built.pixel = rays.grid().pixel;
  built.edge_ratio = model.edge_ratio;
  built.contacts = contacts;
  if (contacts.collisions > 0) {
    built.warnings.push_back(
        fmt::format("{}:{}: a nozzle with nozzle_tip={} goes {} mm deep into plastic that it has "
                    "laid; {} moves go "
                    "deeper than {} mm",
                    source, contacts.line, show(contacts.tip), show(contacts.deepest, 2),
                    contacts.collisions, show(harmless_contact)));
  }
  if (laid.is_diameter_guessed) {
    built.warnings.push_back(fmt::format(
        "{} names no filament; {} mm is assumed, which gives lines {} mm wide. If that is wrong, "
        "give filament_diameter",
        source, show(laid.filament_diameter), show(median_over(beads, &Bead::width), 2)));
  }
  if (strays.unmarked > 0) {
    built.warnings.push_back(
        fmt::format("{} mm³ of lines outside the part have no comment on their role, and are left "
                    "out as skirt, support or tower",
                    show(strays.unmarked, 3)));
  }
  if (strays.marked > notable * volume) {
    built.warnings.push_back(
        fmt::format("{} mm³ of the part's own lines lie outside it; of those, only what is within "
                    "{} mm of its bounding box counts as error",
                    show(strays.marked, 3), show(margin)));
  }
  return built;
}

}  // namespace slicegraph
