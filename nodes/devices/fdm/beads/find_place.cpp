// The place is found in two steps. For every whole degree, the centres of two convex hulls give a
// shift, and the share of the beads that then lie inside the part gives a score. The best few are
// refined by iterative closest points, on the beads of the outer walls.
#include "beads/find_place.hpp"

#include <numbers>

#include "beads/footprint.hpp"
#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr double degree = std::numbers::pi / 180;

struct Pose {
  double turn = 0;
  Vec2 shift;
  double score = 0;

  [[nodiscard]] Transform map() const { return turned_and_shifted(turn, {shift.x, shift.y, 0}); }
};

/// The Steiner point of the convex hull. It moves with the points, and stays where it is if the
/// hull grows evenly, as it does from a wall's centre line to its face.
Vec2 steiner_point(const Ring& points) {
  constexpr int directions = 360;
  const Ring hull = points.size() < 3 ? points : convex_hull({points});
  Vec2 sum;
  for (int i = 0; i < directions; ++i) {
    const Vec2 towards{std::cos(i * degree), std::sin(i * degree)};
    double reach = -Rect::far;
    for (const Vec2& point : hull.empty() ? points : hull)
      reach = std::max(reach, dot(point, towards));
    sum = sum + 2 * reach / directions * towards;
  }
  return sum;
}

/// The centres of the beads, and of the part, above a height.
std::optional<std::pair<Vec2, Vec2>> centres_above(double z, const std::vector<Bead>& beads,
                                                   const SolidRays& rays) {
  // Only the ends of each narrow strip can be corners of the hull.
  constexpr double strip = 0.05;
  Rect rect;
  for (const Bead& bead : beads) {
    rect.include(flat(bead.from));
    rect.include(flat(bead.to));
  }
  std::vector<std::array<Vec2, 2>> ends(static_cast<std::size_t>(rect.size().y / strip) + 1,
                                        {{{Rect::far, 0}, {-Rect::far, 0}}});
  for (const Bead& bead : beads) {
    if (bead.centre().z < z) continue;
    for (const Vec2& point : {flat(bead.from), flat(bead.to)}) {
      auto& [left, right] = ends[static_cast<std::size_t>((point.y - rect.min.y) / strip)];
      if (point.x < left.x) left = point;
      if (point.x > right.x) right = point;
    }
  }
  Ring laid;
  for (const auto& [left, right] : ends) {
    if (left.x <= right.x) laid.insert(laid.end(), {left, right});
  }

  Ring solid;
  const PixelGrid& grid = rays.grid();
  for (int row = 0; row < grid.rows; ++row) {
    const auto reaches = [&](int column) {
      return !rays.at(row, column).empty() && rays.at(row, column).back().high > z;
    };
    int first = 0;
    int last = grid.columns - 1;
    while (first <= last && !reaches(first)) ++first;
    if (first > last) continue;
    while (!reaches(last)) --last;
    for (const int column : {first, last})
      solid.push_back({grid.x + (column + 0.5) * grid.pixel, grid.y + (row + 0.5) * grid.pixel});
  }
  if (laid.empty() || solid.empty()) return std::nullopt;
  return std::pair(steiner_point(laid), steiner_point(solid));
}

double share_inside(const std::vector<Bead>& sample, const SolidRays& rays, const Pose& pose) {
  const Transform map = pose.map();
  const auto inside = std::ranges::count_if(
      sample, [&](const Bead& bead) { return rays.contains(map(bead.centre())); });
  return static_cast<double>(inside) / static_cast<double>(sample.size());
}

/// The expected turn, and then the few others that score best and lie apart.
std::vector<Pose> rough_poses(const std::vector<Bead>& beads, const std::vector<Bead>& sample,
                              const IndexedPart& part, double expected_turn) {
  constexpr std::size_t most_poses = 5;
  constexpr double least_apart = 5 * degree;
  // Skirts lie low, and supports end below the top, also where no comment marks them.
  const double height = part.mesh.bounds().size().z;
  std::vector<std::pair<Vec2, Vec2>> centres;
  for (const double share : {0.0, 0.15, 0.5, 0.85}) {
    if (const auto both = centres_above(share * height, beads, part.rays)) centres.push_back(*both);
  }
  std::vector<Pose> all(360);
  const auto score = [&](std::size_t i, const std::vector<Bead>& by) {
    const double turn = expected_turn + static_cast<double>(i) * degree;
    all[i] = {.turn = turn, .score = -1};
    for (const auto& [laid, solid] : centres) {
      Pose pose{turn, solid - Motion::turn(turn)(laid)};
      pose.score = share_inside(by, part.rays, pose);
      if (pose.score > all[i].score) all[i] = pose;
    }
  };
  // A tenth of the sample tells a share to within 0.03, which rules out most turns.
  constexpr double out_of_reach = 0.2;
  const std::vector<Bead> few = sample_of(sample, 1 + sample.size() / 10);
  parallel_for(all.size(), [&](std::size_t i) { score(i, few); });
  const double best = std::ranges::max(all, {}, &Pose::score).score;
  parallel_for(all.size(), [&](std::size_t i) {
    if (i == 0 || all[i].score > best - out_of_reach) score(i, sample);
  });
  std::vector<Pose> chosen{all.front()};
  std::ranges::stable_sort(all, std::greater(), &Pose::score);
  for (const Pose& pose : all) {
    const auto is_close = [&](const Pose& other) {
      return other.score >= pose.score &&
             std::abs(std::remainder(other.turn - pose.turn, 360 * degree)) < least_apart;
    };
    if (chosen.size() == most_poses || pose.score < all.front().score - 0.1) break;
    if (std::ranges::none_of(chosen, is_close)) chosen.push_back(pose);
  }
  return chosen;
}

