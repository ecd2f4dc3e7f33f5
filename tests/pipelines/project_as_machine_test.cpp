#include "data/region.hpp"
#include "gcode/gcode_moves.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/slicer_projects.hpp"

namespace slicegraph {
namespace {

class ProjectAsMachine : public PipelineTest {
 protected:
  std::string print(const std::string& job = "") {
    project.write(folder, "in.3mf");
    run("fdm model=in.3mf " + job);
    return folder.read("out/print.gcode");
  }
  std::string refused(const std::string& job = "") {
    project.write(folder, "in.3mf");
    return refusal(1, "fdm model=in.3mf " + job);
  }
  void stop_at(const std::string& codes) {
    project.members["Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml"] =
        "<custom_gcodes_per_print_z>" + codes + "</custom_gcodes_per_print_z>";
  }

  const TestProject::Object cube{{{shapes::box({0, 0, 0}, {10, 10, 5})}}};
  TestProject project{{cube},
                      {{"nozzle_diameter", "0.6"},
                       {"extrusion_width", "0.65"},
                       {"temperature", "245"},
                       {"first_layer_temperature", "240"},
                       {"bed_temperature", "85"},
                       {"first_layer_bed_temperature", "80"},
                       {"min_fan_speed", "30"},
                       {"fan_always_on", "1"},
                       {"gcode_flavor", "marlin2"},
                       {"travel_speed", "177"}}};
};

TEST_F(ProjectAsMachine, ItsNozzleTemperaturesSpeedsShellsAndStopsAreInTheFile) {
  stop_at(R"(<code print_z="1.25" type="1"/><code print_z="3.05" type="0"/>)");
  project.settings["pause_print_gcode"] = "M601";
  const std::string text = print();
  EXPECT_THAT(text, AllOf(HasSubstr("M190 S80\nM109 S240\n"), HasSubstr("M104 S245\nM140 S85\n"),
                          HasSubstr("; nozzle_diameter = 0.6\n"), HasSubstr(";WIDTH:0.65\n"),
                          HasSubstr(" F10620\n"), HasSubstr("M106 S77\n")));
  std::vector<std::pair<double, std::string>> stops;
  double lowest_of_top = 5;
  const nlohmann::json found = read_with("read_gcode", "out/print.gcode");
  double bottom = 0;
  for (const auto& layer : found["layers"]) {
    for (const std::string command : layer["commands"]) {
      if (command == "M600" || command == "M601") stops.emplace_back(layer["z"], command);
    }
    if (bottom > 2 && layer["volume"].contains("Solid infill"))
      lowest_of_top = std::min(lowest_of_top, bottom);
    bottom = layer["z"];
  }
  EXPECT_THAT(stops, ElementsAre(std::pair(1.05, "M601"), std::pair(2.85, "M600")));
  EXPECT_LE(lowest_of_top, 5 - 4 * 0.2 + 1e-9);

  EXPECT_THAT(print("nozzle_temperature=230"),
              AllOf(HasSubstr("M109 S235\n"), HasSubstr("M104 S230\n")));
  EXPECT_THAT(print("machine=stock"), HasSubstr("; nozzle_diameter = 0.6\n"));
  EXPECT_THAT(print("project_settings=false"),
              AllOf(HasSubstr("M104 S205\n"), Not(HasSubstr("M600"))));
}

TEST_F(ProjectAsMachine, ItsCodesAreFilledInOrRefusedByName) {
  project.settings.insert(
      {{"printer_model", "MK4"},
       {"start_gcode",
        R"(M862.3 P "[printer_model]"\n{if first_layer_print_min[0] > 100}G29{endif}\nM109 S{first_layer_temperature[initial_tool] - 70})"},
       {"start_filament_gcode", R"("M900 K0.04 ; a, b\nM142 S40")"},
       {"end_gcode", "G1 Z{max_layer_z + 1}"}});
  EXPECT_THAT(
      print(),
      AllOf(HasSubstr("M190 S80\nM862.3 P \"MK4\"\nG29\nM109 S170\nM900 K0.04 ; a, b\nM142 S40\n"),
            HasSubstr("\nG1 Z6\n")));
  project.settings["end_gcode"] = "M117 [print_time]";
  EXPECT_THAT(refused(), AllOf(HasSubstr("end_code"), HasSubstr("'print_time' has no value")));
  EXPECT_THAT(print("end_code=M84"), Not(HasSubstr("M117")));
}

TEST_F(ProjectAsMachine, WhatOurGcodeCannotDoIsRefusedByName) {
  const TestProject plain = project;
  for (const auto& [key, value] :
       TestProject::Settings{{"spiral_vase", "1"},
                             {"raft_layers", "2"},
                             {"ironing", "1"},
                             {"gcode_flavor", "sailfish"},
                             {"z_offset", "-0.1"},
                             {"layer_gcode", "{if layer_z == 2}M600{endif}"}}) {
    project = plain;
    project.settings[key] = value;
    EXPECT_THAT(refused(), AllOf(HasSubstr(key), HasSubstr("project_settings=false")));
  }
  project = plain;
  stop_at(R"(<code print_z="1.25" type="4"/>)");
  EXPECT_THAT(refused(), HasSubstr("at 1.25 mm"));
  project = plain;
  project.objects.push_back({cube.parts, {{130, 100, 0}}, {{"perimeters", "5"}}});
  EXPECT_THAT(refused(), HasSubstr("(perimeters)"));
  project.objects.back().overrides = {{"extruder", "2"}};
  EXPECT_THAT(refused(), HasSubstr("a second filament"));
}

TEST_F(ProjectAsMachine, OnlyTheObjectsThatHaveSupportsGetThem) {
  const TestProject::Part table{shapes::lathe({{2, 0}, {2, 3}, {8, 3}, {8, 4}})};
  project.settings["support_material"] = "0";
  project.objects = {{{table}, {{100, 100, 0}}},
                     {{table}, {{140, 100, 0}}, {{"support_material", "1"}}}};
  Rect supports;
  read_moves(print("skirt=0"), "g", [&](const GcodeMove& move) {
    if (move.lays && move.role == LineRole::not_the_part)
      supports.include(Vec2{move.to.x, move.to.y});
  });
  // The two are centred together on the bed.
  EXPECT_NEAR(midpoint(supports.min, supports.max).x, 145, 0.2);
}

TEST_F(ProjectAsMachine, EveryPlateGetsAFileAlsoFromTheCache) {
  project = {{cube, {{{shapes::box({0, 0, 0}, {10, 10, 3})}}, {{400, 100, 0}}, {}, 1, 2}},
             {{"layer_height", "0.2"},
              {"nozzle_temperature", "250"},
              {"curr_bed_type", "Textured PEI Plate"},
              {"textured_plate_temp", "70"}},
             {},
             "BambuStudio-01.09.00.70"};
  for (int round = 0; round < 2; ++round) {
    std::filesystem::remove_all(folder.path("out"));
    print();
    EXPECT_EQ(json()["z"].back(), 5);
    EXPECT_EQ(json("out/plate2/plan.json")["z"].back(), 3);
    EXPECT_THAT(folder.read("out/plate2/print.gcode"),
                AllOf(HasSubstr("M104 S250\n"), HasSubstr("M190 S70\n")));
  }
  print("plate=2");
  EXPECT_EQ(json()["z"].back(), 3);
  EXPECT_THAT(folder.list("out"), Not(Contains("plate2")));
}

}  // namespace
}  // namespace slicegraph
