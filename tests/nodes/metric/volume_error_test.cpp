#include "metric/volume_error.hpp"

#include "baseline/paper_algorithms.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/simd_targets.hpp"
#include "metric/topology_area.hpp"
#include "metric/weighted_volume_error.hpp"
#include "sample/mesh_columns.hpp"
#include "shapes/shapes.hpp"
#include "solve/optimal/every_count.hpp"
#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

constexpr double pixel = 0.125;
constexpr double step = 0.03125;
constexpr double voxel = pixel * pixel * step;

/// A dense grid, filled by asking for each voxel's centre whether it is inside.
struct Voxels {
  int top;
  std::vector<std::vector<bool>> columns;

  explicit Voxels(const Mesh& mesh)
      : top(static_cast<int>(std::lround(mesh.bounds().max.z / step))) {
    const Box& box = mesh.bounds();
    for (int row = 0; row * pixel < box.size().y; ++row) {
      for (int i = 0; i * pixel < box.size().x; ++i) {
        auto& column = columns.emplace_back();
        for (int z = 0; z < top; ++z) {
          column.push_back(contains(mesh, {box.min.x + (i + 0.5) * pixel,
                                           box.min.y + (row + 0.5) * pixel, (z + 0.5) * step}));
        }
      }
    }
  }

  /// The sum over all columns of `error(inside)`, where `inside(z)` works at any level.
  template <class Error>
  [[nodiscard]] int sum(Error error) const {
    int total = 0;
    for (const auto& column : columns)
      total += error([&](int z) { return z >= 0 && z < top && column[z]; });
    return total;
  }
};

template <class Inside>
int count(Inside inside, int start, int end) {
  int filled = 0;
  for (int z = start; z < end; ++z) filled += inside(z) ? 1 : 0;
  return filled;
}

/// Whether a column's slice is crossed twice, or holds the middle of a run that fills at most half
/// of it.
template <class Inside>
bool endangers(Inside inside, int top, int start, int end) {
  std::vector<int> crossings;
  for (int z = 0; z <= top; ++z) {
    if (inside(z) != inside(z - 1)) crossings.push_back(z);
  }
  for (std::size_t i = 1; i < crossings.size(); ++i) {
    const int a = crossings[i - 1];
    const int b = crossings[i];
    const bool holds_middle = 2 * start <= a + b && a + b < 2 * end;
    if ((a > start && b < end) ||
        (holds_middle && 2 * (std::min(b, end) - std::max(a, start)) <= end - start))
      return true;
  }
  return false;
}

template <class Expected>
void expect_every_slice(const SliceCost& cost, const Limits& limits, double unit,
                        Expected expected) {
  std::vector<double> row(limits.reach());
  for (int start = -limits.reach(); start <= cost.top(); ++start) {
    cost.row(start, 1, row);
    for (int thickness = 1; thickness <= limits.reach(); ++thickness) {
      ASSERT_EQ(row[thickness - 1] / unit, expected(start, start + thickness))
          << start << "+" << thickness;
      ASSERT_EQ(cost.at(start, start + thickness), row[thickness - 1]);
    }
  }
}

class OnRandomSolid : public testing::TestWithParam<unsigned> {
 protected:
  Limits limits = limits_between(3, 9 + static_cast<int>(GetParam()), step);
  Mesh mesh = random_solid(GetParam());
  std::shared_ptr<const Columns> columns = mesh_columns(mesh, pixel);
};

TEST_P(OnRandomSolid, TheBestContourErrsByTheMinorityOfVoxels) {
  const Voxels voxels(mesh);
  const CostPtr cost = volume_error(*columns, limits);
  ASSERT_EQ(cost->top(), voxels.top);
  expect_every_slice(*cost, limits, voxel, [&](int start, int end) {
    return voxels.sum([&](auto inside) {
      return std::min(count(inside, start, end), end - start - count(inside, start, end));
    });
  });
  EXPECT_EQ(cost->unbuilt_above(7) / voxel,
            voxels.sum([&](auto inside) { return count(inside, 7, voxels.top); }));
}

TEST_P(OnRandomSolid, TheMiddleSectionErrsByTheVoxelsThatDifferFromIt) {
  const Voxels voxels(mesh);
  expect_every_slice(*volume_error(*columns, limits, SliceOutline::middle), limits, voxel,
                     [&](int start, int end) {
                       return voxels.sum([&](auto inside) {
                         return inside(start + (end - start) / 2)
                                    ? end - start - count(inside, start, end)
                                    : count(inside, start, end);
                       });
                     });
}

