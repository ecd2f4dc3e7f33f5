#include <fmt/core.h>

#include <random>

#include "helpers/assertions.hpp"
#include "project/slicers/layer_code.hpp"
#include "project/write/changed_settings.hpp"
#include "threemf/paint.hpp"

namespace slicegraph {
namespace {

using testing::ElementsAre;

TestedLayers tested_by(const std::string& code) {
  std::vector<double> tops;
  for (int layer = 1; layer <= 100; ++layer) tops.push_back(0.2 * layer);
  const Overrides settings{
      {"layer_gcode", code}, {"first_layer_height", "0.2"}, {"full_fan_speed_layer", "4,6"}};
  return layers_tested_by_code(ProjectSettings(Layout::prusa).with(settings), 1, false, tops);
}

TEST(LayerCode, ATestOfTheHeightKeepsTheLayersAtWhichItsOutcomeChanges) {
  EXPECT_THAT(tested_by("{if layer_z == 12}M600{endif}").by_height, ElementsAre(58, 59, 60));
  EXPECT_THAT(tested_by("{if 12.1 < layer_z}M104 S200{endif}").by_height, ElementsAre(59, 60));
  EXPECT_THAT(
      tested_by("{if (max_layer_z <= (first_layer_height + 0.001)) && !spiral_vase}").by_height,
      ElementsAre(0, 1));
  EXPECT_THAT(tested_by("M104 S{(layer_z < 4.1 ? 210 : 200)}").by_height, ElementsAre(19, 20));
  EXPECT_THAT(tested_by("{if layer_z > 150}").by_height, ElementsAre());
}

TEST(LayerCode, ATestOfTheNumberKeepsAllLayersUpToIt) {
  EXPECT_EQ(tested_by("{if layer_num > 0 and layer_num == 50}").by_number, 52);
  EXPECT_EQ(
      tested_by("{if (layer_num + 1 == max(full_fan_speed_layer[current_extruder], 2))}").by_number,
      5);
}

TEST(LayerCode, StockCodeKeepsNothing) {
  const TestedLayers tested = tested_by(
      R"(;[layer_z]\nM73 L{layer_num+1}\nG1 Z{max_layer_z + 3.0}\n{if ! spiral_vase}M74{endif})");
  EXPECT_TRUE(tested.by_height.empty() && tested.by_number == 0);
  EXPECT_EQ(tested.not_followed, "");
}

TEST(LayerCode, WhatCannotBeFollowedIsQuoted) {
  for (const std::string macro :
       {"if layer_num % 5 == 0", "local z = layer_z", "230 - layer_num / 10",
        "if layer_num == total_layer_count - 1", "if layer_num == 120", "if layer_z > my_height",
        "if (layer_z == "})
    EXPECT_THAT(tested_by("{" + macro + "}").not_followed, HasSubstr(macro));
}

/// The solid under the top of these layers, by the slicers' own rule.
double top_shell(const Shell& shell, const std::vector<double>& z) {
  const auto top = std::ssize(z) - 1;
  auto lowest = top;
  while (top - (lowest - 1) < shell.layers || z[top] - z[lowest - 1] < shell.thickness - 1e-4)
    --lowest;
  return z[top] - z[lowest - 1];
}

TEST(KeptShell, NoLayersMakeItThinnerAndThePresentOnesNoThicker) {
  std::mt19937 random(1);
  const auto pick = [&](int least, int most) {
    return std::uniform_int_distribution(least, most)(random);
  };
  for (int round = 0; round < 300; ++round) {
    const Shell shell{pick(1, 8), 0.1 * pick(0, 12)};
    const double layer = 0.01 * pick(8, 30);
    std::vector<double> present{0, 0.2};
    std::vector<double> planned{0, 0.2};
    for (int i = 0; i < 50; ++i) {
      present.push_back(present.back() + layer);
      planned.push_back(planned.back() + 0.01 * pick(7, 30));
    }
    const Shell kept = kept_shell(shell, present, false);
    EXPECT_GE(top_shell(kept, planned), top_shell(shell, present) - 1e-9);
    EXPECT_NEAR(top_shell(kept, present), top_shell(shell, present), 1e-9);
  }
}

TEST(Paint, PatchesCoverTheTriangleWithTheirFilaments) {
  const auto patches = [](const char* code) {
    std::vector<std::tuple<int, double, double>>
        found;  // The filament, the lowest point, the area.
    for_each_patch({0, code, {{{0, 0, 0}, {4, 0, 0}, {0, 0, 4}}}},
                   [&](const std::array<Vec3, 3>& c, int filament) {
                     found.emplace_back(filament, std::min({c[0].z, c[1].z, c[2].z}),
                                        length(cross(c[1] - c[0], c[2] - c[0])) / 2);
                   });
    return found;
  };
  using Patch = std::tuple<int, double, double>;
  EXPECT_THAT(patches("8"), ElementsAre(Patch{2, 0, 8}));
  EXPECT_THAT(patches("1C"), ElementsAre(Patch{4, 0, 8}));
  // Four children, of which the file has the middle one first, and then that at the last corner.
  EXPECT_THAT(patches("000C43"),
              ElementsAre(Patch{1, 0, 2}, Patch{3, 2, 2}, Patch{0, 0, 2}, Patch{0, 0, 2}));
  EXPECT_EQ(patches("3333").size(), 13) << "a code that is cut off leaves the rest unpainted";
}

}  // namespace
}  // namespace slicegraph
