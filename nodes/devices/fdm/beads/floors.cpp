#include "beads/floors.hpp"

#include <set>

#include "beads/footprint.hpp"

namespace slicegraph {
namespace {

/// A nozzle that passes this near over plastic is beside it, or irons it.
constexpr double least_gap = 0.015;
/// Heights in G-code have three decimals.
constexpr double rounding = 0.003;

/// The top of what has been laid, seen from above.
class HeightField {
 public:
  HeightField(std::span<const Bead> beads, double bed) {
    constexpr double finest = 0.125;
    constexpr double most_cells = 16e6;
    Rect rect;
    for (const Bead& bead : beads) {
      rect.include(flat(bead.from));
      rect.include(flat(bead.to));
    }
    const double cell = std::max(finest, std::sqrt(rect.size().x * rect.size().y / most_cells));
    grid_ = {rect.min.x - cell, rect.min.y - cell, cell, static_cast<int>(rect.size().x / cell) + 3,
             static_cast<int>(rect.size().y / cell) + 3};
    tops_.resize(static_cast<std::size_t>(grid_.columns) * grid_.rows, static_cast<float>(bed));
  }

  [[nodiscard]] double top_at(const Vec3& point) const {
    return tops_[index(static_cast<int>((point.y - grid_.y) / grid_.pixel),
                       static_cast<int>((point.x - grid_.x) / grid_.pixel))];
  }

  void add(const Bead& bead) {
    const Footprint footprint(bead, std::min(bead.width(), widest_bead) / 2);
    const auto [first, end] = footprint.rows(grid_);
    for (int row = first; row < end; ++row) {
      footprint.for_each_pixel(grid_, row, [&](int column, double share, const Vec2&) {
        float& top = tops_[index(row, column)];
        top = std::max(top, static_cast<float>(bead.from.z + std::clamp(share, 0.0, 1.0) *
                                                                 (bead.to.z - bead.from.z)));
      });
    }
  }

 private:
  [[nodiscard]] std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(row) * grid_.columns + column;
  }

  PixelGrid grid_;
  std::vector<float> tops_;
};

bool is_level(const Bead& bead) { return bead.from.z == bead.to.z; }

/// A negative Z offset shows as a first layer that is said to be thicker than it is high.
double bed_under(const Bead& first, double stated) {
  return stated > first.to.z + rounding ? first.to.z - stated : 0;
}

class FloorFinder {
 public:
  FloorFinder(std::span<Bead> beads, std::span<const double> stated)
      : beads_(beads), stated_(stated), bed_(bed_under(beads[0], stated[0])), field_(beads, bed_) {
    if (std::ranges::all_of(beads, is_level)) return;
    std::vector<double> widths;
    for (std::size_t i = 0; i < beads.size(); ++i) {
      if (stated[i] > 0) widths.push_back(beads[i].area / stated[i]);
    }
    if (widths.empty()) return;
    std::ranges::nth_element(widths, widths.begin() + std::ssize(widths) / 2);
    usual_width_ = widths[widths.size() / 2];
  }

  void run() {
    for (std::size_t first = 0, end = 0; first < beads_.size(); first = end) {
      for (end = first + 1; end < beads_.size() && goes_on(end);) ++end;
      const auto line = beads_.subspan(first, end - first);
      if (std::ranges::all_of(line, is_level)) {
        settle_level(first, end);
      } else {
        settle_sloping(first, end);
      }
    }
  }

 private:
  [[nodiscard]] bool goes_on(std::size_t i) const {
    const Bead& bead = beads_[i];
    const Bead& before = beads_[i - 1];
    if (!bead.continues || bead.role != before.role) return false;
    if (!is_level(bead) || !is_level(before)) return true;
    // On a level line, a jump in the flow is likely a jump in the thickness.
    constexpr double jump = 1.4;
    return stated_[i] == stated_[i - 1] &&
           std::max(bead.area, before.area) < jump * std::min(bead.area, before.area);
  }

  /// Where lines follow a slope, their ends reach over their lower neighbours, which are no floor.
  /// That shows in a gap that would spread the bead far wider than any line is meant to be.
  [[nodiscard]] double least_gap_for(const Bead& bead) const {
    constexpr double spread = 1.2;
    const double stated = stated_[&bead - beads_.data()];
    if (!usual_width_ || stated <= 0) return least_gap;
    return std::max(least_gap, std::min(stated, bead.area / *usual_width_) / spread);
  }

