// Iterated closest points find only the nearest fit, so they start from a thousand poses. A coarse
// grid of distances makes that cheap.
#include "calibrate/rough_poses.hpp"

#include <random>

#include "calibrate/least_squares.hpp"
#include "calibrate/read_scan.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// For each cell around the part, the plane that stands for the surface as seen from there.
class DistanceGrid {
 public:
  explicit DistanceGrid(const NearestSurface& part) : cell_(part.diagonal() / 40) {
    constexpr int margin = 3;
    const Vec3 size = 1 / cell_ * part.bounds().size();
    counts_ = {static_cast<int>(size.x), static_cast<int>(size.y), static_cast<int>(size.z)};
    for (int& count : counts_) count += 2 * margin + 1;
    corner_ = -cell_ / 2 * Vec3{1.0 * counts_[0], 1.0 * counts_[1], 1.0 * counts_[2]};
    planes_.resize(static_cast<std::size_t>(counts_[0]) * counts_[1] * counts_[2]);
    parallel_for(static_cast<std::size_t>(counts_[1]) * counts_[2], [&](std::size_t row) {
      const auto [z, y] = std::div(static_cast<int>(row), counts_[1]);
      for (int x = 0; x < counts_[0]; ++x) {
        const Vec3 point = part.centre() + corner_ + cell_ * Vec3{x + 0.5, y + 0.5, z + 0.5};
        const Foot foot = part.to(point).value();
        const double distance = length(point - foot.at);
        planes_[row * counts_[0] + x] = {
            foot.at - part.centre(),
            distance > cell_ ? 1 / distance * (point - foot.at) : foot.normal};
      }
    });
  }

  [[nodiscard]] double cell() const { return cell_; }
  [[nodiscard]] const Foot& at(const Vec3& point) const {
    const Vec3 place = 1 / cell_ * (point - corner_);
    const auto index = [&](double along, int axis) {
      return static_cast<std::size_t>(std::clamp(along, 0.0, counts_[axis] - 1.0));
    };
    return planes_[(index(place.z, 2) * counts_[1] + index(place.y, 1)) * counts_[0] +
                   index(place.x, 0)];
  }

 private:
  double cell_;
  std::array<int, 3> counts_{};
  Vec3 corner_;
  std::vector<Foot> planes_;
};

/// One of `count` turns that lie evenly among all, by Alexa's super-Fibonacci spirals.
Transform even_turn(std::size_t index, std::size_t count) {
  constexpr double psi = 1.533751168755204288;
  const double s = static_cast<double>(index) + 0.5;
  const double inner = std::sqrt(s / static_cast<double>(count));
  const double outer = std::sqrt(1 - inner * inner);
  const double alpha = 2 * std::numbers::pi * s / std::numbers::sqrt2;
  const double beta = 2 * std::numbers::pi * s / psi;
  const Vec3 axis{inner * std::sin(alpha), inner * std::cos(alpha), outer * std::sin(beta)};
  return turn_about(2 * std::acos(outer * std::cos(beta)) / length(axis) * axis);
}

/// The mean of the points, less those that are too far from the rest to be of the part.
Vec3 middle_of(const std::vector<Vec3>& points, double reach) {
  const auto median_along = [&](double Vec3::*axis) {
    std::vector<double> values;
    values.reserve(points.size());
    for (const Vec3& point : points) values.push_back(point.*axis);
    return median_of(std::move(values));
  };
  const Vec3 median{median_along(&Vec3::x), median_along(&Vec3::y), median_along(&Vec3::z)};
  Vec3 sum = median;
  double count = 1;
  for (const Vec3& point : points) {
    if (length(point - median) > reach) continue;
    sum = sum + point;
    ++count;
  }
  return 1 / count * sum;
}

/// Most scans lack that side, and the top of a thin base would settle on it. The bounds stay.
Mesh without_bed_side(const Mesh& part) {
  MeshData rest{part.as_read().vertices};
  for (std::size_t face = 0; face < part.triangles().size(); ++face) {
    const auto is_off_bed = [](const Vec3& corner) { return corner.z > 0.01; };
    if (std::ranges::any_of(part.corners(face), is_off_bed))
      rest.triangles.push_back(part.triangles()[face]);
  }
  return rest.triangles.empty() ? part : Mesh(std::move(rest)).placed_by(part.placement());
}

struct RoughFit {
  Transform pose;
  double misfit = 0;
};

