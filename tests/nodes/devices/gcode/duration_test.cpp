#include "fdm/gcode/duration.hpp"

#include "helpers/assertions.hpp"

namespace slicegraph {
namespace {

double seconds_along(const Path& path, double speed) {
  std::vector<Move> moves;
  for (const Vec2& point : path) moves.push_back({Move::Kind::travel, point, 0, speed});
  return duration_of(moves, {}, 0.01, {.acceleration = 1000, .speeds = {.corner = 10}});
}

TEST(Duration, HasTheClosedFormsOfRamps) {
  EXPECT_NEAR(seconds_along({{100, 0}}, 50), 100.0 / 50 + 50.0 / 1000, 1e-9);
  EXPECT_NEAR(seconds_along({{0.3, 0}, {1, 0}, {99.9, 0}, {100, 0}}, 50), 2.05, 1e-9);
  // Too short to reach its speed.
  EXPECT_NEAR(seconds_along({{1, 0}}, 500), 2 * std::sqrt(1.0 / 1000), 1e-9);
  // A reversal stops. A right angle slows to 10 mm/s, which loses (50 - 10)² / (1000 × 50).
  EXPECT_NEAR(seconds_along({{100, 0}, {0, 0}}, 50), 2 * 2.05, 1e-9);
  EXPECT_NEAR(seconds_along({{100, 0}, {100, 100}}, 50), 4.05 + 0.032, 1e-9);
}

}  // namespace
}  // namespace slicegraph