  /// The gap under these beads, if plastic or the bed carries at least half of them. It is the
  /// lower quartile, since the larger gaps are those between the lines below.
  [[nodiscard]] std::optional<double> gap_under(std::span<const Bead> line, double least) {
    constexpr double spacing = 0.3;
    gaps_.clear();
    std::size_t in_the_air = 0;
    for (const Bead& bead : line) {
      const int count = static_cast<int>(std::ceil(bead.run() / spacing));
      // No bead is much thicker than it is wide.
      const double thickest = 1.15 * std::sqrt(bead.area);
      for (int i = 0; i < count; ++i) {
        const Vec3 point = bead.from + (i + 0.5) / count * (bead.to - bead.from);
        const double gap = point.z - field_.top_at(point);
        if (gap > thickest) {
          ++in_the_air;
        } else if (gap >= least) {
          gaps_.push_back(gap);
        }
      }
    }
    if (gaps_.empty() || gaps_.size() < in_the_air) return std::nullopt;
    const auto quartile = gaps_.begin() + std::ssize(gaps_) / 4;
    std::ranges::nth_element(gaps_, quartile);
    return *quartile;
  }

  /// The step up from the highest layer below. On a raft there is none, and the step to the next
  /// layer stands in, or else a usual bead's proportions.
  [[nodiscard]] double layer_step(const Bead& bead) {
    constexpr double thickest_layer = 1.5;
    const auto above = levels_.lower_bound(bead.to.z - least_gap);
    const bool is_first = above == levels_.begin();
    const double step = bead.to.z - (is_first ? bed_ : *std::prev(above));
    const double usual = std::max(least_gap, std::sqrt(bead.area / 2));
    const auto is_likely = [&](double tried) {
      return tried >= least_gap && tried <= (is_first ? 2.5 * usual : thickest_layer);
    };
    if (is_likely(step)) return step;
    if (!is_first) return usual;
    if (!second_level_) {
      const auto next = std::ranges::find_if(
          beads_, [&](const Bead& other) { return other.to.z > bead.to.z + least_gap; });
      second_level_ = next != beads_.end() ? next->to.z : 0;
    }
    return is_likely(*second_level_ - bead.to.z) ? *second_level_ - bead.to.z : usual;
  }

  void settle_level(std::size_t first, std::size_t end) {
    const auto line = beads_.subspan(first, end - first);
    const double stated = stated_[first];
    const double step = layer_step(line.front());
    // A long line has enough floor to outvote its ends, and a bridge does spread over its piers.
    constexpr double short_line = 3;
    double run = 0;
    for (const Bead& bead : line) run += bead.run();
    const std::optional<double> gap =
        gap_under(line, run < short_line ? least_gap_for(line.front()) : least_gap);
    double thickness = gap.value_or(stated > 0 ? stated : step);
    if (stated > 0 && thickness > stated + rounding) thickness = stated;
    if (std::abs(thickness - step) < rounding) thickness = step;
    for (Bead& bead : line) {
      bead.floor = bead.to.z - thickness;
      field_.add(bead);
    }
    levels_.insert(line.front().to.z);
  }

  /// Each piece has its own floor. It joins the field only once the nozzle is well past it, so that
  /// the next pieces do not take it for their floor.
  void settle_sloping(std::size_t first, std::size_t end) {
    std::size_t laid = first;
    double behind = 0;
    double thickness = stated_[first] > 0 ? stated_[first] : layer_step(beads_[first]);
    for (std::size_t i = first; i < end; ++i) {
      Bead& bead = beads_[i];
      for (; laid < i && behind - beads_[laid].run() > 1; ++laid) {
        behind -= beads_[laid].run();
        field_.add(beads_[laid]);
      }
      const bool is_restated = i > first && stated_[i] > 0 && stated_[i] != stated_[i - 1];
      thickness =
          gap_under({&bead, 1}, least_gap_for(bead)).value_or(is_restated ? stated_[i] : thickness);
      bead.floor = (bead.from.z + bead.to.z) / 2 - thickness;
      behind += bead.run();
    }
    for (; laid < end; ++laid) field_.add(beads_[laid]);
  }

  std::span<Bead> beads_;
  std::span<const double> stated_;
  double bed_;
  HeightField field_;
  std::set<double> levels_;
  std::optional<double> second_level_;
  std::optional<double> usual_width_;  ///< By the comments, if any line slopes.
  std::vector<double> gaps_;
};

}  // namespace

void find_floors(std::span<Bead> beads, std::span<const double> stated) {
  if (!beads.empty()) FloorFinder(beads, stated).run();
}

}  // namespace slicegraph
