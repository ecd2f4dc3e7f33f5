// What a project's settings mean must survive a plan. The judge is the benchmark, which compares
// the slicer's G-code before and after, and shares no code with the planner.
#include <fmt/core.h>

#include "helpers/project_test.hpp"

namespace slicegraph {
namespace {

using Settings = TestProject::Settings;

/// A dome on a table, whose underside is a bridge between two legs.
MeshData table_shape() {
  return shapes::together({shapes::box({-12, -9, 0}, {-9, 9, 5.13}),
                           shapes::box({9, -9, 0}, {12, 9, 5.13}),
                           shapes::box({-12, -9, 5.13}, {12, 9, 5.41}),
                           shapes::moved(shapes::lathe({{9, 0}, {3, 1.62}}, 48),
                                         Transform::translation({0, 0, 5.41}))});
}

class NoHarm : public Projects {
 protected:
  /// The benchmark's row for a project, which must be improved, and no worse in any way.
  nlohmann::json improved(const TestProject& project, const std::string& more = "") {
    std::filesystem::create_directories(folder.path("projects"));
    project.write(folder, "projects/p.3mf");
    const Exit outcome =
        Process(folder,
                Arguments{test_python(), "-B", source_folder() + "/tests/bench/projects/compare.py",
                          "projects", "--slicer", slicer(), "--slicegraph", built_program(),
                          "--work", "work"} +
                    words(more))
            .wait();
    nlohmann::json row = json("work/rows/p.json");
    EXPECT_EQ(row["outcome"], "improved") << row["stdout"] << outcome.err;
    EXPECT_LE(row.value("time", nlohmann::json(9)), 1.03);
    return row;
  }
  std::vector<double> planned() { return json("work/out/p/plan.json")["z"]; }
};

TEST_F(NoHarm, ShellsThatAreCountedInLayersKeepTheirThickness) {
  for (const auto& [least, kept] :
       {std::pair("0", "least top shell 1 mm, not 0"), {"0.7", "least top shell 1 mm, not 0.7"}}) {
    const auto row = improved(
        {{Object{{{cap()}}}}, {{"top_solid_layers", "5"}, {"top_solid_min_thickness", least}}});
    EXPECT_THAT(row["stdout"].get<std::string>(),
                AllOf(HasSubstr(kept), HasSubstr("least bottom shell 0.65 mm, not 0")));
    EXPECT_GT(row["plates"]["1"]["columns"]["top"][0], 10) << "so the judge has seen the top";
    EXPECT_LT(thicknesses(planned()).back(), 0.2) << "so five layers are too few";
  }
}

TEST_F(NoHarm, EachPartAndRangeKeepsItsOwnShellAndOtherObjectsAreNotTouched) {
  TestProject project{{Object{{{cap()},
                               {shapes::box({0, 0, 0}, {5, 5, 7}),
                                "ParameterModifier",
                                0,
                                false,
                                {{"top_solid_layers", "2"}}}}},
                       Object{{{cap()}}, {{452.9, 105, 0}}, {{"spiral_vase", "1"}}}},
                      {{"extrusion_width", "225%"}},
                      {},
                      "PrusaSlicer-2.9.2"};
  const char* ranges = "Metadata/Prusa_Slicer_layer_config_ranges.xml";
  project.members[ranges] =
      R"(<objects><object id="1"><range min_z="1" max_z="2"><option opt_key="layer_height">0.2</option><option opt_key="top_solid_layers">7</option></range></object></objects>)";
  improve(project, "", "handoff");
  const auto count = [&](const std::string& words) { return split(notes, words).size() - 1; };
  EXPECT_EQ(count(R"(type="object" key="top_solid_min_thickness" value="0.8")"), 1);
  EXPECT_EQ(count(R"(type="volume" key="top_solid_min_thickness" value="0.4")"), 1);
  EXPECT_EQ(count(R"(type="object" key="extrusion_width" value="0.45")"), 1);
  EXPECT_EQ(count("min_thickness"), 3);
  EXPECT_THAT(read_with("read_zip", "out/plan.3mf")[ranges].get<std::string>(),
              HasSubstr(R"("top_solid_min_thickness">1.4<)"));
  EXPECT_THAT(profile, Not(HasSubstr("object_id=2")));
}

TEST_F(NoHarm, SlowShellsOfManyLayersTakeTheOldTime) {
  // As PrusaSlicer comes: solid infill is four times as slow as sparse.
  improved({{Object{{{shapes::lathe({{16, 0}, {16, 7.37}, {8, 7.37}, {8, 11}, {3, 12.5}}, 48)}}}},
            {{"layer_height", "0.3"},
             {"first_layer_height", "0.35"},
             {"max_layer_height", "0.38"},
             {"perimeters", "3"},
             {"solid_infill_speed", "20"},
             {"top_solid_infill_speed", "15"}}});
}

TEST_F(NoHarm, ShellsOfThickerLayersTakeLittleMorePlastic) {
  // Thin layers for the cone are paid for by thick ones, and the slab's top counts nine of those.
  const TestProject project{
      {Object{{{shapes::lathe({{30, 0}, {30, 5}, {12, 5}, {12, 6}, {2, 7.5}}, 48)}}}},
      {{"layer_height", "0.1"},
       {"min_layer_height", "0.05"},
       {"max_layer_height", "0.3"},
       {"fill_density", "5%"},
       {"top_solid_layers", "9"},
       {"bottom_solid_layers", "9"}}};
  improve(project, "max_cusp=0.3");
  const auto plastic_of = [](const Sliced& sliced) {
    return std::stod(std::string(split(sliced.text, "; filament used [mm] = ").at(1)));
  };
  EXPECT_LE(plastic_of(slice()), 1.1 * plastic_of(slice("in.3mf")));
}

TEST_F(NoHarm, NoBridgeGetsThinner) {
  const TestProject project{{Object{{{table_shape()}}}}, {{"thick_bridges", "0"}}};
  const auto row = improved(project);
  EXPECT_GT(row["plates"]["1"]["columns"]["bridge"][0], 10);
  improve(project, "", "handoff");
  EXPECT_GE(thickness_at(5.14), 0.2);
  EXPECT_THAT(improve(project, "layer=0.1", "handoff").err,
              HasSubstr("the thickness of its bridges"));
  improve({{Object{{{table_shape()}}}}, {{"thick_bridges", "1"}}}, "", "handoff");
  EXPECT_LT(thickness_at(5.14), 0.2) << "a round strand does not depend on its layer";
}

TEST_F(NoHarm, ASecondFilamentIsChangedToNoMoreOften) {
  const TestProject project{
      {Object{{{shapes::lathe({{10, 0}, {10, 12}, {3, 14.1}}, 48)}}},
       Object{{{shapes::lathe({{9, 0}, {9, 2}, {2, 4.1}}, 48), "ModelPart", 2}}, {{50, 50, 0}}}},
      {{"nozzle_diameter", "0.4,0.4"},
       {"single_extruder_multi_material", "1"},
       {"filament_load_time", "29,29"},
       {"filament_unload_time", "28,28"},
       {"wiping_volumes_matrix", "0,140,140,0"},
       {"wipe_tower", "1"},
       {"use_relative_e_distances", "1"},
       {"layer_gcode", "G92 E0"},
       {"gcode_flavor", "marlin"},
       {"wipe_tower_x", "170"},
       {"wipe_tower_y", "140"}}};
  const auto plate = improved(project)["plates"]["1"];
  EXPECT_GE(plate["before"]["changes"], 19);
  EXPECT_LE(plate["after"]["seconds"], plate["before"]["seconds"]);
  const auto calibrated = improved(project, "sliced=" + plate["before_gcode"].get<std::string>());
  EXPECT_LE(calibrated["time"], 1);
}

TEST_F(NoHarm, CommandsAtAHeightOrALayerRunOnceWhereTheyDid) {
  for (const char* code : {"{if layer_z==3.05}M600{endif}", "{if layer_num==14}M600{endif}",
                           "{if layer_z > 3 and layer_z < 3.1}M600{endif}"}) {
    const auto stops =
        improved({{Object{{{cap()}}}}, {{"layer_gcode", code}}})["plates"]["1"]["after"]["stops"];
    ASSERT_EQ(stops.size(), 1) << code;
    EXPECT_NEAR(stops[0][1], 2.85, 1e-3) << code;
  }
  EXPECT_THAT(refusal(1, "handoff model=projects/p.3mf layer=0.25"),
              HasSubstr("which its custom G-code tests for"));
}

TEST_F(NoHarm, TheFirstLayersKeepTheirCooling) {
  const MeshData bowl = shapes::lathe({{8, 0}, {11, 3}, {11, 6}}, 48);
  improve({{Object{{{bowl}}}}, {{"disable_fan_first_layers", "1"}}}, "", "handoff");
  EXPECT_LT(thickness_at(0.9), 0.2);
  improve({{Object{{{bowl}}}}, {{"disable_fan_first_layers", "1"}, {"full_fan_speed_layer", "5"}}},
          "", "handoff");
  EXPECT_THAT(json()["z"], testing::IsSupersetOf({0.25, 0.45, 0.65, 0.85, 1.05}));
}

TEST_F(NoHarm, PaintKeepsItsDepth) {
  TestProject project{{Object{{{cap()}}}}, {{"nozzle_diameter", "0.4,0.4"}}};
  TestProject::Part& part = project.objects[0].parts[0];
  for (std::size_t i = 0; i < part.mesh.triangles.size(); ++i) {
    const auto is_on_top = [&](std::uint32_t corner) { return part.mesh.vertices[corner].z > 7; };
    if (std::ranges::all_of(part.mesh.triangles[i], is_on_top)) part.colours[i] = "8";
  }
  improve(project, "", "handoff");
  const std::vector<double> z = json()["z"];
  EXPECT_GE(z.back() - z.end()[-5], 0.8 - 1e-9) << "its four top layers";
  EXPECT_LT(thickness_at(5.5), 0.2);
}

TEST_F(NoHarm, AGapThatSnapsToTheLayersKeepsThem) {
  TestProject project{{Object{{{table_shape()}}}},
                      {{"layer_height", "0.2"},
                       {"initial_layer_print_height", "0.2"},
                       {"enable_support", "1"},
                       {"support_type", "tree(auto)"},
                       {"support_style", "tree_slim"},
                       {"support_threshold_angle", "30"},
                       {"support_top_z_distance", "0.4"}},
                      {},
                      "BambuStudio-02.02.00.85"};
  improve(project, "", "handoff");
  for (const double z : {4.74, 5.0, 5.14}) EXPECT_EQ(thickness_at(z), 0.2) << z;
  project.settings["support_type"] = "normal(auto)";
  improve(project, "", "handoff");
  EXPECT_NE(thickness_at(4.74), 0.2) << "these have layers of their own";
}

TEST_F(NoHarm, ObjectsThatArePrintedOneByOneEachGetAPlanAndTheirOwnCooling) {
  const MeshData small = shapes::lathe({{5, 0}, {5, 6}, {1, 7.33}}, 32);
  const TestProject project{
      {Object{{{small}}, {{40, 40, 0}, {120, 40, 0}, {200, 40, 0}}},
       Object{{{cap()}}, {{120, 150, 0}}}},
      {{"complete_objects", "1"}, {"slowdown_below_layer_time", "10"}, {"min_print_speed", "5"}}};
  const double sliced = improved(project)["plates"]["1"]["before"]["seconds"];
  const auto seconds_in = [&](const char* name) {
    return json(std::string("work/out/p/") + name)["uniform"]["time_s"].get<double>();
  };
  EXPECT_NEAR(seconds_in("plan.json") + seconds_in("plate1b.json"), sliced, 0.15 * sliced);
}

TEST_F(NoHarm, TheStatedGainIsWhatTheGcodeBuilds) {
  for (const MeshData& part : {shapes::pawn(), cap()}) {
    const auto row = improved({{Object{{{part}}}}}, "--built");
    EXPECT_NEAR(row["stated_gain"], row["built_gain"], 0.05);
  }
}

TEST_F(NoHarm, ADefaultBudgetCostsNoAccuracy) {
  // Layers of 0.15 mm end 0.1 above this top, and one more is needed to meet it.
  improve({{Object{{{shapes::box({0, 0, 0}, {40, 40, 6.05})}}}}}, "max_layer=0.15");
  EXPECT_EQ(json()["z"].back(), 6.05);
  EXPECT_NEAR(json()["errors"]["volume_mm3"], 0, 1e-9);
}

}  // namespace
}  // namespace slicegraph
