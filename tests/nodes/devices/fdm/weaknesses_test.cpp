#include "beads/weaknesses.hpp"

#include "beads/nozzle_contacts.hpp"
#include "helpers/assertions.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

void lay_line(std::vector<Bead>& beads, const Path& points, double z,
              LineRole role = LineRole::wall) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    beads.push_back({{points[i - 1].x, points[i - 1].y, z},
                     {points[i].x, points[i].y, z},
                     z - 0.2,
                     0.09,
                     role,
                     i > 1});
  }
}

/// Two walls, 10 mm apart and 1 mm high, and on them this line.
double unheld_on_piers(const Path& line, const MeshData& part, std::vector<Bead> supports = {}) {
  std::vector<Bead> beads;
  for (int layer = 1; layer <= 5; ++layer) {
    for (const double x : {0.0, 10.0}) lay_line(beads, {{x, 0}, {x, 10}}, 0.2 * layer);
  }
  lay_line(beads, line, 1.2);
  return find_weaknesses(beads, std::move(supports), SolidRays(Mesh(part), 0.05, 1.5), 0.5)
      .unheld_wall;
}

TEST(Weaknesses, OnlyAStraightRunOverAirBetweenTwoHoldsIsABridge) {
  const MeshData deck = shapes::box({0, 0, 1}, {10, 10, 1.2});
  // A pier holds 0.3 mm of the line on each side, and lines are looked at every 0.25 mm.
  EXPECT_EQ(unheld_on_piers({{0, 5}, {10, 5}}, deck), 0);
  EXPECT_NEAR(unheld_on_piers({{0, 5}, {6, 5}}, deck), 5.7, 0.25);
  EXPECT_NEAR(unheld_on_piers({{0, 2}, {5, 2}, {5, 8}, {10, 8}}, deck), 15.4, 0.5);
  EXPECT_NEAR(unheld_on_piers({{0, 5}, {10, 5}}, shapes::box({0, 0, 0}, {10, 10, 1.2})), 9.4, 0.5);
  for (const auto& [top, unheld] : {std::pair(0.8, 0.0), std::pair(0.2, 5.7)}) {
    std::vector<Bead> supports;
    lay_line(supports, {{0.6, 5}, {7, 5}}, top);
    EXPECT_NEAR(unheld_on_piers({{0, 5}, {6, 5}}, deck, supports), unheld, 0.25);
  }
}

TEST(Weaknesses, AShellIsThinByItsMillimetres) {
  const SolidRays block(Mesh(shapes::box({0, 0, 0}, {9, 9, 4})), 0.05, 1.5);
  const auto thin_area = [&](int floor_layers, int top_layers) {
    std::vector<Bead> beads;
    for (int layer = 1; layer <= 20; ++layer) {
      for (int row = 0; row < 20 && (layer <= floor_layers || layer > 20 - top_layers); ++row)
        lay_line(beads, {{0, 0.45 * (row + 0.5)}, {9, 0.45 * (row + 0.5)}}, 0.2 * layer,
                 LineRole::fill);
    }
    return find_weaknesses(beads, {}, block, 0.5).thin_shell;
  };
  EXPECT_EQ(thin_area(3, 3), 0);
  EXPECT_NEAR(thin_area(3, 2), 81, 3);
  EXPECT_NEAR(thin_area(1, 0), 162, 6);
}

TEST(Weaknesses, ATravelBeyondAnyBedIsRefused) {
  const std::string gcode = "M83\nG1 Z0.4\nG1 X9 E1\nG1 X99999999999999999 Z0.1\nG1 X0\nG1 X9 E1\n";
  EXPECT_REFUSED(nozzle_contacts(gcode, "g", lay_beads(gcode, "g"), 1),
                 "g:4: this move lies beyond");
}

}  // namespace
}  // namespace slicegraph
