// The area of a triangle below a height z is the divided difference of max(0, z - h)² over its
// corners' heights h. So a triangle only adds a weight to each of its corners, and each vertex is
// binned once for all its triangles. Sums wrap around, so that large weights cancel exactly.
#include "metric/turned/shown_areas.hpp"

#include <numeric>
#include <span>

#include "geometry/facets.hpp"

namespace slicegraph {
namespace {

class AreaProfiler : public Profiler {
 public:
  explicit AreaProfiler(ProfileTask given) : Profiler(std::move(given)) {
    const MeshData& mesh = task().part.as_read();
    std::ranges::transform(mesh.vertices, std::back_inserter(points_), task().grid);
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
      normals_.push_back(whole_normal(mesh, i).value_or(whole::Triple{}));
  }

  [[nodiscard]] Words profile(const whole::View& given) const override {
    const whole::View view = given;  // A copy stays in registers.
    struct Corner {
      std::array<std::uint64_t, 2> weights;
      int tick;
    };
    thread_local std::vector<Corner> room;
    room.resize(points_.size());
    const std::span corners(room);
    for (std::size_t i = 0; i < corners.size(); ++i)
      corners[i] = {{}, whole::tick_of(points_[i], view)};

    std::vector<std::uint64_t> sums(task().word_count(view) / 2);
    const auto add = [&](std::size_t side, int tick, std::uint64_t weight) {
      std::uint64_t* const own = &sums[side * sums.size() / 2 + (tick >> view.tick_bits)];
      for (int ahead = 0; ahead < 3; ++ahead)
        own[ahead] += weight * whole::corner_share(tick, ahead, view);
    };
    const std::span triangles(task().part.triangles());
    const std::span sizes(task().weights);
    const int area_shift = task().area_shift;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
      Corner& a = corners[triangles[i][0]];
      Corner& b = corners[triangles[i][1]];
      Corner& c = corners[triangles[i][2]];
      const int nz = whole::nz_of(normals_[i], view);
      const std::size_t side = nz > 0 ? 1 : 0;
      const whole::Triple ticks = whole::distinct({a.tick, b.tick, c.tick});
      const auto [of_a, of_b] = whole::corner_weights(nz, sizes[i], area_shift, ticks);
      a.weights[side] += of_a;
      if (ticks.y == b.tick && ticks.z == c.tick) {
        b.weights[side] += of_b;
        c.weights[side] -= of_a + of_b;
      } else {
        add(side, ticks.y, of_b);
        add(side, ticks.z, -(of_a + of_b));
      }
    }
    for (const Corner& corner : corners) {
      for (std::size_t side = 0; side < corner.weights.size(); ++side) {
        if (corner.weights[side] != 0) add(side, corner.tick, corner.weights[side]);
      }
    }
    Words words;
    for (const std::uint64_t sum : sums)
      words.insert(words.end(),
                   {static_cast<std::uint32_t>(sum), static_cast<std::uint32_t>(sum >> 32)});
    return words;
  }

 private:
  std::vector<whole::Triple> points_;
  std::vector<whole::Triple> normals_;
};

}  // namespace

ProfilerPtr area_profiler(const Mesh& part) {
  const MeshData& mesh = part.as_read();
  std::vector<double> areas;
  for (const Triangle& triangle : mesh.triangles)
    areas.push_back(length(doubled_area(mesh.vertices, triangle)) / 2);
  const double largest = std::max(std::ranges::max(areas), std::numeric_limits<double>::min());
  ProfileTask task{ProfileTask::Kind::areas, part, WholeGrid::around(mesh)};
  for (const double area : areas)
    task.weights.push_back(static_cast<int>(std::lround(area / largest * whole::one)));
  // A face shows at most 2^60, and all together must stay below 2^62.
  std::frexp(std::accumulate(areas.begin(), areas.end(), 0.0) / largest, &task.area_shift);
  task.area_shift = std::max(0, task.area_shift - 2);
  const double unit = std::ldexp(largest, task.area_shift - 2 * whole::unit_bits);
  task.meaning = [unit](double area) { return area * unit; };
  return std::make_shared<AreaProfiler>(std::move(task));
}

ShownAreas shown_areas(const Profiler& profiler, const Mesh& placed, const Limits& limits) {
  const whole::View view = profiler.view_of(placed, limits, ProfileTask::Kind::areas);
  const Profiler::Words words = profiler.profile(view);
  const double unit = profiler.task().meaning(placed.scale() * placed.scale());
  ShownAreas areas;
  for (std::size_t side = 0; side < areas.size(); ++side) {
    const std::uint32_t* word = &words[side * words.size() / 2];
    std::uint64_t growth = 0;
    std::uint64_t area = 0;
    for (int level = 0; level <= view.step_count; ++level, word += 2) {
      area += growth += word[0] + (std::uint64_t{word[1]} << 32);
      // Anything below zero is the rounding of the weights.
      areas[side].push_back(unit *
                            std::max(0.0, static_cast<double>(static_cast<std::int64_t>(area))));
    }
  }
  return areas;
}

}  // namespace slicegraph
