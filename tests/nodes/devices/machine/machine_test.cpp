#include <numbers>

#include "fdm/filament_time.hpp"
#include "geometry/facets.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "laser/laser_time.hpp"
#include "machine/build_volume.hpp"
#include "resin/resin_time.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

const Mesh low_block(shapes::box({0, 0, 0}, {100, 50, 10}));
const Limits tile_limits = limits_between(10, 30, 0.01).for_top(1000);

TEST(FilamentTime, FollowsOutlineAreaSpeedsAndTheFlowLimit) {
  PathSettings paths{.line_width = 0.5, .perimeters = 1, .infill = 0, .top_shell = 1};
  // With no time lost in turning or climbing, the time is the way over the speed.
  FilamentPrinter printer{
      .max_flow = 12,
      .acceleration = 1e15,
      .min_layer_time = 0,
      .speeds = {.outer_perimeter = 200, .perimeter = 300, .infill = 50, .z = 1e9}};
  const auto seconds = [&](int start, int end) {
    return filament_time(low_block, tile_limits, paths, printer, {.travel_time = 0})
        ->at(start, end);
  };
  EXPECT_NEAR(seconds(500, 530), 300 / 80.0, 1e-4)
      << "12 mm³/s lets a 0.5 x 0.3 line run at 80 mm/s";
  EXPECT_NEAR(seconds(500, 510), 300 / 200.0, 1e-4) << "thin layers run faster";
  const double inside = (5000 - 150) / 0.5 / 50;
  EXPECT_NEAR(seconds(900, 910), 1.5 + inside, 0.02 * inside) << "the top shell is solid";
  // Between two lines, the head steps along the edge.
  const double sparse = inside / 4 + 1.4 * 300 / std::numbers::pi / 50;
  paths.infill = 0.25;
  paths.thickest_infill = 0;
  EXPECT_NEAR(seconds(500, 510), 1.5 + sparse, 0.01);
  paths.thickest_infill = 0.3;
  EXPECT_NEAR(seconds(500, 510), 1.5 + sparse / 3, 0.01) << "three layers share it";
  printer.min_layer_time = 100;
  EXPECT_NEAR(seconds(500, 510), 100, 1e-4);
}

TEST(ResinTime, AddsLiftingToAnExposureFromTheTableAndKnowsTheBottomLayers) {
  ResinPrinter printer{.exposures = {{0.05, 1.8}, {0.1, 3}}, .lift_time = 3, .return_time = 2};
  const Limits fine = limits_between(10, 20, 0.005).for_top(300);
  const CostPtr time = resin_time(fine, printer);
  EXPECT_DOUBLE_EQ(time->at(0, 10), 6.8);
  EXPECT_DOUBLE_EQ(time->at(10, 25), 7.4);
  EXPECT_DOUBLE_EQ(time->at(25, 45), 8);
  EXPECT_REFUSED(resin_time(tile_limits, printer),
                 "a layer of 0.3 mm, but the machine's exposure table covers only 0.05 to 0.1 mm");

  printer.bottom_layers = 4;
  printer.bottom_exposure = 30;
  std::vector<int> levels;
  for (int level = 0; level <= 300; level += 15) levels.push_back(level);
  EXPECT_NEAR(measure(levels, *resin_time(fine, printer)).total, 4 * 35 + 16 * 7.4, 1e-6);
}

TEST(LaserTime, IsTheOutlineOverTheSpeed) {
  const SectionProfile sections = section_profile(*triangle_surface(low_block), tile_limits);
  std::vector<std::string> warnings;
  EXPECT_NEAR(laser_time(sections, tile_limits, {{0.1, 30}, {0.3, 10}}, 7, warnings)->at(0, 20),
              7 + 300 / 20.0, 1e-6);
  EXPECT_THAT(warnings, IsEmpty());
  EXPECT_NEAR(laser_time(sections, tile_limits, {{0.1, 30}}, 7, warnings)->at(0, 30),
              7 + 300 / 10.0, 1e-6);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("is a guess")));
}

TEST(BuildVolume, APartFitsIfItDoesAfterAQuarterTurn) {
  EXPECT_NO_THROW(require_fit(low_block, {50, 100, 10}));
  EXPECT_NO_THROW(require_fit(low_block, {100, 50}));
  EXPECT_REFUSED(require_fit(low_block, {99, 99, 10}),
                 "it is 100 x 50 x 10 mm, and the machine has 99 x 99 x 10 mm");
  EXPECT_REFUSED(require_fit(low_block, {200, 200, 9.9}), "does not fit");
}

}  // namespace
}  // namespace slicegraph
