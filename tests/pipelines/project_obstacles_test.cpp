// Projects that must stay as they are, and how each slicer's projects are read.
#include <fmt/core.h>

#include "helpers/project_test.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

using LeftAlone = Projects;
using BambuProjects = Projects;

TestProject bambu(std::vector<Object> objects, TestProject::Settings settings = {}) {
  settings.insert({{"layer_height", "0.2"},
                   {"initial_layer_print_height", "0.2"},
                   {"min_layer_height", "0.08"},
                   {"max_layer_height", "0.28"},
                   {"nozzle_diameter", "0.4"}});
  return {std::move(objects), std::move(settings), {}, "BambuStudio-02.02.00.85"};
}

TEST_F(LeftAlone, OrganicSupportsUnlessTheyMayBeReplaced) {
  const TestProject supported{{Object{{{cap()}}}},
                              {{"support_material", "1"}, {"support_material_style", "organic"}}};
  const TestProject on_a_raft{{Object{{{cap()}}}},
                              {{"raft_layers", "2"}, {"support_material_style", "organic"}}};
  const TestProject tree = bambu(
      {Object{{{cap()}}}},
      {{"enable_support", "1"}, {"support_type", "tree(auto)"}, {"support_style", "default"}});
  for (const auto& [project, style] :
       {std::pair(tree, "tree_hybrid"), {supported, "snug"}, {on_a_raft, "snug"}}) {
    const std::string reason = left_alone(project);
    const std::string summary = improve(project, "organic=replace").out;
    const std::string gain(split(split(summary, "That is ").back(), ",").front());
    EXPECT_THAT(reason,
                AllOf(HasSubstr("organic"), HasSubstr("organic=replace would give " + gain)));
    EXPECT_THAT(summary, HasSubstr("not organic ones"));
    EXPECT_THAT(notes, HasSubstr(fmt::format(R"(_style" value="{}")", style)));
    EXPECT_THAT(profile, HasSubstr("object_id=1|"));
  }
  EXPECT_THAT(improve(supported, "", "handoff").err, HasSubstr("Left alone: "));
  EXPECT_EQ(profile, "");
  run("optimal model=in.3mf first_layer=0.25 top=exact -o given");
  EXPECT_THAT(improve(supported, "plan=given/plan.json", "handoff").err, HasSubstr("Left alone: "))
      << "as the studio exports";
  EXPECT_EQ(profile, "");
  for (const std::string asked : {"layers=50", "layer=0.1", "max_layer=0.15"})
    EXPECT_THAT(refusal(1, "handoff model=in.3mf " + asked),
                HasSubstr("organic=replace would allow"));
}

TEST_F(LeftAlone, WhatNeedsEvenLayers) {
  TestProject vase_plate = bambu({Object{{{dome()}}}});
  vase_plate.plate_settings = {{"spiral_mode", "true"}};
  const auto prusa = [](TestProject::Settings settings) {
    return TestProject{{Object{{{dome()}}}}, std::move(settings)};
  };
  for (const auto& [project, reason] : std::vector<std::pair<TestProject, std::string>>{
           {prusa({{"spiral_vase", "1"}}), "vase mode"},
           {vase_plate, "vase mode"},
           {prusa({{"solid_infill_every_layers", "10"}}), "solid infill every few layers"},
           {prusa({{"infill_speed", "0"}}), "automatic infill_speed"},
           {prusa({{"layer_gcode", "{if layer_num % 10 == 0}M600{endif}"}}),
            "cannot follow its custom G-code: layer_gcode"},
           {prusa({{"layer_gcode", "{if layer_num == 30}M600{endif}"}, {"support_material", "1"}}),
            "counts the layers of supports"},
           {prusa({{"infill_speed", "fast"}}), "infill_speed must be a number"},
           {prusa({{"layer_height", "0,2"}}), "layer_height must be"},
           {prusa({{"brick_layers", "3"}}), "'brick_layers', which we do not know"},
           {bambu({Object{{{dome()}}}}, {{"mixed_filament_definitions", "1,2,1,1,50"}}),
            "mixed filaments"},
           {bambu({Object{{{dome()}}}}, {{"overhang_optimization", "1"}}), "overhang optimisation"},
           {bambu({Object{{{dome()}}}}, {{"initial_layer_print_height", "0.3"}}),
            "first layer of 0.3 mm is outside"}})
    EXPECT_THAT(left_alone(project), AllOf(HasSubstr("Left alone: "), HasSubstr(reason)));
}

TEST_F(LeftAlone, APictureMadeOfSwaps) {
  TestProject relief{{Object{{{shapes::lathe({{20, 0}, {20, 0.5}, {1, 2.1}}, 32)}}}},
                     {{"layer_height", "0.08"}, {"first_layer_height", "0.16"}}};
  relief.members["Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml"] =
      R"(<custom_gcodes_per_print_z><code print_z="0.72" type="0"/><code print_z="1.2" type="0"/></custom_gcodes_per_print_z>)";
  EXPECT_THAT(left_alone(relief), HasSubstr("a picture made of colour swaps"));
}

TEST_F(LeftAlone, DrawnLayersUnlessAGoalIsGiven) {
  const std::string drawn = "object_id=1|0;0.25;5;0.15;12.34;0.25\n";
  const TestProject project{{Object{{{dome()}}}}, {}, {{prusa_profile, drawn}}};
  EXPECT_THAT(left_alone(project), HasSubstr("variable layers of its own"));
  improve(project, "", "handoff");
  EXPECT_EQ(profile, drawn);
  EXPECT_THAT(improve(project, "same_time_as=0.2").err,
              HasSubstr("variable layer heights are replaced"));
  EXPECT_NE(profile, drawn);
}

TEST_F(LeftAlone, OneObjectOrPlateWhileTheOthersImprove) {
  const Object organic{{{dome()}},
                       {{50, 50, 0}},
                       {{"enable_support", "1"}, {"support_type", "tree(auto)"}, {"name", "tree"}}};
  TestProject project =
      bambu({Object{{{dome()}}}, organic,
             Object{{{dome()}}, {{400, 100, 0}}, {{"wall_loops", "many"}}, 1, 2}});
  EXPECT_THAT(improve(project, "", "handoff").err,
              AllOf(HasSubstr("'tree' has organic"), HasSubstr("wall_loops must be a number")));
  EXPECT_THAT(profile, testing::MatchesRegex("object_id=1[^\n]*\n"));
  improve(project, "organic=replace", "handoff");
  const auto lines = split(profile, "\n");
  ASSERT_EQ(lines.size(), 3);
  EXPECT_EQ(lines[0].substr(12), lines[1].substr(12));

  // A tower needs one list for all of its plate.
  project.objects[1].overrides["extruder"] = "2";
  project.settings["enable_prime_tower"] = "1";
  EXPECT_THAT(left_alone(project), HasSubstr("'tree' has organic"));
}

TEST_F(LeftAlone, ForksAreNamedAndSuperSlicerIsNotPlannedFor) {
  for (const auto& [application, name] : {std::pair("QIDIStudio-02.07.00.50", "QIDI Studio"),
                                          {"Creality_Print V6.0.3", "Creality Print"},
                                          {"ElegooSlicer-1.1.2", "ElegooSlicer"},
                                          {"Snapmaker_Orca-2.1", "Snapmaker_Orca"}}) {
    TestProject project = bambu({Object{{{dome()}}}});
    project.application = application;
    EXPECT_THAT(improve(project, "", "handoff").out,
                HasSubstr(fmt::format("as a project in {},", name)));
  }
  const TestProject super{{Object{{{dome()}}}},
                          {{"first_layer_height", "75%"}},
                          {{"Metadata/SuperSlicer.config", "; a title\n"}}};
  EXPECT_THAT(left_alone(super), HasSubstr("a project of SuperSlicer"));
}

TEST_F(LeftAlone, SlicedAndBinaryFilesAreNamedForWhatTheyAre) {
  TestProject sliced = bambu({Object{{{dome()}}}});
  sliced.members["Metadata/plate_1.gcode"] = "G28";
  EXPECT_THAT(left_alone(sliced), HasSubstr("holds sliced G-code"));
  sliced.objects.clear();
  sliced.write(folder, "p.gcode.3mf");
  EXPECT_THAT(refusal(1, "improve model=p.gcode.3mf"), HasSubstr("this is a sliced file"));

  folder.write("p.bgcode", std::string("GCDE\1\0\0\0\1\0", 10));
  model("dome.stl", dome());
  EXPECT_THAT(refusal(1, "improve model=dome.stl sliced=p.bgcode"),
              HasSubstr("this is binary G-code"));
  EXPECT_THAT(refusal(1, "simulate model=dome.stl gcode=p.bgcode"),
              HasSubstr("this is binary G-code"));
  EXPECT_THAT(refusal(1, "simulate model=dome.stl gcode=p.gcode.3mf"),
              HasSubstr("this is a sliced project"));
  for (const std::string name : {"p.bgcode", "p.gcode"}) {
    folder.write("p.gcode", "G28\nG1 X1 E1\n");
    EXPECT_THAT(refusal(1, "improve model=" + name), HasSubstr("this is G-code"));
  }
}

TEST_F(Projects, GcodeOfAnotherPartOrOfOtherLayersCalibratesNothing) {
  const TestProject project{{Object{{{dome()}}}}};
  project.write(folder, "in.3mf");
  for (const auto& [other, cause] : std::vector<std::pair<TestProject, std::string>>{
           {{{Object{{{shapes::box({0, 0, 0}, {8, 8, 12.34})}}}}}, "is for another part"},
           {{project.objects, {{"layer_height", "0.15"}}}, "has other layers"},
           {{project.objects, {{"layer_height", "0.1"}}}, "has other layers"}}) {
    other.write(folder, "other.3mf");
    slice("other.3mf");
    EXPECT_THAT(refusal(1, "improve model=in.3mf sliced=p.gcode"), HasSubstr(cause));
  }
}

TEST_F(Projects, FilamentsThatShrinkUnalikeStretchNothing) {
  const std::vector<Object> objects{Object{{{dome()}}},
                                    Object{{{cube(4), "ModelPart", 2}}, {{50, 50, 0}}}};
  for (const auto& [shrinkages, top] : {std::pair("2%,0%", 12.34), {"2%,2%", 12.59}}) {
    improve({objects,
             {{"nozzle_diameter", "0.4,0.4"}, {"filament_shrinkage_compensation_z", shrinkages}}},
            "", "handoff");
    EXPECT_EQ(json()["z"].back(), top);
  }
}

TEST_F(BambuProjects, AParkedObjectIsOnNoPlate) {
  const Object parked{{{cube(30)}}, {{-120, 100, 0}}, {}, 1, 0};
  for (TestProject project : {bambu({Object{{{dome()}}}}), TestProject{{Object{{{dome()}}}}}}) {
    improve(project);
    const auto alone = json();
    project.objects.push_back(parked);
    improve(project);
    EXPECT_EQ(json(), alone);
    EXPECT_THAT(profile, Not(HasSubstr("object_id=2")));
  }
}

TEST_F(BambuProjects, NegativePartsOfTheTypeOtherAreSubtractedOrTheirObjectIsLeftAlone) {
  TestProject project =
      bambu({Object{{{cube(10)}, {shapes::box({2, 2, 6.13}, {8, 8, 11}), "NegativeVolume"}}}});
  improve(project, "", "handoff");
  EXPECT_THAT(json()["z"], Contains(6.13));
  project.objects[0].parts[1].mesh.triangles.resize(3);
  EXPECT_THAT(left_alone(project), HasSubstr("cannot be subtracted"));
}

TEST_F(BambuProjects, AnObjectThatDoesNotDropIsPlannedWhereItFloats) {
  TestProject project = bambu({Object{{{dome()}}, {{100, 100, 5}}, {}, 1, 1, R"(auto_drop="0")"}});
  improve(project, "", "handoff");
  EXPECT_THAT(profile,
              testing::MatchesRegex(R"(object_id=1\|0;0.2;.*;4.8;0.2;5;0.2;.*;17.34;[0-9.]+.)"));
  project.objects[0].places[0].z = 5.1;
  EXPECT_THAT(left_alone(project), HasSubstr("floats 5.1 mm above the bed"));
}

TEST_F(BambuProjects, ListsHaveAnEntryForEachVariantOfNozzle) {
  const auto seconds = [&](const nlohmann::json& lists) {
    TestProject project = bambu({Object{{{cube(20)}}, {{100, 100, 0}}, {{"extruder", "2"}}}},
                                {{"inner_wall_speed", "200"}, {"outer_wall_speed", "200"}});
    nlohmann::json settings = project.settings;
    settings.update(lists);
    project.members["Metadata/project_settings.config"] = settings.dump();
    improve(project);
    return json()["uniform"]["time_s"].get<double>();
  };
  const auto plain = [&](const char* flow) {
    return seconds({{"filament_max_volumetric_speed", {"3", flow}}});
  };
  nlohmann::json variants{{"filament_max_volumetric_speed", {"3", "4", "5", "9"}},
                          {"filament_self_index", {"1", "1", "2", "2"}},
                          {"filament_extruder_variant",
                           {"Direct Drive Standard", "Direct Drive High Flow",
                            "Direct Drive Standard", "Direct Drive High Flow"}},
                          {"filament_map", {"1", "1"}},
                          {"extruder_type", {"Direct Drive"}},
                          {"nozzle_volume_type", {"Standard"}}};
  EXPECT_EQ(seconds(variants), plain("5"));
  variants["nozzle_volume_type"] = {"High Flow"};
  EXPECT_EQ(seconds(variants), plain("9"));
  EXPECT_LT(plain("9"), plain("5"));
}

TEST_F(BambuProjects, PausesGoIntoTheFileAndTheOtherPlatesAreStillPlanned) {
  bambu({Object{{{dome()}}}, Object{{{dome()}}, {{400, 100, 0}}, {}, 1, 2}})
      .write(folder, "in.3mf");
  run("handoff model=in.3mf pauses=4.33 report=false");
  const auto members = read_with("read_zip", "out/plan.3mf");
  EXPECT_THAT(
      members["Metadata/custom_gcode_per_layer.xml"].get<std::string>(),
      AllOf(HasSubstr(R"(<plate_info id="1")"),
            HasSubstr(fmt::format(R"(<layer top_z="{:g}" type="1")", 4.33 + thickness_at(4.34)))));
  EXPECT_THAT(members[bambu_profile].get<std::string>(), HasSubstr("object_id=2|"));
  EXPECT_THAT(json("out/plate2.json")["z"], Not(Contains(4.33)));
}

TEST_F(BambuProjects, TheirSlicerIsCalledInItsOwnWayAndWithoutScripts) {
  // The stand-in takes that command line, and answers with our own G-code for the copy's layers.
  folder.write("stand_in.py", R"(
import json, subprocess, sys, zipfile
program, _, plate, _, out, _, arrange, project = sys.argv[1:]
assert sys.argv[2::2][:3] == ["--slice", "--outputdir", "--arrange"] and arrange == "0"
members = zipfile.ZipFile(project)
settings = json.loads(members.read("Metadata/project_settings.config"))
assert settings["post_process"] == [] and "print_host" not in settings
layers = "layer=0.2"
if "Metadata/layer_heights_profile.txt" in members.namelist():
    pairs = members.read("Metadata/layer_heights_profile.txt").decode().split("|")[1].split(";")
    z = [0.0]
    for height, thickness in zip(map(float, pairs[::2]), map(float, pairs[1::2])):
        if abs(height - z[-1]) < 1e-6 and height < 12.339 and (len(z) < 2 or seen == height):
            z.append(round(height + thickness, 6))
        seen = height
    open(out + "/z.txt", "w").write("\n".join(map(str, z)))
    layers = f"plan={out}/z.txt"
subprocess.run([program, "fdm", project, layers, "project_settings=false", "report=false", "-o", out + "/fdm"], check=True)
open(f"{out}/plate_{plate}.gcode", "w").write(open(out + "/fdm/print.gcode").read())
)");
  const TestProject project = bambu(
      {Object{{{dome()}}}}, {{"post_process", "upload.sh"}, {"print_host", "printer.invalid"}});
  project.write(folder, "in.3mf");
  const Exit outcome = run_slicegraph(
      folder, {"improve", "in.3mf", "--allow-programs", "report=false",
               fmt::format("slicer={},stand_in.py,{}", test_python(), built_program())});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  run("fdm model=in.3mf plan=out/plan.json project_settings=false report=false -o own");
  EXPECT_NE(json()["method"], "unchanged");
  EXPECT_NEAR(json()["time_s"], json("own/plan.json")["time_s"], 2);
  EXPECT_LE(json()["time_s"], json()["uniform"]["time_s"]);
}

}  // namespace
}  // namespace slicegraph
