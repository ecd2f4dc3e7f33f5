#include "beads/simulate.hpp"

#include <fmt/core.h>

#include <numbers>

#include "beads/beads.hpp"
#include "beads/find_place.hpp"
#include "helpers/assertions.hpp"
#include "metric/edge_error.hpp"
#include "shapes/shapes.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr double pi = std::numbers::pi;
constexpr double width = 0.5;
const BeadModel square{.edge_ratio = std::nullopt};

/// G-code with no comment on its lines, for filament of which each millimetre is 1 mm³.
struct Writer {
  std::string text = "; use_volumetric_e = 1\nM83\n";
  Transform place = Transform::translation({100, 80, 0});

  void go(const Vec3& to, const std::string& more = "") {
    const Vec3 p = place(to);
    text += fmt::format("G1 X{:.5f} Y{:.5f} Z{:.5f}{}\n", p.x, p.y, p.z, more);
  }
  void line(const std::vector<Vec3>& points, double thickness) {
    go(points[0]);
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Vec3 way = points[i] - points[i - 1];
      go(points[i], fmt::format(" E{:.7f}", std::hypot(way.x, way.y) * width * thickness));
    }
  }
  /// Loops around a rectangle from the origin, as many as fit or `most`.
  void rectangle(double x, double y, double z, double thickness, int most = 99) {
    for (int i = 0; i < most && (i + 0.5) * width < std::min(x, y) / 2; ++i) {
      const double in = (i + 0.5) * width;
      line({{in, in, z}, {x - in, in, z}, {x - in, y - in, z}, {in, y - in, z}, {in, in, z}},
           thickness);
    }
  }
  /// A box of 6 x 4, in layers of 0.2, that is hollow but for two at each end.
  void plain_box(int layers = 15) {
    for (int i = 1; i <= layers; ++i)
      rectangle(6, 4, 0.2 * i, 0.2, i <= 2 || i > layers - 2 ? 99 : 2);
  }
  /// Lines along Y that fill the stretch from `from` to `to` along X.
  void strip(double from, double to, double z, double thickness) {
    const int count = static_cast<int>((to - from) / width);
    for (int i = 0; i <= count; ++i) {
      const double x = std::lerp(from + width / 2, to - width / 2, 1.0 * i / count);
      line({{x, 0, z}, {x, 20, z}}, thickness);
    }
  }
};

const Mesh plain_box(shapes::box({0, 0, 0}, {6, 4, 3}));

TEST(Simulate, ABoxOfSquareBeadsLacksOnlyItsCorners) {
  Writer gcode;
  gcode.plain_box();
  const Built built =
      simulate(plain_box, gcode.text, "box", {.edge_ratio = std::nullopt, .pixel = 0.004});
  const double corners = (4 - pi) * width * width / 4 * 3;
  EXPECT_NEAR(built.volume_error(), corners, 0.03 * corners);
  EXPECT_NEAR(built.extra, 0, 0.03 * corners);
  EXPECT_NEAR(built.upward + built.downward + built.wall, built.volume_error(), 1e-5);
  EXPECT_NEAR(built.part_plastic, 4 * 24 * 0.2 + 11 * (24 - 8) * 0.2, 1e-3);
  EXPECT_NEAR(length(built.shift - Vec3{100, 80, 0}), 0, 1e-3);
}

TEST(Simulate, AWallOfRoundBeadsErrsByTheClosedForm) {
  // A tube has no corners. The mean distance of a half ellipse from the line of equal area:
  const double crossing = std::sqrt(1 - pi * pi / 16);
  const double mean = std::asin(crossing) - crossing * pi / 4;
  const Mesh tube(shapes::lathe({{5, 0}, {5, 6}}, 720));
  for (const auto& [thickness, ratio] : {std::pair(0.2, 2.0), {0.3, 3.3}}) {
    Writer gcode;
    for (int i = 1; i * thickness < 6.01; ++i) {
      const bool is_cover = i == 1 || (i + 1) * thickness > 6.01;
      for (int loop = 0; loop < (is_cover ? 10 : 2); ++loop) {
        const double r = 5 - (loop + 0.5) * width;
        gcode.go({r, 0, i * thickness});
        gcode.text += fmt::format("G3 I{} J0 E{}\n", -r, 2 * pi * r * width * thickness);
      }
    }
    const Built built = simulate(tube, gcode.text, "tube", {.edge_ratio = ratio});
    const double expected = mean * thickness / ratio * 2 * pi * 5 * 6;
    EXPECT_NEAR(built.volume_error(), expected, 0.03 * expected) << ratio;
    EXPECT_GT(built.wall, 0.9 * built.volume_error());
    EXPECT_NEAR(edge_deviation(0, ratio), mean / ratio, 1e-4);
  }
}

TEST(Simulate, RampsErrByAQuarterOfTheThickness) {
  // A cone is a ramp without ends. It stands on its base, or on its smaller end.
  for (const double run : {2.0, 6.0, -3.0}) {
    const auto radius = [&](double z) { return (run > 0 ? 9 : 5) - run * z / 3; };
    const Mesh cone(shapes::lathe({{radius(0), 0}, {radius(3), 3}}, 720));
    Writer gcode;
    for (int i = 1; i <= 15; ++i) {
      for (double r = radius(0.2 * i - 0.1) - width / 2; r > 0.01; r -= width) {
        std::vector<Vec3> points;
        for (int k = 0; k <= 240; ++k)
          points.push_back({r * std::cos(k * pi / 120), r * std::sin(k * pi / 120), 0.2 * i});
        gcode.line(points, 0.2);
      }
    }
    const Built built =
        simulate(cone, gcode.text, "cone", {.edge_ratio = std::nullopt, .pixel = 0.04});
    const double expected = pi * std::abs(radius(0) * radius(0) - radius(3) * radius(3)) * 0.2 / 4;
    EXPECT_NEAR(built.volume_error(), expected, 0.03 * expected) << run;
    EXPECT_GT(run > 0 ? built.upward : built.downward, 0.9 * expected) << run;
  }
}