/// Linear least squares for a shift, a turn, and how much deeper than half its width a wall lies.
class Fit {
 public:
  using Row = std::array<double, 4>;

  void add(const Row& row, double value, double weight) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (std::size_t j = 0; j < row.size(); ++j) matrix_[i][j] += weight * row[i] * row[j];
      values_[i] += weight * row[i] * value;
    }
  }

  /// Damped, so that what the walls leave open, such as the turn of a cylinder, stays as it is.
  [[nodiscard]] Row solve() {
    constexpr double damping = 0.5;
    for (std::size_t i = 0; i < values_.size(); ++i) matrix_[i][i] += damping;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      for (std::size_t other = 0; other < values_.size(); ++other) {
        if (other == i) continue;
        const double factor = matrix_[other][i] / matrix_[i][i];
        for (std::size_t j = 0; j < values_.size(); ++j)
          matrix_[other][j] -= factor * matrix_[i][j];
        values_[other] -= factor * values_[i];
      }
    }
    for (std::size_t i = 0; i < values_.size(); ++i) values_[i] /= matrix_[i][i];
    return values_;
  }

 private:
  std::array<Row, 4> matrix_{};
  Row values_{};
};

/// The pose that best sets the walls half their width inside the surface. Its score is the share of
/// the sample that then lies so.
Pose refined(Pose pose, const std::vector<Bead>& sample, const IndexedPart& part) {
  constexpr double least_steepness = 0.5;
  const Box& box = part.mesh.bounds();
  const Vec2 middle = flat(0.5 * (box.min + box.max));
  const double radius = length(flat(box.size())) / 2;
  double inset = 0;
  // The first steps only have to come within the reach of the next.
  const std::vector<Bead> few = sample_of(sample, 500);
  for (const double reach : {0.4, 0.3, 0.2, 0.15, 0.1, 0.06, 0.03}) {
    const Transform map = pose.map();
    Fit fit;
    pose.score = 0;
    const std::vector<Bead>& used = reach > 0.1 ? few : sample;
    std::vector<std::uint32_t> nearest(used.size());
    parallel_pieces(used.size(), 128, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i)
        nearest[i] = part.tree.nearest(map(used[i].centre()));
    });
    for (std::size_t i = 0; i < used.size(); ++i) {
      const Bead& bead = used[i];
      const Vec3 point = map(bead.centre());
      const Facet facet = facet_of(part.mesh, nearest[i]);
      const double steepness = length(flat(facet.normal));
      if (steepness < least_steepness) continue;
      const Vec2 outwards = 1 / steepness * flat(facet.normal);
      const double miss =
          dot(point - facet.corners[0], facet.normal) / steepness + bead.width() / 2 + inset;
      // Tukey's weight leaves out inner walls and infill.
      const double nearness = std::max(0.0, 1 - miss * miss / (reach * reach));
      fit.add({outwards.x, outwards.y, cross(flat(point) - middle, outwards) / radius, 1}, -miss,
              nearness * nearness);
      pose.score += nearness / static_cast<double>(used.size());
    }
    const auto [x, y, arc, deeper] = fit.solve();
    pose.turn += arc / radius;
    pose.shift = Motion::turn(arc / radius)(pose.shift - middle) + middle + Vec2{x, y};
    inset = std::clamp(inset + deeper, -0.15, 0.15);
  }
  return pose;
}

}  // namespace

Transform turned_and_shifted(double radians, const Vec3& shift) {
  const double c = std::cos(radians);
  const double s = std::sin(radians);
  return {{{{c, -s, 0}, {s, c, 0}, {0, 0, 1}}}, shift};
}

Transform find_place(const std::vector<Bead>& beads, const IndexedPart& part,
                     double expected_turn) {
  constexpr std::size_t sample_size = 3000;
  std::vector<Bead> walls;
  std::ranges::copy_if(beads, std::back_inserter(walls),
                       [](const Bead& bead) { return bead.role == LineRole::wall; });
  const std::vector<Bead> sample = sample_of(walls.empty() ? beads : walls, sample_size);

  std::vector<Pose> poses = rough_poses(beads, sample, part, expected_turn);
  parallel_for(poses.size(), [&](std::size_t i) {
    poses[i] = refined(poses[i], sample, part);
    poses[i].score += share_inside(sample, part.rays, poses[i]);
  });
  constexpr double clear_lead = 0.004;
  poses.front().score += clear_lead;
  return std::ranges::max(poses, {}, &Pose::score).map();
}

}  // namespace slicegraph
