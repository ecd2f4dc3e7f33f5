#include "gcode/nozzle_sweep.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "data/region.hpp"

namespace slicegraph {
namespace {

/// The distance between the places at which beads and the nozzle are looked at.
constexpr double spacing = 0.1;
constexpr double cone_height = 2;
constexpr double widest_bead = 2;
constexpr double cell_size = 1;

/// Calls `visit(point)` along a stroke, at both its ends too.
template <class Visit>
void for_each_place(const NozzleMove& stroke, Visit visit) {
  const Vec3 way = stroke.to - stroke.from;
  const int count = 1 + static_cast<int>(length(Vec2{way.x, way.y}) / spacing);
  for (int i = 0; i <= count; ++i) visit(stroke.from + 1.0 * i / count * way);
}

/// The tops of the beads, as short lines across them.
class Tops {
 public:
  void add(const NozzleMove& stroke, std::size_t index) {
    const Vec2 way{stroke.to.x - stroke.from.x, stroke.to.y - stroke.from.y};
    const Vec2 across = 1 / std::max(length(way), 1e-9) * left_of(way);
    const double half = std::min(stroke.width, widest_bead) / 2;
    widest_half_ = std::max(widest_half_, half);
    for_each_place(stroke, [&](const Vec3& point) {
      Cell& cell = cells_[key_of(cell_of(point.x), cell_of(point.y))];
      cell.rungs.push_back({point, across, half, index});
      cell.highest = std::max(cell.highest, point.z);
      highest_ = std::max(highest_, point.z);
    });
  }

  [[nodiscard]] double highest() const { return highest_; }

  /// Makes `deepest` the contact of a nozzle at this place, if that is deeper.
  void deepen(Contact& deepest, const Vec3& nozzle, double tip) const {
    const double reach = tip / 2 + widest_half_ + std::min(cone_height, highest_ - nozzle.z);
    for (int x = cell_of(nozzle.x - reach); x <= cell_of(nozzle.x + reach); ++x) {
      for (int y = cell_of(nozzle.y - reach); y <= cell_of(nozzle.y + reach); ++y) {
        const auto cell = cells_.find(key_of(x, y));
        if (cell == cells_.end() || cell->second.highest - nozzle.z <= deepest.depth) continue;
        for (const Rung& rung : cell->second.rungs) {
          const double above = std::min(rung.at.z - nozzle.z, cone_height);
          if (above <= deepest.depth) continue;
          const Vec2 offset{nozzle.x - rung.at.x, nozzle.y - rung.at.y};
          const double along = std::clamp(dot(offset, rung.across), -rung.half, rung.half);
          const double depth = above - clearance_at(length(offset - along * rung.across), tip);
          if (depth > deepest.depth) deepest = {deepest.stroke, rung.stroke, depth, nozzle};
        }
      }
    }
  }

 private:
  struct Rung {
    Vec3 at;
    Vec2 across;
    double half = 0;
    std::size_t stroke = 0;
  };
  struct Cell {
    std::vector<Rung> rungs;
    double highest = -Box::far;
  };

  static int cell_of(double place) { return static_cast<int>(std::floor(place / cell_size)); }
  static std::uint64_t key_of(int x, int y) {
    return std::uint64_t{static_cast<std::uint32_t>(x)} << 32U | static_cast<std::uint32_t>(y);
  }

  std::unordered_map<std::uint64_t, Cell> cells_;
  double highest_ = -Box::far;
  double widest_half_ = 0;
};

}  // namespace

void sweep_nozzle(std::span<const NozzleMove> strokes, double tip, double least,
                  const std::function<void(const Contact&)>& visit) {
  // Only plastic that stands above some later move can be touched, so flat layers cost nothing.
  std::vector<double> lowest_from(strokes.size() + 1, Box::far);
  for (std::size_t i = strokes.size(); i-- > 0;)
    lowest_from[i] = std::min({lowest_from[i + 1], strokes[i].from.z, strokes[i].to.z});

  Tops tops;
  for (std::size_t i = 0; i < strokes.size(); ++i) {
    const NozzleMove& stroke = strokes[i];
    const auto [low, high] = std::minmax(stroke.from.z, stroke.to.z);
    if (tops.highest() - lowest_from[i] <= least && tops.highest() > -Box::far) tops = {};
    // A stroke that runs downhill drags the nozzle through its own bead. On the way up, what lies
    // ahead is not there yet.
    const bool matters = stroke.width > 0 && high - lowest_from[i] > least;
    const bool descends = stroke.to.z < stroke.from.z;
    if (matters && descends) tops.add(stroke, i);
    if (tops.highest() - low > least) {
      Contact deepest{.stroke = i, .depth = least};
      for_each_place(stroke, [&](const Vec3& point) { tops.deepen(deepest, point, tip); });
      if (deepest.depth > least) visit(deepest);
    }
    if (matters && !descends) tops.add(stroke, i);
  }
}

}  // namespace slicegraph
