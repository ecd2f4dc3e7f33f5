// The files here are made and read back with OpenVDB's own tools.
#include "vdb/vdb_file.hpp"

#include <openvdb/openvdb.h>
#include <openvdb/tools/LevelSetMeasure.h>
#include <openvdb/tools/LevelSetSphere.h>
#include <openvdb/tools/LevelSetUtil.h>

#include "geometry/facets.hpp"
#include "helpers/pipeline_test.hpp"
#include "vdb/volumes.hpp"

namespace slicegraph {
namespace {

using Grid = openvdb::FloatGrid;

constexpr double ball_volume = 4 * M_PI / 3 * 27;

class VdbFile : public PipelineTest {
 protected:
  VdbFile() { openvdb::initialize(); }

  static Grid::Ptr ball(const std::string& name = "ball") {
    Grid::Ptr grid = openvdb::tools::createLevelSetSphere<Grid>(3, {1, 2, 9}, 0.125F);
    grid->setName(name);
    return grid;
  }
  std::filesystem::path save(const openvdb::GridPtrVec& grids, const std::string& name = "a.vdb") {
    openvdb::io::File(folder.path(name)).write(grids);
    return folder.path(name);
  }
  static double volume_in(const GridName& source) {
    return signed_volume(mesh_of(read_vdb(source, 1e9)));
  }
};

TEST_F(VdbFile, LevelSetsAndFogAreReadUnderAnyLinearTransform) {
  EXPECT_NEAR(volume_in({save({ball()})}), ball_volume, 0.5);
  const Grid::Ptr skewed = ball();
  skewed->transform().postScale({-2, 1, 1});
  skewed->transform().postRotate(0.7, openvdb::math::Y_AXIS);
  EXPECT_NEAR(volume_in({save({skewed})}), 2 * ball_volume, 2);

  // Fog rises from 0 to 1 over the band's 3 voxels, so its surface lies 1.5 voxels in.
  const Grid::Ptr fog = ball();
  openvdb::tools::sdfToFogVolume(*fog);
  EXPECT_NEAR(volume_in({save({fog})}), ball_volume * std::pow(1 - 1.5 * 0.125 / 3, 3), 1);
}

TEST_F(VdbFile, AGridIsChosenByName) {
  const Grid::Ptr large = ball("large");
  large->transform().postScale(2);
  const auto path = save({ball(), large, openvdb::Vec3SGrid::create()});
  EXPECT_NEAR(volume_in({path, "large"}), 8 * ball_volume, 4);
  EXPECT_REFUSED(volume_in({path}), "name the grid to take; it has 'ball', 'large'");
  EXPECT_REFUSED(volume_in({path, "small"}), "there is no grid of floats named 'small'");
  EXPECT_NEAR(heights("profile model=a.vdb grid=large").back(), 12, 0.02);
}

TEST_F(VdbFile, ADamagedFileIsRefused) {
  save({ball()});
  const std::string bytes = folder.read("a.vdb");
  for (std::size_t size = 0; size < bytes.size(); size = size * 3 / 2 + 7) {
    EXPECT_REFUSED(volume_in({folder.write("cut.vdb", bytes.substr(0, size))}),
                   "cut.vdb: is cut off")
        << size;
  }
  EXPECT_REFUSED(volume_in({folder.write("text.vdb", std::string(999, 'x'))}),
                 "text.vdb: is damaged, or no OpenVDB file");
}

TEST_F(VdbFile, WeightsTakeTheBackgroundWhereThereAreNoVoxels) {
  const Grid::Ptr grid = Grid::create(0.5);
  grid->setTransform(openvdb::math::Transform::createLinearTransform(2));
  grid->fill({{0, 0, 0}, {3, 3, 3}}, 8.5);
  const std::array<Weights::Point, 3> points{{{{3, 3, 3}}, {{3, 3, 6.5}}, {{-50, 0, 900}}}};
  std::array<double, 3> weights{};
  read_vdb_weights({save({grid})})->weigh(points, weights);
  EXPECT_THAT(weights, ElementsAre(8.5, 6.5, 0.5));

  model("ball.stl", shapes::sphere(5));
  const auto plain = heights("optimal model=ball.stl layers=50");
  EXPECT_NE(heights("optimal model=ball.stl layers=50 weights=a.vdb"), plain);
  save({Grid::create(1)});
  EXPECT_EQ(heights("optimal model=ball.stl layers=50 weights=a.vdb"), plain);
  for (const float bad : {-1.0F, NAN}) {
    grid->tree().setValue({1, 2, 3}, bad);
    EXPECT_REFUSED(read_vdb_weights({save({grid})}), "the voxel (1, 2, 3) is");
  }
}

TEST_F(VdbFile, TheVoxelPipelineWritesWhatOpenVdbReadsAndTheSameOnAnyThreads) {
  model("ball.stl", shapes::sphere(2.5, 200));
  EXPECT_NEAR(heights("voxel model=ball.stl offset=0.5 top=exact max_cusp=0.2 --threads 1").back(),
              6, 0.02);
  EXPECT_THAT(folder.list("out"),
              ElementsAre("curve.csv", "model.vdb", "plan.json", "report.html", "run.json"));
  openvdb::io::File file(folder.path("out/model.vdb"));
  file.open(false);
  EXPECT_NEAR(openvdb::tools::levelSetVolume(*openvdb::gridPtrCast<Grid>(file.readGrid("surface"))),
              ball_volume, 0.5);

  run("voxel model=ball.stl offset=0.5 top=exact max_cusp=0.2 --threads 3 -o again");
  for (const std::string name : {"model.vdb", "plan.json", "curve.csv"}) {
    EXPECT_TRUE(folder.read("out/" + name) == folder.read("again/" + name)) << name;
  }
  run("optimal model=out/model.vdb layers=30 -o meshed");
  const double error = json("meshed/plan.json")["errors"]["volume_mm3"];
  EXPECT_NEAR(table("out/curve.csv").rows.back().values[1],
              table("meshed/curve.csv").rows.back().values[1], error / 50);
}

TEST_F(VdbFile, ARunThatUsesNoVolumeDoesNotLoadOpenVdb) {
  model("ball.stl", shapes::sphere(2));
  const auto libraries = [&](const std::string& job) {
    return Process(folder, Arguments{"env", "LD_DEBUG=files", built_program(), "run"} + words(job))
        .wait()
        .err;
  };
  EXPECT_THAT(libraries("optimal model=ball.stl weights=saliency"),
              AllOf(HasSubstr("libslicegraph_weight"), Not(HasSubstr("libopenvdb"))));
  EXPECT_THAT(libraries("voxel model=ball.stl"), HasSubstr("libopenvdb"));
}

}  // namespace
}  // namespace slicegraph
