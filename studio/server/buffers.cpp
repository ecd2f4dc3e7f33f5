#include "buffers.hpp"

#include "contour/all_layers.hpp"
#include "geometry/clipping.hpp"
#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "support/bytes.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

template <class... Numbers>
void put_floats(std::string& bytes, Numbers... numbers) {
  (put(bytes, static_cast<float>(numbers)), ...);
}

/// Points all over a triangle, at most `spacing` apart, in rows across its longest side.
void add_samples(const Facet& facet, double spacing, std::vector<Weights::Point>& points) {
  auto corners = facet.corners;
  const auto side = [&](int from, int to) { return length(corners[to] - corners[from]); };
  while (side(1, 2) > std::min(side(0, 1), side(0, 2)))
    std::rotate(corners.begin(), corners.begin() + 1, corners.end());
  const int rows = 1 + static_cast<int>(std::max(side(0, 1), side(0, 2)) / spacing);
  for (int row = 0; row < rows; ++row) {
    const double down = (row + 0.5) / rows;
    const int count = 1 + static_cast<int>(down * side(1, 2) / spacing);
    for (int i = 0; i < count; ++i) {
      const Vec3 base = corners[1] + (i + 0.5) / count * (corners[2] - corners[1]);
      points.push_back({corners[0] + down * (base - corners[0]), facet.normal, facet.face});
    }
  }
}

class WeightGrid {
 public:
  static constexpr int margin = 3;

  explicit WeightGrid(const Box& bounds) {
    constexpr double cells_across = 128;
    const Vec3 size = bounds.size();
    cell = std::max({size.x, size.y, size.z}) / cells_across;
    corner = bounds.min - margin * Vec3{cell, cell, cell};
    const auto count = [&](double side) { return static_cast<int>(side / cell) + 1 + 2 * margin; };
    counts = {count(size.x), count(size.y), count(size.z)};
    values.assign(counts[0] * counts[1] * counts[2], 0);
    samples_.assign(values.size(), 0);
  }

  void add(const Vec3& point, double weight) {
    const Vec3 place = 1 / cell * (point - corner);
    const int index =
        (static_cast<int>(place.z) * counts[1] + static_cast<int>(place.y)) * counts[0] +
        static_cast<int>(place.x);
    values[index] +=
        (static_cast<float>(weight) - values[index]) / static_cast<float>(++samples_[index]);
  }

  /// Layers stand a little off the surface, so empty cells take after their neighbours.
  void spread() {
    for (const int stride : {1, counts[0], counts[0] * counts[1]}) {
      const std::vector<int> before = samples_;
      for (int i = 0; i < std::ssize(values); ++i) {
        for (const int step : {1, -1, 2, -2}) {
          const int other = i + step * stride;
          if (samples_[i] > 0 || other < 0 || other >= std::ssize(values) || before[other] == 0)
            continue;
          values[i] = values[other];
          samples_[i] = 1;
        }
      }
    }
  }

  double cell = 0;
  Vec3 corner;
  std::array<int, 3> counts{};
  std::vector<float> values;

 private:
  std::vector<int> samples_;
};

}  // namespace

std::string surface_buffer(const Mesh& mesh) {
  std::string bytes;
  bytes.reserve(8 + 12 * (mesh.vertex_count() + mesh.triangles().size()));
  put(bytes, static_cast<std::uint32_t>(mesh.vertex_count()));
  put(bytes, static_cast<std::uint32_t>(mesh.triangles().size()));
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    const Vec3 vertex = mesh.vertex(i);
    put_floats(bytes, vertex.x, vertex.y, vertex.z);
  }
  for (const Triangle& triangle : mesh.triangles()) {
    for (const std::uint32_t index : triangle) put(bytes, index);
  }
  return bytes;
}

std::string layers_buffer(const Mesh& mesh, const Plan& plan, const Progress& progress) {
  // What the plan's own run has let through is closed, however wide.
  const LayeredMesh layered(mesh, plan, length(mesh.bounds().size()));
  const Layers layers{plan, "middle", contours_by(section_at(0.5), layered, progress)};
  const double unseen = length(bounds(layers).size()) / 8000;
  std::vector<std::string> pieces(layers.regions.size());
  parallel_for(pieces.size(), [&](std::size_t layer) {
    const std::vector<Region> parts = islands(thinned(layers.regions[layer], unseen));
    const auto index = static_cast<int>(layer);
    put_floats(pieces[layer], layers.plan.z(index), layers.plan.z(index + 1), parts.size());
    for (const Region& island : parts) {
      put_floats(pieces[layer], island.size());
      for (const Ring& ring : island) {
        put_floats(pieces[layer], ring.size());
        for (const Vec2& point : ring) put_floats(pieces[layer], point.x, point.y);
      }
    }
  });
  std::string bytes;
  put_floats(bytes, pieces.size());
  for (const std::string& piece : pieces) bytes += piece;
  return bytes;
}

std::string weights_buffer(const Mesh& mesh, const Weights& weights) {
  WeightGrid grid(mesh.bounds());
  double least = Weights::most;
  double most = 0;
  const auto surface = triangle_surface(mesh);
  std::vector<Facet> facets;
  std::vector<Weights::Point> points;
  std::vector<double> values;
  for (std::size_t piece = 0; piece < surface->piece_count(); ++piece) {
    surface->read(piece, facets);
    points.clear();
    for (const Facet& facet : facets) add_samples(facet, 0.7 * grid.cell, points);
    values.resize(points.size());
    weights.weigh(points, values);
    for (std::size_t i = 0; i < points.size(); ++i) {
      grid.add(points[i].position, values[i]);
      least = std::min(least, values[i]);
      most = std::max(most, values[i]);
    }
  }
  grid.spread();

  std::string bytes;
  put_floats(bytes, grid.counts[0], grid.counts[1], grid.counts[2], grid.corner.x, grid.corner.y,
             grid.corner.z, grid.cell, least, most);
  for (const float value : grid.values) {
    const double share = most > least ? std::clamp((value - least) / (most - least), 0.0, 1.0) : 0;
    put(bytes, static_cast<std::uint8_t>(std::lround(255 * share)));
  }
  return bytes;
}

}  // namespace slicegraph