RoughFit settled(Transform pose, const std::vector<Vec3>& points, const DistanceGrid& grid) {
  constexpr int rounds = 16;
  const double size = 10 * grid.cell();
  double misfit = 0;
  for (int round = 0; round < rounds; ++round) {
    // Far points pull at first, and count ever less.
    const double reach = grid.cell() * std::max(0.5, 6 * std::pow(0.8, round));
    LeastSquares<6> equations;
    misfit = 0;
    for (const Vec3& point : points) {
      const Vec3 moved = pose(point);
      const auto& [foot, normal] = grid.at(moved);
      const double way = dot(moved - foot, normal);
      const double weight = 1 / (1 + way * way / (reach * reach));
      const Vec3 lever = 1 / size * cross(moved, normal);
      equations.add({lever.x, lever.y, lever.z, normal.x, normal.y, normal.z}, way, weight);
      misfit += 1 - weight;
    }
    for (std::size_t i = 0; i < 6; ++i)
      equations.damp(i, 0.004 * static_cast<double>(points.size()));
    const auto step = equations.solution();
    pose = pose.then(
        {turn_about(1 / size * Vec3{step[0], step[1], step[2]}).rows, {step[3], step[4], step[5]}});
  }
  return {pose, misfit};
}

/// The first fit, and the best of the others that differ from those before them at `probe`.
std::vector<RoughFit> best_distinct(std::vector<RoughFit> fits, const Vec3& probe, double cell) {
  constexpr std::size_t kept = 32;
  constexpr double distinct_degrees = 8;
  std::ranges::stable_sort(fits.begin() + 1, fits.end(), {}, &RoughFit::misfit);
  std::vector<RoughFit> best;
  for (const RoughFit& fit : fits) {
    const auto is_like_it = [&](const RoughFit& other) {
      return other.misfit <= fit.misfit &&
             degrees_of(turn_between(other.pose, fit.pose)) < distinct_degrees &&
             length(other.pose(probe) - fit.pose(probe)) < cell;
    };
    if (best.size() < kept && std::ranges::none_of(best, is_like_it)) best.push_back(fit);
  }
  return best;
}

/// Up to 17 degrees about each axis, and four cells along it.
Transform jolt(std::mt19937& random, double cell) {
  const auto up_to = [&](double most) {
    const auto one = [&] { return most * (static_cast<double>(random() % 2001) / 1000 - 1); };
    return Vec3{one(), one(), one()};
  };
  return {turn_about(up_to(0.3)).rows, up_to(4 * cell)};
}

}  // namespace

std::vector<Transform> rough_poses(const std::vector<Vec3>& scan, const Mesh& whole,
                                   const Progress& progress) {
  constexpr std::size_t starts = 1000;
  constexpr std::size_t generations = 3;
  constexpr std::size_t for_middle = 5000;
  const Mesh mesh = without_bed_side(whole);
  const NearestSurface part(mesh);
  const DistanceGrid grid(part);
  const std::vector<Vec3> points = some_of(scan, 250);
  const Transform from_scan =
      Transform::translation(-1 * middle_of(some_of(scan, for_middle), part.diagonal()));
  const Vec3 middle = middle_of(points_on(mesh, for_middle), part.diagonal()) - part.centre();

  std::vector<RoughFit> fits{{from_scan.then(Transform::translation(middle))}};
  for (std::size_t i = 0; i < starts; ++i)
    fits.push_back({from_scan.then({even_turn(i, starts).rows, middle})});
  std::mt19937 random;  // NOLINT(cert-*): every run must find the same.
  for (std::size_t generation = 0, known = 0; generation < generations; ++generation) {
    // Ribs and fins give many fits that are a pitch off, so the best are knocked out of place.
    for (std::size_t i = 0; known > 0 && i < starts; ++i)
      fits.push_back({fits[i % known].pose.then(jolt(random, grid.cell()))});
    parallel_for(fits.size() - known, [&](std::size_t i) {
      progress(0);
      fits[known + i] = settled(fits[known + i].pose, points, grid);
    });
    fits = best_distinct(std::move(fits), -1 * from_scan.shift, grid.cell());
    known = fits.size();
  }
  std::vector<Transform> poses(fits.size());
  std::ranges::transform(fits, poses.begin(), &RoughFit::pose);
  return poses;
}

}  // namespace slicegraph
