#include "beads/weaknesses.hpp"

#include <algorithm>
#include <limits>

#include "beads/footprint.hpp"

namespace slicegraph {
namespace {

/// In mm, like all below: about the side of a cell.
constexpr double usual_cell = 0.15;
/// A bead's round side reaches this far beyond its rectangle, which closes the cracks in solid
/// fill.
constexpr double bulge = 0.08;
/// A line sinks this far onto plastic below it, and as far as the second onto a support.
constexpr double sag = 0.06;
constexpr double sag_onto_support = 0.6;
constexpr double support_reach = 0.6;
/// A layer's top may be this far from the surface that it builds.
constexpr double stair = 0.15;

/// What has been laid so far over every few rays of the part.
class Deposit {
 public:
  Deposit(const SolidRays& part, double min_shell)
      : part_(part),
        min_shell_(min_shell),
        stride_(std::max(1, static_cast<int>(std::lround(usual_cell / part.grid().pixel)))) {
    const PixelGrid& fine = part.grid();
    const double shift = (1 - stride_) * fine.pixel / 2;
    grid_ = {fine.x + shift, fine.y + shift, stride_ * fine.pixel, fine.columns / stride_ + 1,
             fine.rows / stride_ + 1};
    cells_.resize(static_cast<std::size_t>(grid_.columns) * grid_.rows);
    std::uint32_t count = 0;
    for (int row = 0; row < grid_.rows; ++row) {
      for (int column = 0; column < grid_.columns; ++column) {
        cell(row, column).first_span = count;
        count += spans(row, column).size();
      }
    }
    shells_.resize(count);
  }

  [[nodiscard]] bool holds(const Vec2& point, double floor) {
    return cell_at(point).holds_up_to >= floor;
  }
  /// The top of the part's own plastic, or the bed.
  [[nodiscard]] double top_at(const Vec2& point) { return cell_at(point).filled_to; }

  void add_support(const Bead& bead) {
    cover(bead, support_reach, [&](int row, int column) {
      float& top = cell(row, column).holds_up_to;
      top = std::max(top, static_cast<float>(bead.to.z + sag_onto_support));
    });
  }

  void add(const Bead& bead) {
    const double top = std::max(bead.from.z, bead.to.z);
    cover(bead, std::min(bead.width(), widest_bead) / 2 + bulge, [&](int row, int column) {
      Cell& own = cell(row, column);
      const double low = std::max<double>(bead.floor, own.filled_to);
      if (static_cast<float>(top) <= low) return;
      own.filled_to = static_cast<float>(top);
      own.holds_up_to = std::max(own.holds_up_to, static_cast<float>(top + sag));
      if (top <= own.next_shell) return;
      own.next_shell = std::numeric_limits<float>::max();
      const auto within = [&](double from, double to) {
        // A hair lower, so that rounding cannot put it above the shell.
        if (to > low) own.next_shell = std::min(own.next_shell, static_cast<float>(from - 1e-3));
        return static_cast<float>(std::max(0.0, std::min(top, to) - std::max(low, from)));
      };
      Shells* shells = shells_.data() + own.first_span;
      for (const Span& span : spans(row, column)) {
        shells->floor += within(span.low - stair, span.low + min_shell_ + stair);
        shells->top += within(span.high - min_shell_ - stair, span.high + stair);
        ++shells;
      }
    });
  }

  [[nodiscard]] double thin_area() const {
    constexpr double rounding = 0.01;
    std::size_t count = 0;
    const Shells* shells = shells_.data();
    for (int row = 0; row < grid_.rows; ++row) {
      for (int column = 0; column < grid_.columns; ++column) {
        for (const Span& span : spans(row, column)) {
          const double wanted = std::min(min_shell_, span.high - span.low - 2 * stair) - rounding;
          count += (shells->floor < wanted ? 1 : 0) + (shells->top < wanted ? 1 : 0);
          ++shells;
        }
      }
    }
    return static_cast<double>(count) * grid_.pixel * grid_.pixel;
  }

 private:
  struct Cell {
    float holds_up_to = sag;  ///< The bed is at 0.
    float filled_to = 0;
    float next_shell = 0;  ///< Most beads lie below this, and so in no shell that is still to fill.
    std::uint32_t first_span = 0;
  };

  /// The height of plastic near each end of a span.
  struct Shells {
    float floor = 0;
    float top = 0;
  };

  Cell& cell(int row, int column) {
    return cells_[static_cast<std::size_t>(row) * grid_.columns + column];
  }
  Cell& cell_at(const Vec2& point) {
    const double row = std::clamp((point.y - grid_.y) / grid_.pixel, 0.0, grid_.rows - 1.0);
    const double column = std::clamp((point.x - grid_.x) / grid_.pixel, 0.0, grid_.columns - 1.0);
    return cell(static_cast<int>(row), static_cast<int>(column));
  }
  [[nodiscard]] std::span<const Span> spans(int row, int column) const {
    return part_.at(row * stride_, column * stride_);
  }