TEST(Simulate, BeadsThatFollowASlopeTakeTheirThicknessFromBelow) {
  Writer gcode;
  gcode.strip(0, 3, 0.2, 0.2);
  gcode.go({0.25, 0, 0.3});
  for (int y = 1; y <= 20; ++y)
    gcode.go({0.25, 1.0 * y, 0.3 + 0.01 * y}, fmt::format(" E{}", width * (0.095 + 0.01 * y)));
  const std::vector<Bead> beads = lay_beads(gcode.text, "slope").beads;
  ASSERT_GT(beads.size(), 40);
  for (const Bead& bead : beads) {
    EXPECT_NEAR(bead.floor, bead.to.z > 0.25 ? 0.2 : 0, 1e-3);
    EXPECT_NEAR(bead.width(), width, 0.03);
  }
}

TEST(Simulate, AThickCoreBesideAThinSkinIsNeitherErrorNorDoubleFill) {
  const auto built_with = [](int passes) {
    Writer gcode;
    for (int slab = 1; slab <= 10; ++slab) {
      for (int i = 2; i >= 0; --i) gcode.rectangle(6, 4, 0.3 * slab - 0.1 * i, 0.1, 1);
      gcode.place.shift = {100.5, 80.5, 0};
      for (int i = 0; i < passes; ++i) gcode.rectangle(5, 3, 0.3 * slab, 0.3);
      gcode.place.shift = {100, 80, 0};
    }
    return simulate(plain_box, gcode.text, "core", square);
  };
  const Built once = built_with(1);
  EXPECT_LT(once.volume_error(), 0.25);
  EXPECT_LT(once.double_fill, 5.5);  // A loop overlaps itself in its corners, and where it closes.
  EXPECT_GT(built_with(2).double_fill, 0.9 * 5 * 3 * 3);
}

TEST(Simulate, FindsATurnedPartOnARaftAndLeavesOutWhatIsNotIt) {
  const Mesh step(
      shapes::together({shapes::box({0, 0, 0}, {6, 4, 3}), shapes::box({0, 0, 2}, {2, 2, 4})}));
  const auto written = [](Writer gcode) {
    gcode.plain_box();
    for (int i = 16; i <= 20; ++i) gcode.rectangle(2, 2, 0.2 * i, 0.2);
    return gcode.text;
  };
  const double plain = simulate(step, written({}), "plain").volume_error();

  Writer skirted{.place = turned_and_shifted(2.5, {30, 40, 0})};
  skirted.line({{-4, -4, 0.2}, {30, -4, 0.2}, {30, 9, 0.2}}, 0.2);
  const Built turned = simulate(step, written(skirted), "turned");
  EXPECT_NEAR(turned.turn_degrees, 2.5 * 180 / pi, 0.05);
  EXPECT_NEAR(turned.volume_error(), plain, 0.02 * plain);
  EXPECT_THAT(turned.warnings, ElementsAre(HasSubstr("4.7 mm³ of lines outside the part")));

  Writer rafted;
  rafted.text += ";LAYER:-1\n;TYPE:SUPPORT\n";
  rafted.strip(-2, 8, 0.3, 0.3);
  rafted.text += ";TYPE:WALL-OUTER\n;HEIGHT:0.2\n";
  rafted.place.shift.z = 0.7;
  const Built raised = simulate(step, written(rafted), "raft");
  EXPECT_NEAR(raised.shift.z, 0.7, 1e-6);
  EXPECT_NEAR(raised.volume_error(), plain, 0.02 * plain);
  EXPECT_NEAR(raised.plastic - raised.part_plastic, 21 * 20 * width * 0.3, 1e-3);
}

TEST(Simulate, AFirstLayerThatCuraLaysFromAboveARaftDrops) {
  Writer gcode;
  for (const double z : {1.22, 1.2, 1.4}) gcode.rectangle(6, 4, z, 0.2);
  const std::vector<Bead> beads = lay_beads(gcode.text, "raft").beads;
  EXPECT_NEAR(beads.front().to.z, 1, 1e-9);
  for (const Bead& bead : beads) EXPECT_NEAR(bead.thickness(), 0.2, 1e-6);
}

TEST(Simulate, RefusesGcodeForAnotherPart) {
  Writer gcode;
  gcode.text += ";TYPE:Perimeter\n";
  gcode.plain_box();
  const auto refusal = [](const Vec3& size, const std::string& text) -> std::string {
    try {
      std::ignore = simulate(Mesh(shapes::box({}, size)), text, "p.gcode");
    } catch (const BadInput& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_THAT(refusal({6, 4, 9}, gcode.text), HasSubstr("builds something 3 mm tall"));
  EXPECT_THAT(refusal({4, 3, 3}, gcode.text), HasSubstr("of its plastic lies outside"));
  EXPECT_THAT(refusal({9, 7, 3}, gcode.text), HasSubstr("unbuilt"));
  EXPECT_THAT(refusal({6, 4, 3}, "G1 X5\n"), HasSubstr("lays no plastic"));
  EXPECT_THAT(refusal({6, 4, 3}, "G1 X99999999 E1\n"), HasSubstr("p.gcode:1: "));
}

}  // namespace
}  // namespace slicegraph
