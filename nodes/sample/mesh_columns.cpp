#include "sample/mesh_columns.hpp"

#include <bit>

#include "geometry/facets.hpp"
#include "sample/pixel_grid.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Small enough that a band's hits stay in the second-level cache.
constexpr int pixels_per_band = 1 << 13;
constexpr int fewest_rows_per_band = 4;
/// Coordinates have at most this many bits, so that their products are exact in 64.
constexpr int coordinate_bits = 30;

/// A vertex in fixed-point pixels, with the rays at whole numbers.
struct Point {
  std::int32_t x;
  std::int32_t y;
  double z;
};

/// Marks the face of a hit at which the ray enters, until the ray is done.
constexpr std::uint32_t entering = std::uint32_t{1} << 31;

/// The consecutive pixels of one row whose rays hit a triangle.
struct Span {
  std::uint32_t first;  ///< Counted row by row, from the start of the band.
  std::uint32_t count;
  std::uint32_t slope;  ///< The index of its triangle's `Slope`.
  /// The weights of the second and third corner at the first pixel.
  std::array<std::int64_t, 2> weights;
};

/// How a triangle's height follows from those weights.
struct Slope {
  double z;
  std::array<double, 2> rises;
  std::array<std::int64_t, 2> per_column;
  std::uint32_t face;  ///< With the mark `entering`.
};

/// What a thread keeps from band to band.
struct Scratch {
  std::vector<Span> spans;
  std::vector<Slope> slopes;
  std::vector<std::uint32_t> places;  ///< For each pixel, where its next hit goes.
};

/// Twice the signed area between an edge and a ray, as the ray moves from pixel to pixel.
struct Edge {
  std::int64_t value;
  std::int64_t per_column;
  std::int64_t per_row;
  /// 0 if a ray on the edge itself belongs to this triangle, else 1. The neighbour runs the edge
  /// the other way and gets the opposite answer.
  std::int64_t least;

  Edge(const Point& from, const Point& to, int column, int row, int bits) {
    const std::int64_t dx = std::int64_t{to.x} - from.x;
    const std::int64_t dy = std::int64_t{to.y} - from.y;
    const std::int64_t one = std::int64_t{1} << bits;
    value = dx * (row * one - from.y) - dy * (column * one - from.x);
    per_column = -dy * one;
    per_row = dx * one;
    least = dy < 0 || (dy == 0 && dx > 0) ? 0 : 1;
  }

  /// Narrows a row's columns, counted from the first, to those on the inner side.
  void clip(std::int64_t& first, std::int64_t& last) const {
    const std::int64_t margin = value - least;
    if (margin < 0) {
      first = per_column > 0 ? std::max(first, (per_column - 1 - margin) / per_column) : last + 1;
    } else if (per_column < 0) {
      last = std::min(last, margin / -per_column);
    }
  }
};

class MeshColumns : public Columns {
 public:
  MeshColumns(const Mesh& mesh, const PixelGrid& grid)
      : mesh_(mesh),
        grid_(grid),
        bits_(coordinate_bits - static_cast<int>(std::bit_width(
                                    static_cast<unsigned>(std::max(grid.columns, grid.rows))))),
        band_rows_(std::max(fewest_rows_per_band, pixels_per_band / grid.columns)),
        points_(mesh.vertex_count()) {
    snap_vertices();
    sort_into_bands();
  }

  [[nodiscard]] const PixelGrid& grid() const override { return grid_; }
  [[nodiscard]] const Box& bounds() const override { return mesh_.bounds(); }
  [[nodiscard]] std::size_t band_count() const override {
    return (grid_.rows + band_rows_ - 1) / band_rows_;
  }

  [[nodiscard]] Vec3 normal(const Vec3& /*point*/, std::uint32_t face) const override {
    return facet_of(mesh_, face).normal;
  }

  void read(std::size_t index, ColumnBand& band) const override {
    thread_local Scratch kept;
    Scratch& scratch = kept;
    band.first_row = static_cast<int>(index) * band_rows_;
    band.leaks.clear();
    scratch.spans.clear();
    scratch.slopes.clear();
    for (const auto& group : triangles_) add_all_spans(group[index], band.first_row, scratch);
    make_room(scratch, band);
    place_hits(scratch, band.crossings.data());
    finish_rays(band);
  }

 private:
  /// The pixels whose centres lie within a triangle's bounding box.
  struct Extent {
    int first_column, last_column, first_row, last_row;
  };