  template <class Visit>
  void cover(const Bead& bead, double reach, Visit visit) const {
    const Footprint footprint(bead, reach);
    const std::pair<int, int> rows = footprint.rows(grid_);
    for (int row = rows.first; row < rows.second; ++row)
      footprint.for_each_pixel(grid_, row,
                               [&](int column, double, const Vec2&) { visit(row, column); });
  }

  const SolidRays& part_;
  double min_shell_;
  int stride_;
  PixelGrid grid_;
  std::vector<Cell> cells_;
  std::vector<Shells> shells_;
};

/// Walks along lines, and adds up their runs over nothing.
class LineWalker {
 public:
  Weaknesses found;

  LineWalker(Deposit& below, const SolidRays& part) : below_(below), part_(part) {}

  void walk(std::span<const Bead> line) {
    constexpr double spacing = 0.25;
    is_wall_ = line.front().role == LineRole::wall;
    run_ = {.from = line.front().from,
            .is_anchored = is_near_hold(line.front().from, line.front())};
    for (const Bead& bead : line) {
      const int count = static_cast<int>(std::ceil(bead.run() / spacing));
      const Vec2 aside = 0.3 * std::min(bead.width(), widest_bead) / bead.run() *
                         left_of(flat(bead.to) - flat(bead.from));
      for (int i = 0; i < count; ++i) {
        const Vec3 point = bead.from + (i + 0.5) / count * (bead.to - bead.from);
        const Vec2 at = flat(point);
        if (below_.holds(at, bead.floor) || below_.holds(at + aside, bead.floor) ||
            below_.holds(at - aside, bead.floor) || lies_over_a_top(at, bead.floor)) {
          end_run(point, true);
          continue;
        }
        run_.length += bead.run() / count;
        if (is_wall_ && is_over_hollow(at, bead.floor)) run_.over_hollow += bead.run() / count;
      }
      // Fill turns at a wall, and sticks to its side.
      if (!is_wall_ && run_.length > 0 && is_near_hold(bead.to, bead)) end_run(bead.to, true);
    }
    end_run(line.back().to, run_.length > 0 && is_near_hold(line.back().to, line.back()));
  }

 private:
  struct OpenRun {
    Vec3 from;
    bool is_anchored = false;
    double length = 0;
    double over_hollow = 0;
  };

  [[nodiscard]] bool is_over_hollow(const Vec2& at, double floor) const {
    return part_.contains({at.x, at.y, floor - 2 * stair}) && part_.contains({at.x, at.y, floor});
  }

  /// Designers leave such a gap over supports of their own.
  [[nodiscard]] bool lies_over_a_top(const Vec2& at, double floor) const {
    return below_.top_at(at) >= floor - sag_onto_support &&
           !part_.contains({at.x, at.y, floor - sag});
  }

  [[nodiscard]] bool is_near_hold(const Vec3& point, const Bead& bead) const {
    const double reach = std::min(bead.width(), widest_bead);
    for (const double x : {0.0, -reach, reach}) {
      for (const double y : {0.0, -reach, reach}) {
        if (below_.holds(flat(point) + Vec2{x, y}, bead.floor)) return true;
      }
    }
    return false;
  }

  void end_run(const Vec3& to, bool is_anchored) {
    // A curve of this much more than its chord is pulled straight.
    constexpr double straight = 1.02;
    const bool is_bridge =
        run_.is_anchored && is_anchored && run_.length <= straight * length(to - run_.from);
    const double unheld = is_bridge ? run_.over_hollow : run_.length;
    (is_wall_ ? found.unheld_wall : found.unheld_fill) += unheld;
    if (unheld > found.longest_unheld) {
      found.longest_unheld = unheld;
      found.worst_at = run_.from;
    }
    run_ = {.from = to, .is_anchored = true};
  }

  Deposit& below_;
  const SolidRays& part_;
  bool is_wall_ = false;
  OpenRun run_;
};

}  // namespace

Weaknesses find_weaknesses(const std::vector<Bead>& beads, std::vector<Bead> supports,
                           const SolidRays& part, double min_shell) {
  constexpr double same_layer = 0.015;
  std::ranges::stable_sort(supports, {}, [](const Bead& bead) { return bead.to.z; });
  Deposit deposit(part, min_shell);
  LineWalker walker(deposit, part);
  auto support = supports.begin();
  std::size_t laid = 0;
  for (std::size_t first = 0, end = 0; first < beads.size(); first = end) {
    for (end = first + 1;
         end < beads.size() && beads[end].continues && beads[end].role == beads[first].role;)
      ++end;
    // Its neighbours in the same layer are beside a line, and do not hold it.
    const double z = beads[first].from.z;
    if (std::abs(z - beads[laid].from.z) > same_layer) {
      for (; laid < first; ++laid) deposit.add(beads[laid]);
    }
    for (; support != supports.end() && support->to.z < z - same_layer; ++support)
      deposit.add_support(*support);
    walker.walk({beads.data() + first, end - first});
  }
  for (; laid < beads.size(); ++laid) deposit.add(beads[laid]);
  walker.found.min_shell = min_shell;
  walker.found.thin_shell = deposit.thin_area();
  return walker.found;
}

}  // namespace slicegraph
