#pragma once
#include <regex>

#include "helpers/pipeline_test.hpp"
#include "helpers/slicer_projects.hpp"
#include "support/units.hpp"

namespace slicegraph {

using Object = TestProject::Object;
using testing::Ge;
using testing::Le;
using testing::Pointwise;

inline constexpr const char* prusa_profile = "Metadata/Slic3r_PE_layer_heights_profile.txt";
inline constexpr const char* bambu_profile = "Metadata/layer_heights_profile.txt";

inline MeshData dome() {
  return shapes::lathe({{8, 0}, {8, 6}, {7, 9}, {4, 11.5}, {1.5, 12.34}}, 32);
}
/// A gentle cone on a drum: its top gains most from thin layers.
inline MeshData cap() { return shapes::lathe({{14, 0}, {14, 5}, {6, 7.13}}, 48); }
inline MeshData cube(double side) { return shapes::box({0, 0, 0}, {side, side, side}); }

/// Improves projects, and slices them with PrusaSlicer.
class Projects : public PipelineTest {
 protected:
  struct Sliced {
    std::string text;
    std::vector<double> z{0};  ///< Where it lays perimeters.
    double seconds = 0;
  };

  /// The environment may name another PrusaSlicer than the system's.
  static std::string slicer() {
    const char* other = std::getenv("PRUSA_SLICER");
    return other != nullptr ? other : program_or_skip("prusa-slicer");
  }

  Sliced slice(const std::string& project = "out/plan.3mf") {
    std::filesystem::remove(folder.path("p.gcode"));
    const Exit outcome = Process(folder, {slicer(), "--export-gcode", "--dont-arrange",
                                          "--no-ensure-on-bed", "-o", "p.gcode", project})
                             .wait();
    if (!std::filesystem::exists(folder.path("p.gcode")))
      throw std::runtime_error(outcome.err + outcome.out);
    return read_sliced("p.gcode");
  }

  Sliced read_sliced(const std::string& name) {
    Sliced sliced{folder.read(name)};
    double z = 0;
    bool is_wall = false;
    for (const std::string_view line : split(sliced.text, "\n")) {
      if (line.starts_with(";Z:")) z = std::stod(std::string(line.substr(3)));
      if (line.starts_with(";TYPE:")) is_wall = line.ends_with("erimeter");
      if (is_wall && z > sliced.z.back() && line.starts_with("G1 X") &&
          line.find(" E") != std::string::npos)
        sliced.z.push_back(z);
      if (line.starts_with("; estimated printing time (normal mode)")) {
        const std::string time(line.substr(line.find('=') + 1));
        sliced.seconds = parse_duration(std::regex_replace(time, std::regex("m"), "min")).value();
      }
    }
    return sliced;
  }

  /// Improves the project, and checks that nothing but its profile and its objects' notes has
  /// changed.
  Exit improve(const TestProject& project, const std::string& more = "",
               const std::string& pipeline = "improve") {
    project.write(folder, "in.3mf");
    const std::string bytes = folder.read("in.3mf");
    Exit outcome = run(pipeline + " model=in.3mf report=false " + more);
    EXPECT_EQ(folder.read("in.3mf"), bytes);
    auto before = read_with("read_zip", "in.3mf");
    auto after = read_with("read_zip", "out/plan.3mf");
    profile = after.value(prusa_profile, after.value(bambu_profile, ""));
    notes = after.value("Metadata/Slic3r_PE_model.config",
                        after.value("Metadata/model_settings.config", ""));
    for (const char* member :
         {prusa_profile, bambu_profile, "Metadata/Slic3r_PE_model.config",
          "Metadata/model_settings.config", "Metadata/Prusa_Slicer_layer_config_ranges.xml"}) {
      before.erase(member);
      after.erase(member);
    }
    EXPECT_EQ(before, after);
    return outcome;
  }

  Sliced expect_printed() {
    Sliced sliced = slice();
    std::vector<double> planned = json()["z"];
    const double lift = sliced.z.at(1) - planned[1];
    for (std::size_t i = 1; i < planned.size(); ++i) planned[i] += lift;
    EXPECT_THAT(sliced.z, Pointwise(DoubleNear(0.001), planned));
    EXPECT_NE(json()["method"], "unchanged");
    return sliced;
  }

  /// The summary's reason, once the file has been found to be the same.
  std::string left_alone(const TestProject& project, const std::string& more = "") {
    const std::string summary = improve(project, more).out;
    EXPECT_EQ(folder.read("out/plan.3mf"), folder.read("in.3mf"));
    EXPECT_EQ(json()["method"], "unchanged");
    const std::size_t start = summary.find("Left alone: ");
    return start == std::string::npos ? summary
                                      : summary.substr(start, summary.find('\n', start) - start);
  }

  /// The thickness of the layer through a height.
  double thickness_at(double height, const std::string& plan = "out/plan.json") {
    const std::vector<double> z = json(plan)["z"];
    return thicknesses(z).at(std::ranges::upper_bound(z, height) - z.begin() - 1);
  }

  std::string profile;
  std::string notes;
};

}  // namespace slicegraph