  [[nodiscard]] Extent extent_of(const Point& a, const Point& b, const Point& c) const {
    const std::int32_t almost_one = (std::int32_t{1} << bits_) - 1;
    return {std::max(0, (std::min({a.x, b.x, c.x}) + almost_one) >> bits_),
            std::min(grid_.columns - 1, std::max({a.x, b.x, c.x}) >> bits_),
            std::max(0, (std::min({a.y, b.y, c.y}) + almost_one) >> bits_),
            std::min(grid_.rows - 1, std::max({a.y, b.y, c.y}) >> bits_)};
  }

  void snap_vertices() {
    const double one = std::ldexp(1.0, bits_);
    const auto snap = [&](double offset) {
      return static_cast<std::int32_t>(std::lrint((offset / grid_.pixel - 0.5) * one));
    };
    parallel_pieces(points_.size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Vec3 p = mesh_.vertex(i);
        points_[i] = {snap(p.x - grid_.x), snap(p.y - grid_.y), p.z};
      }
    });
  }

  void sort_into_bands() {
    constexpr std::size_t most_groups = 16;
    const auto& triangles = mesh_.triangles();
    const std::size_t group_size =
        std::max<std::size_t>(1 << 15, triangles.size() / most_groups + 1);
    triangles_.resize((triangles.size() + group_size - 1) / group_size);
    parallel_pieces(triangles.size(), group_size, [&](std::size_t begin, std::size_t end) {
      auto& bands = triangles_[begin / group_size];
      bands.resize(MeshColumns::band_count());
      for (std::size_t face = begin; face < end; ++face) {
        const Triangle& t = triangles[face];
        const Extent extent = extent_of(points_[t[0]], points_[t[1]], points_[t[2]]);
        if (extent.first_column > extent.last_column || extent.first_row > extent.last_row)
          continue;
        for (int i = extent.first_row / band_rows_; i <= extent.last_row / band_rows_; ++i) {
          bands[i].push_back(static_cast<std::uint32_t>(face));
        }
      }
    });
  }

  /// A band's triangles lie all over the mesh's memory, so they and their corners are fetched
  /// ahead.
  void add_all_spans(std::span<const std::uint32_t> faces, int band_start, Scratch& scratch) const {
    constexpr std::size_t ahead = 4;
    const std::vector<Triangle>& triangles = mesh_.triangles();
    for (std::size_t i = 0; i < faces.size(); ++i) {
      if (i + 2 * ahead < faces.size()) {
        __builtin_prefetch(&triangles[faces[i + 2 * ahead]]);
        for (const std::uint32_t corner : triangles[faces[i + ahead]])
          __builtin_prefetch(&points_[corner]);
      }
      add_spans(faces[i], band_start, scratch);
    }
  }

  void add_spans(std::uint32_t face, int band_start, Scratch& scratch) const {
    const Triangle& t = mesh_.triangles()[face];
    const Point a = points_[t[0]];
    Point b = points_[t[1]];
    Point c = points_[t[2]];
    const std::int64_t area = (std::int64_t{b.x} - a.x) * (std::int64_t{c.y} - a.y) -
                              (std::int64_t{b.y} - a.y) * (std::int64_t{c.x} - a.x);
    if (area == 0) return;
    const bool faces_down = area < 0;
    if (faces_down) std::swap(b, c);

    const Extent extent = extent_of(a, b, c);
    const int first_row = std::max(extent.first_row, band_start);
    const int last_row = std::min(extent.last_row, band_start + band_rows_ - 1);
    // Each edge's value is the weight of the corner opposite.
    std::array edges{Edge(b, c, extent.first_column, first_row, bits_),
                     Edge(c, a, extent.first_column, first_row, bits_),
                     Edge(a, b, extent.first_column, first_row, bits_)};
    const auto slope = static_cast<std::uint32_t>(scratch.slopes.size());
    const auto size = static_cast<double>(std::abs(area));
    scratch.slopes.push_back({a.z,
                              {(b.z - a.z) / size, (c.z - a.z) / size},
                              {edges[1].per_column, edges[2].per_column},
                              faces_down ? face | entering : face});

    constexpr int narrow = 4;
    const int width = extent.last_column - extent.first_column + 1;
    for (int row = first_row; row <= last_row; ++row) {
      std::int64_t first = 0;
      std::int64_t last = width - 1;
      if (width <= narrow) {
        // Trying each pixel needs no division, and no branch that could be mispredicted.
        unsigned outside = ~0U << width;
        for (int i = 0; i < narrow; ++i) {
          const auto margin = [&](const Edge& edge) {
            return edge.value - edge.least + i * edge.per_column;
          };
          outside |= ((margin(edges[0]) | margin(edges[1]) | margin(edges[2])) < 0 ? 1U : 0U) << i;
        }
        first = std::countr_one(outside);
        last = std::bit_width(~outside) - std::int64_t{1};
      } else {
        for (const Edge& edge : edges) edge.clip(first, last);
      }
      const std::int64_t row_start =
          std::int64_t{row - band_start} * grid_.columns + extent.first_column;
      if (first <= last) {
        scratch.spans.push_back({static_cast<std::uint32_t>(row_start + first),
                                 static_cast<std::uint32_t>(last + 1 - first),
                                 slope,
                                 {edges[1].value + first * edges[1].per_column,
                                  edges[2].value + first * edges[2].per_column}});
      }
      for (Edge& edge : edges) edge.value += edge.per_row;
    }
  }

  /// Counts the hits of each ray from the ends of the spans alone, so that each hit is written only
  /// once, straight to its place.
  void make_room(Scratch& scratch, ColumnBand& band) const {
    const auto pixels = static_cast<std::uint32_t>(band_rows_ * grid_.columns);
    scratch.places.assign(pixels + 1, 0);
    std::uint32_t* const places = scratch.places.data();
    for (const Span& span : scratch.spans) {
      ++places[span.first];
      --places[span.first + span.count];
    }
    band.rays.resize(pixels);
    ColumnBand::Ray* ray = band.rays.data();
    std::uint32_t total = 0;
    for (std::uint32_t pixel = 0, hits = 0; pixel < pixels; ++pixel) {
      hits += places[pixel];
      if (hits == 0) continue;
      *ray++ = {pixel, total, hits};
      places[pixel] = total;
      total += hits;
    }
    band.rays.resize(ray - band.rays.data());
    band.crossings.resize(total);
  }

  static void place_hits(Scratch& scratch, Crossing* hits) {
    for (const Span& span : scratch.spans) {
      const Slope slope = scratch.slopes[span.slope];
      auto [weight_b, weight_c] = span.weights;
      for (std::uint32_t& place : std::span(scratch.places).subspan(span.first, span.count)) {
        hits[place++] = {slope.z + (static_cast<double>(weight_b) * slope.rises[0] +
                                    static_cast<double>(weight_c) * slope.rises[1]),
                         slope.face};
        weight_b += slope.per_column[0];
        weight_c += slope.per_column[1];
      }
    }
  }

  static void sort_by_height(std::span<Crossing> hits) {
    constexpr std::size_t few = 16;
    // At equal heights entries come first, so that shells that touch have no gap between them.
    const auto lower = [](const Crossing& p, const Crossing& q) {
      return p.z < q.z || (p.z == q.z && (p.face & entering) > (q.face & entering));
    };
    if (hits.size() > few) return void(std::ranges::sort(hits, lower));
    for (std::size_t i = 1; i < hits.size(); ++i) {
      if (!lower(hits[i], hits[i - 1])) continue;
      const Crossing hit = hits[i];
      std::size_t place = i;
      for (; place > 0 && lower(hit, hits[place - 1]); --place) hits[place] = hits[place - 1];
      hits[place] = hit;
    }
  }

  /// Keeps the hits at which the winding count passes between 0 and 1.
  void finish_rays(ColumnBand& band) const {
    Crossing* const crossings = band.crossings.data();
    ColumnBand::Ray* kept = band.rays.data();
    std::uint32_t end = 0;
    for (const ColumnBand::Ray ray : band.rays) {
      const std::span hits(crossings + ray.first, ray.count);
      sort_by_height(hits);
      const std::uint32_t first = end;
      int winding = 0;
      for (const auto [z, face] : hits) {
        const int before = winding;
        winding += (face & entering) != 0 ? 1 : -1;
        if (before + winding == 1) crossings[end++] = {z, face & ~entering};
      }
      if (winding != 0) {
        end = first;
        band.leaks.push_back(band.foot_of(ray.pixel, grid_));
      } else if (end > first) {
        *kept++ = {ray.pixel, first, end - first};
      }
    }
    band.rays.resize(kept - band.rays.data());
    band.crossings.resize(end);
  }

  Mesh mesh_;
  PixelGrid grid_;
  int bits_;  ///< Of the fraction of a pixel.
  int band_rows_;
  std::vector<Point> points_;
  /// For each group of consecutive triangles, and each band, those that reach into it.
  std::vector<std::vector<std::vector<std::uint32_t>>> triangles_;
};

}  // namespace

std::shared_ptr<const Columns> mesh_columns(const Mesh& mesh, const PixelGrid& grid) {
  return std::make_shared<MeshColumns>(mesh, grid);
}

std::shared_ptr<const Columns> mesh_columns(const Mesh& mesh, double pixel) {
  return mesh_columns(mesh, pixel_grid(mesh.bounds(), pixel));
}

}  // namespace slicegraph
