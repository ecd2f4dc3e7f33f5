// Commands and users' files as the manual of a release showed them, with the plans that they gave.
// The manual moves on; these stay.
#include <cstdint>

#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

struct Recorded {
  const char* command;
  std::size_t layers;
  std::uint32_t digest;
};

// None has a time budget, since a better estimate may change the plan that it picks.
const std::vector<Recorded> recorded{
    {"optimal pawn.stl", 197, 0xda9604c8},
    {"optimal pawn.stl layers=200 weights=head.yaml topology=1", 200, 0xda24a564},
    {"optimal pawn.stl max_error=30 max_cusp=0.15", 235, 0x0e448a8c},
    {"optimal pawn.stl solver=prusa slider=0.3", 192, 0xa272bbec},
    {"optimal brick.stl pin_flats=true top=exact pins=4.2 ranges=5..8:0.1 max_change=0.04", 63,
     0xc96c1f60},
    {"profile pawn.stl tolerance=0.2 tolerances=ball.yaml", 160, 0xbca4e16c},
    {"profile pawn.stl metric=roughness solver=greedy", 143, 0xf07d77dc},
    {"profile pawn.stl metric=upward.yaml k=0.2 tolerance=0.17", 161, 0x72a4bf7c},
    {"quality pawn.stl quality=0.3 edits=edits.yaml", 237, 0xf3e2de10},
    {"orient pawn.stl directions=30 tolerance=0.15", 166, 0xb2fa67a8},
    {"handoff pawn.stl metric=cusp tolerance=0.15 measure=volume_error", 167, 0x4f357b8c},
    {"fdm brick.stl layers=60", 60, 0x66e7bda8},
    {"fewest.yaml pawn.stl tolerance=0.1", 293, 0x8a939d40},
    {"two-materials.yaml pawn.stl", 200, 0x4f903dd4},
    {"device.yaml pawn.stl layers=150", 150, 0x6d1a9d1c},
    {"device.yaml pawn.stl metric=cusp tolerance=0.2", 123, 0x87815c9c},
};

std::uint32_t digest_of(const std::vector<double>& boundaries) {
  constexpr double units_per_mm = 1e4;
  std::uint32_t digest = 0;
  for (const double z : boundaries)
    digest = 31 * digest + static_cast<std::uint32_t>(std::lround(z * units_per_mm));
  return digest;
}

using UserCommands = PipelineTest;

TEST_F(UserCommands, GiveThePlansThatTheyGaveInEarlierReleases) {
  std::filesystem::copy(source_folder() + "/tests/manual/files", folder.path());
  model("pawn.stl", shapes::pawn());
  model("brick.stl", shapes::brick());
  for (const auto& [text, layers, digest] : recorded) {
    const Exit outcome = command(text);
    EXPECT_EQ(outcome.status, 0) << text << ": " << outcome.err;
    if (outcome.status != 0) continue;
    const std::vector<double> z = json()["z"];
    EXPECT_EQ(z.size() - 1, layers) << text;
    EXPECT_EQ(digest_of(z), digest) << text;
  }
}

}  // namespace
}  // namespace slicegraph