TEST_P(OnRandomSolid, TheTopologyAreaCountsTheEndangeredColumns) {
  const Voxels voxels(mesh);
  expect_every_slice(
      *topology_area(*columns, limits), limits, pixel * pixel, [&](int start, int end) {
        return voxels.sum(
            [&](auto inside) { return endangers(inside, voxels.top, start, end) ? 1 : 0; });
      });
}

TEST_P(OnRandomSolid, WeightsOfOneChangeNothing) {
  const CostPtr plain = volume_error(*columns, limits);
  expect_every_slice(*weighted_volume_error(*columns, limits, *formula_weights("1 + 0 * z", {})),
                     limits, 1, [&](int start, int end) { return plain->at(start, end); });
}

TEST_P(OnRandomSolid, TheWeightedContourErrsByTheLighterVoxels) {
  struct Field {
    const char* text;
    double (*at)(const Vec3&);
    double
        tolerance;  ///< Of the table's sum. A field that is linear along the rays is all but exact.
  };
  const Voxels voxels(mesh);
  const PixelGrid& grid = columns->grid();
  for (const Field& field :
       {Field{"3 + x * y", [](const Vec3& p) { return 3 + p.x * p.y; }, 0.001},
        Field{"2 + x + 3 * z", [](const Vec3& p) { return 2 + p.x + 3 * p.z; }, 0.005},
        Field{"2 + sin(3 * z + y)", [](const Vec3& p) { return 2 + std::sin(3 * p.z + p.y); },
              0.05}}) {
    const CostPtr cost = weighted_volume_error(*columns, limits, *formula_weights(field.text, {}));
    double sum = 0;
    double misses = 0;
    for (int start = 0; start < voxels.top; ++start) {
      for (const int thickness : limits.thicknesses) {
        double expected = 0;
        for (std::uint32_t i = 0; i < voxels.columns.size(); ++i) {
          std::array<double, 2> sides{};
          for (int z = start; z < start + thickness; ++z) {
            sides[z < voxels.top && voxels.columns[i][z] ? 1 : 0] +=
                field.at(ColumnBand().foot_of(i, grid) + Vec3{0, 0, (z + 0.5) * step});
          }
          expected += std::min(sides[0], sides[1]) * voxel;
        }
        sum += expected;
        misses += std::abs(cost->at(start, start + thickness) - expected);
      }
    }
    EXPECT_LT(misses / sum, field.tolerance) << field.text;
  }
}

TEST_P(OnRandomSolid, EverySimdTargetGivesThePapersTableAndCurve) {
  limits.top_rule = TopRule::cover;
  limits.first_layer = GetParam() % 3 == 0 ? 20 : 0;
  limits.start_below = GetParam() % 3 == 1;
  const auto table = baseline::algorithm_1(*columns, limits);
  const auto least = baseline::algorithm_2(table, limits);
  for_each_simd_target([&] {
    const CostPtr cost = volume_error(*columns, limits);
    expect_every_slice(*cost, limits, voxel,
                       [&](int start, int end) { return table.at(start, end); });
    const EveryCount solved({cost, limits});
    std::vector<double> found(least.size(), forbidden);
    for (std::size_t i = 0; i < solved.counts().size(); ++i)
      found.at(solved.counts()[i]) = solved.totals()[i] / voxel;
    EXPECT_EQ(found, least);
  });
}

INSTANTIATE_TEST_SUITE_P(Seeds, OnRandomSolid, testing::Range(0U, 6U));

TEST(VolumeError, OfAConeIsAQuarterOfThicknessTimesProjectedArea) {
  const Limits limits = limits_between(10, 100, 0.01);
  const CostPtr cost =
      volume_error(*mesh_columns(Mesh(shapes::lathe({{10, 0}, {0, 10}}, 256)), 0.02), limits);
  EXPECT_NEAR(cost->at(400, 500), M_PI * (6 * 6 - 5 * 5) / 4, 0.01);
  EXPECT_REFUSED(cost->at(0, 101), "wire the same limits");
}

}  // namespace
}  // namespace slicegraph
