#include "sample/mesh_columns.hpp"

#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "sample/ray_surface.hpp"
#include "sample/scan_columns.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

/// The crossings of every pixel, row by row.
std::vector<std::vector<double>> crossings_of(const Columns& columns) {
  const std::size_t width = columns.grid().columns;
  std::vector<std::vector<double>> rays(width * columns.grid().rows);
  scan_columns(columns, no_progress, [&](const ColumnBand& band, std::size_t /*worker*/) {
    EXPECT_THAT(band.leaks, IsEmpty());
    for (const ColumnBand::Ray& ray : band.rays) {
      for (const Crossing& crossing : band.of(ray))
        rays[band.first_row * width + ray.pixel].push_back(crossing.z);
    }
  });
  return rays;
}

TEST(MeshColumns, AgreeWithSolidAnglesOnRandomSolids) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Mesh mesh = random_solid(seed);
    const auto columns = mesh_columns(mesh, 0.013);
    const PixelGrid& grid = columns->grid();
    const auto rays = crossings_of(*columns);
    Random random(seed);
    for (int i = 0; i < 2000; ++i) {
      const int column = random.between(0, grid.columns - 1);
      const int row = random.between(0, grid.rows - 1);
      const Vec3 point{grid.x + (column + 0.5) * grid.pixel, grid.y + (row + 0.5) * grid.pixel,
                       random.real(0, mesh.bounds().max.z)};
      const auto& ray = rays[row * grid.columns + column];
      ASSERT_EQ((std::ranges::lower_bound(ray, point.z) - ray.begin()) % 2 == 1,
                contains(mesh, point))
          << seed;
    }
  }
}

TEST(MeshColumns, RaysThroughEdgesAndVerticesCountOnce) {
  // Each diagonal of the block passes through pixel centres, and so do all edges and tips of the
  // spindle.
  const MeshData spindle = shapes::moved(shapes::lathe({{0, 2}, {3, 4}, {0, 6}}, 4),
                                         Transform::translation({4.5, 4.5, 0}));
  const auto rays = crossings_of(
      *mesh_columns(Mesh(shapes::together({shapes::box({0, 0, 0}, {9, 9, 1}), spindle})), 1));
  for (int pixel = 0; pixel < 81; ++pixel) {
    const int distance = std::abs(pixel % 9 - 4) + std::abs(pixel / 9 - 4);
    const double half = 2 - distance * 2.0 / 3;
    if (distance < 3) {
      EXPECT_THAT(rays[pixel],
                  ElementsAre(0, 1, DoubleNear(4 - half, 1e-6), DoubleNear(4 + half, 1e-6)));
    } else if (distance > 3) {
      EXPECT_THAT(rays[pixel], ElementsAre(0, 1));
    }
  }
}

TEST(MeshColumns, ShellsThatOverlapOrTouchUniteAndCavitiesStay) {
  const MeshData cavity =
      shapes::moved(shapes::box({0, 0, -8}, {1, 1, -7}), {{{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}}});
  const Mesh mesh(
      shapes::together({shapes::box({0, 0, 0}, {1, 1, 3}), shapes::box({0, 0, 2}, {1, 1, 5}),
                        shapes::box({0, 0, 5}, {1, 1, 9}), cavity}));
  EXPECT_THAT(crossings_of(*mesh_columns(mesh, 0.25)), Each(ElementsAre(0, 7, 8, 9)));
}

TEST(MeshColumns, AMeshThatLeaksOrCannotBeSampledIsRefused) {
  MeshData open = shapes::box({0, 0, 0}, {1, 1, 1});
  const auto scan = [](const MeshData& mesh, double pixel) {
    scan_columns(*mesh_columns(Mesh(mesh), pixel), no_progress,
                 [](const ColumnBand&, std::size_t) {});
  };
  EXPECT_REFUSED(scan(open, 5), "no ray meets the part");
  EXPECT_REFUSED(scan(open, 1e-7), "coarsen pixel");
  open.triangles.erase(open.triangles.begin());
  EXPECT_REFUSED(scan(open, 0.1), "the mesh is not closed");
}

TEST(RaySurface, SamplesLieOnTheirFacesAndAddUpToTheArea) {
  const Mesh ball(shapes::sphere(2));
  const auto surface = ray_surface(ball, 0.05);
  double area = 0;
  std::vector<Facet> samples;
  for (std::size_t piece = 0; piece < surface->piece_count(); ++piece) {
    surface->read(piece, samples);
    for (const Facet& sample : samples) {
      area += sample.area;
      ASSERT_NEAR(dot(sample.normal, sample.corners[1] - ball.corners(sample.face)[0]), 0, 1e-6);
      ASSERT_NEAR(dot(sample.normal, sample.corners[1] - Vec3{0, 0, 2}), 2, 0.01);
    }
  }
  EXPECT_NEAR(area, 16 * M_PI, 0.15);
}

}  // namespace
}  // namespace slicegraph
