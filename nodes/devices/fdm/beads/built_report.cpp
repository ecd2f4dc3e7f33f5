#include <fmt/core.h>

#include "beads/built_files.hpp"
#include "report/page_parts.hpp"
#include "report/part_view.hpp"
#include "support/chart.hpp"
#include "support/html.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// The error for each area of the surface, smoothed over about a millimetre.
class ErrorField {
 public:
  ErrorField(const Built& built, const Box& box)
      : cell_(std::max(0.5, std::cbrt((box.size().x + 5) * (box.size().y + 5) * (box.size().z + 5) /
                                      most_cells))),
        corner_(box.min - Vec3{2 * cell_, 2 * cell_, 2 * cell_}),
        counts_{cells_in(box.size().x), cells_in(box.size().y), cells_in(box.size().z)},
        volumes_(counts_[0] * counts_[1] * counts_[2]) {
    for (const Built::Patch& patch : built.patches) {
      around(patch.at, [&](std::size_t cell, double weight) {
        volumes_[cell] += static_cast<float>(weight * patch.volume);
      });
    }
  }

  /// In mm.
  [[nodiscard]] double at(const Vec3& point) const {
    // Spreading and reading make a quintic B-spline, which has this value at its middle.
    constexpr double share_on_a_plane = 0.55;
    double sum = 0;
    around(point, [&](std::size_t cell, double weight) { sum += weight * volumes_[cell]; });
    return sum / (share_on_a_plane * cell_ * cell_);
  }

 private:
  static constexpr double most_cells = 4e6;

  [[nodiscard]] std::size_t cells_in(double size) const {
    return static_cast<std::size_t>(size / cell_) + 6;
  }

  /// Visits 27 cells, with the weights of a quadratic B-spline.
  template <class Visit>
  void around(const Vec3& point, Visit visit) const {
    const Vec3 place = 1 / cell_ * (point - corner_);
    std::array<std::size_t, 3> first{};
    std::array<std::array<double, 3>, 3> weights{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double at = std::clamp(std::array{place.x, place.y, place.z}[axis], 1.0,
                                   static_cast<double>(counts_[axis]) - 2);
      first[axis] = static_cast<std::size_t>(at - 0.5);
      const double off = at - static_cast<double>(first[axis]) - 1;
      weights[axis] = {(0.5 - off) * (0.5 - off) / 2, 0.75 - off * off,
                       (0.5 + off) * (0.5 + off) / 2};
    }
    for (std::size_t z = 0; z < 3; ++z) {
      for (std::size_t y = 0; y < 3; ++y) {
        for (std::size_t x = 0; x < 3; ++x) {
          visit(((first[2] + z) * counts_[1] + first[1] + y) * counts_[0] + first[0] + x,
                weights[0][x] * weights[1][y] * weights[2][z]);
        }
      }
    }
  }

  double cell_;
  Vec3 corner_;
  std::array<std::size_t, 3> counts_;
  std::vector<float> volumes_;
};

std::string error_maps(const Built& built, const Mesh& part) {
  constexpr double size = 440;
  // One scale for most files, so that two reports can be set side by side.
  const double most =
      0.1 * std::max(1.0, std::ceil(built.volume_error() / built.surface_area / 0.06));
  const std::array sides{std::pair(Vec3{0.5, -1, 0.6}, "the front and above"),
                         std::pair(Vec3{-0.5, 1, -0.45}, "the back and below")};
  const ErrorField field(built, part.bounds());
  std::array<std::string, sides.size()> images;
  parallel_for(sides.size(), [&](std::size_t i) {
    const PartView view(part, sides[i].first, size);
    std::vector<Vec3> colours;
    colours.reserve(view.points().size());
    for (const Weights::Point& point : view.points())
      colours.push_back(scale_colour(field.at(point.position) / most));
    images[i] =
        view.image(colours, fmt::format("The part from {}, coloured by error", sides[i].second));
  });
  return fmt::format("<p>{}</p>\n<div class=\"views\">{}{}</div>\n",
                     scale_legend("0", show(most) + " mm or more"), images[0], images[1]);
}

Chart error_over_height(const Built& built, double height) {
  const double step = std::ceil(height / 100);
  Chart::Points points;
  for (int i = 0; i * step < height; ++i) points.emplace_back((i + 0.5) * step, 0);
  for (const Built::Patch& patch : built.patches) {
    const double place = std::clamp(patch.at.z / step, 0.0, static_cast<double>(points.size() - 1));
    points[static_cast<std::size_t>(place)].second += patch.volume / step;
  }
  return {
      "Volume error over height", "height, mm", "volume error, mm³ per mm", {{"", points}}, 240};
}

std::string volume(double value) { return show(value, 4) + " mm³"; }

std::string place(const Vec3& point) {
  return fmt::format("{}, {}, {}", decimals(point.x, 2), decimals(point.y, 2),
                     decimals(point.z, 2));
}

}  // namespace

std::vector<Figure> figures_of(const Built& built) {
  const Weaknesses& weak = built.weaknesses;
  return {{"volume error", volume(built.volume_error()),
           fmt::format("{} missing, {} extra", show(built.missing, 4), show(built.extra, 4))},
          {"on upward faces", volume(built.upward), "tops and slopes"},
          {"on downward faces", volume(built.downward), "undersides and overhangs"},
          {"on walls", volume(built.wall), "within 15° of upright"},
          {"worst deviation", show(built.worst_deviation, 3) + " mm",
           fmt::format("at {}; mean {} mm", place(built.worst_at),
                       show(built.volume_error() / built.surface_area, 3))},
          {"nozzle contact", show(built.contacts.deepest, 2) + " mm",
           fmt::format("at the deepest; {} moves collide", built.contacts.collisions)},
          {"lines on air", show(weak.unheld_wall + weak.unheld_fill, 3) + " mm",
           weak.longest_unheld > 0 ? fmt::format("{} in walls; the longest starts at {}",
                                                 show(weak.unheld_wall, 3), place(weak.worst_at))
                                   : "bridges do not count"},
          {"thin shells", show(weak.thin_shell, 3) + " mm²",
           fmt::format("of tops and floors are under {} mm", show(weak.min_shell))},
          {"plastic", show(built.plastic / 1000, 4) + " cm³",
           fmt::format("{} in the part", show(built.part_plastic / 1000, 4))},
          {"time", show_duration(built.seconds),
           built.stated_seconds ? "by replay; the file says " + show_duration(*built.stated_seconds)
                                : "by replay"},
          {"place on the bed", place(built.shift),
           fmt::format("after a turn of {}°", decimals(built.turn_degrees, 1))}};
}

Section built_section(const Built& built, const Mesh& part) {
  Section section{"Error on the surface"};
  section.add_text("The volume that is missing or extra for each area of the surface.");
  section.html +=
      error_maps(built, part) + to_html(error_over_height(built, part.bounds().size().z));
  return section;
}

std::string built_report(const Built& built, const Mesh& part,
                         const std::vector<std::string>& warnings) {
  const Section section = built_section(built, part);
  return page(
      "What the G-code builds of " + part.name(),
      fmt::format(
          "<p>Beads with {}, from filament of {} mm, on rays {} mm apart.</p>\n"
          "{}{}<h2>{}</h2>\n{}",
          built.edge_ratio ? "round edges of ratio " + show(*built.edge_ratio) : "square edges",
          show(built.filament_diameter), show(built.pixel), figure_tiles(figures_of(built)),
          warning_list(warnings), escape_markup(section.title), section.html));
}

}  // namespace slicegraph
