#include <fmt/core.h>

#include <regex>

#include "geometry/facets.hpp"
#include "helpers/project_test.hpp"
#include "helpers/regions.hpp"
#include "model/cut_at_bed.hpp"
#include "model/open_edges.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

TEST_F(Projects, PaintModifiersFilamentsAndATowerAreStillThere) {
  const MeshData shelf = shapes::box({5, -3, 5}, {16, 3, 6});
  const TestProject project{
      {Object{{{dome()},
               {shapes::moved(shelf, Transform::translation({3.01, 0, 0})), "ModelPart", 0, true},
               {shapes::box({-9, -9, 3.13}, {9, 9, 4.44}), "ParameterModifier", 2}}},
       Object{{{cube(10), "ModelPart", 2}}, {{50, 50, 0}}}},
      {{"nozzle_diameter", "0.4,0.4"},
       {"wipe_tower", "1"},
       {"use_relative_e_distances", "1"},
       {"layer_gcode", "G92 E0"},
       {"gcode_flavor", "marlin"},
       {"support_material", "1"},
       {"support_material_auto", "0"},
       {"support_material_extruder", "0"},
       {"support_material_interface_extruder", "0"},
       {"wipe_tower_x", "170"},
       {"wipe_tower_y", "140"}},
      {{"Metadata/thumbnail.png", "any bytes"}}};
  for (const char* pipeline : {"improve", "handoff"}) {
    improve(project, "", pipeline);
    EXPECT_THAT(json()["z"], testing::IsSupersetOf({0.25, 3.13, 4.44, 10.0}));
    EXPECT_THAT(expect_printed().text, AllOf(HasSubstr(";TYPE:Support material"), HasSubstr("\nT1"),
                                             HasSubstr(";TYPE:Wipe tower")));
  }
}

TEST_F(Projects, CopiesSunkAndScaledObjectsAndRaftsGetOurHeights) {
  const TestProject::Part blocker{shapes::box({0, 0, 5}, {5, 5, 25}), "SupportBlocker"};
  TestProject project{{Object{{{cube(6)}, blocker}, {{50, 50, 0}, {80, 50, 0}}},
                       Object{{{dome()}}, {{120, 120, -3}}, {}, 1.5},
                       Object{{{cube(4)}}, {{30, 90, 0}}}}};
  improve(project);
  EXPECT_EQ(json()["z"].back(), 15.51);
  EXPECT_THAT(json()["z"], testing::IsSupersetOf({4.0, 6.0})) << "all rest on the bed";
  expect_printed();
  project.objects.back().places = {{30, 90, 7}};
  project.write(folder, "in.3mf");
  const auto fine = json()["errors"]["volume_mm3"];
  run("optimal model=in.3mf plan=out/plan.json -o other report=false");
  EXPECT_NEAR(json("other/plan.json")["errors"]["volume_mm3"], fine, 1e-6)
      << "in every pipeline, and a floating object drops";

  project = {{Object{{{dome()}}}}, {{"raft_layers", "3"}}};
  project.members["Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml"] =
      R"(<custom_gcodes_per_print_z><code print_z="8.95" type="0" extruder="1" color="#FF0000" extra="" gcode="M600"/><mode value="SingleExtruder"/></custom_gcodes_per_print_z>)";
  improve(project, "only_if_better=false");
  EXPECT_NEAR(expect_printed().z[1], 1.15, 1e-6);
  EXPECT_THAT(json()["z"], testing::IsSupersetOf({0.2, 7.8, 8.0}));
}

TEST(CutAtBed, LeavesAClosedSolidOfTheRightVolume) {
  const MeshData ring = torus(10, 3);
  const Box box = Mesh(ring).bounds();
  const MeshData half =
      cut_at_bed(shapes::moved(ring, Transform::translation({0, 0, -(box.min.z + box.max.z) / 2})));
  EXPECT_NEAR(signed_volume(half), signed_volume(ring) / 2, 0.05);
  EXPECT_EQ(count_open_edges(half), 0);
  const MeshData crossed = cut_at_bed(
      shapes::together({shapes::box({0, 0, -1}, {4, 4, 2}), shapes::box({2, 1, -2}, {7, 3, 1})}));
  EXPECT_NEAR(signed_volume(crossed), 32 + 10, 1e-9);
  EXPECT_EQ(count_open_edges(crossed), 0);
}

TEST_F(Projects, ColourChangesStayWhereTheyWereAndNewOnesAreWritten) {
  const auto change_in = [](const Sliced& sliced) {
    const std::size_t code = sliced.text.find("\nM600");
    const std::size_t below = sliced.text.rfind(";Z:", sliced.text.rfind(";Z:", code) - 1);
    return code == std::string::npos ? 0 : std::stod(sliced.text.substr(below + 3, 9));
  };
  TestProject project{{Object{{{dome()}}}}, {{"first_layer_height", "0.2"}}};
  project.members["Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml"] =
      R"(<custom_gcodes_per_print_z><code print_z="4.2" type="0" extruder="1" color="#FF0000" extra="" gcode="M600"/><mode value="SingleExtruder"/></custom_gcodes_per_print_z>)";
  improve(project, "only_if_better=false");
  EXPECT_THAT(json()["z"], Contains(4.2));
  EXPECT_EQ(change_in(slice("in.3mf")), 4);
  EXPECT_EQ(change_in(expect_printed()), 4);
  EXPECT_THAT(run("handoff model=in.3mf layer=0.25").err,
              HasSubstr("change this in the project: the colour change or pause at 4 mm"));

  run("improve model=in.3mf colour_changes=2.22");
  EXPECT_EQ(change_in(expect_printed()), 2.22);
  model("dome.stl", dome());
  run("handoff model=dome.stl colour_changes=3.33");
  EXPECT_EQ(change_in(expect_printed()), 3.33);
}

TEST_F(Projects, RangesOverridesAndShrinkageComeFromTheProject) {
  TestProject project{
      {Object{{{dome()}}},
       Object{{{dome()}}, {{50, 50, 0}}, {{"layer_height", "0.1"}, {"name", "<b>&\n"}}}}};
  project.members["Metadata/Prusa_Slicer_layer_config_ranges.xml"] =
      R"(<objects><object id="1"><range min_z="2" max_z="4"><option opt_key="layer_height">0.1</option></range></object></objects>)";
  improve(project, "only_if_better=false");
  const std::vector<double> z = json()["z"];
  EXPECT_EQ(std::ranges::find(z, 4.0) - std::ranges::find(z, 2.0), 20);
  EXPECT_EQ(json("out/plate1b.json")["uniform"]["layer"], 0.1);
  EXPECT_THAT(json("out/plate1b.json")["per_layer"]["cusp_mm"], Each(Le(0.1)));

  improve({{Object{{{dome()}}}}, {{"filament_shrinkage_compensation_z", "2%"}}},
          "only_if_better=false");
  EXPECT_NEAR(json()["z"].back(), 12.34 / 0.98, 0.01);
  EXPECT_THAT(profile, AllOf(HasSubstr(";0.245;0.25;"), HasSubstr(";12.34;")));
}

TEST_F(Projects, APlateWithItsOwnPlanKeepsItWhileTheOthersMeetTheGoal) {
  const MeshData low = shapes::moved(dome(), {{{{1, 0, 0}, {0, 1, 0}, {0, 0, 0.5}}}});
  const TestProject beds{{Object{{{dome()}}}, Object{{{low}}, {{452.9, 105, 0}}}},
                         {},
                         {{"Metadata/Slic3r_PE.config",
                           "; a title\n; layer_height = 0.2\n; bed_shape = 0x0,250x0,250x210\n"}},
                         "PrusaSlicer-2.9.2"};
  improve(beds, "same_time_as=0.25 steady=2");
  const auto usual = json()["z"];
  improve(beds, "group=plate2 layers=60");
  const auto own = json()["z"];
  ASSERT_EQ(own.size(), 61);
  EXPECT_THAT(profile, testing::Not(HasSubstr("object_id=1|")));
  folder.write("own.json", folder.read("out/plan.json"));

  EXPECT_THAT(improve(beds, "same_time_as=0.25 steady=2 plate_plans=plate2:own.json").err,
              testing::Not(HasSubstr("no effect")));
  EXPECT_EQ(json()["z"], usual);
  EXPECT_EQ(json("out/plate2.json")["z"], own);
  EXPECT_THAT(profile, AllOf(HasSubstr("object_id=1|"), HasSubstr("object_id=2|")));
  for (const char* words : {"group=plate3", "plate_plans=plate3:own.json"}) {
    EXPECT_THAT(command(std::string("improve in.3mf ") + words).err,
                HasSubstr("there is no 'plate3'; this run plans plate1 and plate2"));
  }
  run("fdm model=in.3mf");
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr(R"(href="plate2/report.html")"));
}

TEST_F(Projects, EachPlateIsPlannedForItself) {
  const MeshData low = shapes::moved(dome(), {{{{1, 0, 0}, {0, 1, 0}, {0, 0, 0.5}}}});
  TestProject beds{
      {Object{{{dome()}}}, Object{{{low}}, {{452.9, 105, 0}}}}, {}, {}, "PrusaSlicer-2.9.2"};
  for (const char* settings :
       {"; a title\n; layer_height = 0.2\n; bed_shape = 0x0,250x0,250x210\n", ""}) {
    beds.members["Metadata/Slic3r_PE.config"] = settings;
    improve(beds, "", "handoff");
    EXPECT_EQ(json()["z"].back(), 12.34);
    EXPECT_EQ(json("out/plate2.json")["z"].back(), 6.17);
    EXPECT_THAT(profile, AllOf(HasSubstr("object_id=1|"), HasSubstr("object_id=2|")));
  }
  run("fdm model=in.3mf");
  EXPECT_EQ(json("out/plate2/plan.json")["z"].back(), 6.17);
  EXPECT_THAT(improve(beds, "layers=60", "handoff").err, HasSubstr("this is plate=1"));

  // Bambu's layout counts objects by their items, and drops a plan with another first layer.
  TestProject bambu{{Object{{{low}}, {{400, 100, 0}, {430, 100, 0}}, {}, 1, 2}, Object{{{dome()}}}},
                    {{"layer_height", "0.1"},
                     {"initial_layer_print_height", "0.125"},
                     {"nozzle_diameter", "0.2"},
                     {"min_layer_height", "0.04"},
                     {"max_layer_height", "0.14"}},
                    {{bambu_profile, "object_id=7|0;0.1;1;0.1;2;0.1\n"}},
                    "BambuStudio-02.00.00.95"};
  improve(bambu, "only_if_better=false");
  for (const char* plan : {"out/plan.json", "out/plate2.json"})
    EXPECT_THAT(thicknesses(json(plan)["z"]), Each(AllOf(Ge(0.04), Le(0.14))));
  const auto lines = split(profile, "\n");
  ASSERT_EQ(lines.size(), 4);
  EXPECT_TRUE(std::regex_match(
      std::string(lines[0].substr(0, 20)) + std::string(lines[0].substr(lines[0].size() - 12)),
      std::regex(R"(object_id=1\|0;0.125;.*;6.17;[\d.]+)")))
      << lines[0];
  EXPECT_THAT(std::string(lines[1]),
              AllOf(HasSubstr("object_id=2|0;0.125;"), HasSubstr(";12.34;")));
  EXPECT_EQ(lines[2], "object_id=7|0;0.1;1;0.1;2;0.1");
  EXPECT_THAT(refusal(1, "improve model=in.3mf first_layer=0.2"),
              HasSubstr("the project's 0.125 mm"));
  EXPECT_THAT(refusal(1, "improve model=in.3mf max_layer=0.2 layers=70"),
              HasSubstr("maximum layer height is 0.14"));
}

TEST_F(Projects, NoMemberIsDoubledNoInputReplacedAndNoLossUnsaid) {
  TestProject project{{Object{{{dome()}}}}};
  project.write(folder, "in.3mf");
  EXPECT_THAT(run("handoff model=in.3mf scale=2").err, HasSubstr("without its settings, paint"));
  EXPECT_EQ(json()["z"].back(), 24.68);

  project.members = {
      {"metadata\\SLIC3R_PE_layer_heights_profile.txt", "object_id=1|0;0.25;5;0.15;9;0.25\n"}};
  project.write(folder, "in.3mf");
  run("improve model=in.3mf");
  EXPECT_EQ(read_with("read_zip", "out/plan.3mf").size(), read_with("read_zip", "in.3mf").size());

  const std::string kept = folder.read("out/plan.3mf");
  EXPECT_THAT(command("run handoff model=out/plan.3mf").err, HasSubstr("would replace this input"));
  EXPECT_EQ(folder.read("out/plan.3mf"), kept);
}

TEST_F(Projects, DamagedMembersAreNamed) {
  const std::string settings = "Metadata/Slic3r_PE.config";
  for (const auto& [member, text, cause] : std::vector<std::array<std::string, 3>>{
           {settings, "title\n; layer_height = 0.2\nrubbish", ":3: expected a setting"},
           {settings, "title\n; speed = 1", "they have no layer_height"},
           {"Metadata/project_settings.config", "{\"layer_height\": ", "project_settings.config"},
           {prusa_profile, "object_id=1|0;x", "profile.txt:1:"},
           {"Metadata/Prusa_Slicer_layer_config_ranges.xml",
            R"(<objects><object id="1"><range min_z="a"/></object></objects>)",
            "expected a height"}}) {
    TestProject{{Object{{{dome()}}}}, {}, {{member, text}}}.write(folder, "in.3mf");
    EXPECT_THAT(refusal(1, "improve model=in.3mf"), AllOf(HasSubstr(member), HasSubstr(cause)));
    run("optimal model=in.3mf report=false");
  }
}

TEST_F(Projects, ImproveGainsInTheSameTimeOrChangesNothing) {
  const TestProject project{{Object{{{shapes::pawn()}}}}};
  const Exit outcome = improve(project);
  EXPECT_LE(split(trim(outcome.out), "\n").size(), 6);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("Before: "), HasSubstr("less error"), HasSubstr("Next: open")));
  EXPECT_LT(json()["errors"]["volume_mm3"], 0.8 * json()["uniform"]["volume_mm3"].get<double>());
  const std::vector<double> cusps = json()["per_layer"]["cusp_mm"];
  EXPECT_LE(*std::max_element(cusps.begin() + 1, cusps.end()), 0.2 + 1e-9);
  const double before = slice("in.3mf").seconds;
  std::filesystem::rename(folder.path("p.gcode"), folder.path("in.gcode"));
  EXPECT_NEAR(slice().seconds / before, 1, 0.05);

  ZipWriter zip(folder.path("in.gcode.3mf"));
  zip.add("Metadata/plate_1.gcode", folder.read("in.gcode"));
  zip.finish();
  for (const std::string sliced : {"sliced=in.gcode", "sliced=in.gcode.3mf"}) {
    improve(project, sliced);
    EXPECT_NEAR(json()["uniform"]["time_s"], before, 0.01 * before);
  }
  improve(project, "same_error_as=0.2");
  EXPECT_LT(slice().seconds, 0.92 * before);

  EXPECT_THAT(improve({{Object{{{cube(9.85)}}}}}).out, HasSubstr("Nothing beats uniform layers"));
  EXPECT_EQ(folder.read("out/plan.3mf"), folder.read("in.3mf"));
  EXPECT_THAT(refusal(1, "improve model=in.3mf sliced=in.gcode"), HasSubstr("but ours is 9.85 mm"));
}

TEST_F(Projects, TheDefaultsOfImproveCauseNoRefusal) {
  const TestProject project{{Object{{{dome()}}}}};
  EXPECT_THAT(improve(project, "max_layer=0.15").out, HasSubstr("Uniform: "));
  EXPECT_LE(thicknesses(json()["z"])[5], 0.15);
  improve(project, "min_layer=0.24");
  EXPECT_THAT(thicknesses(json()["z"]), Each(Ge(0.24)));
  EXPECT_THAT(improve(project, "ranges=1..11:0.1").err, HasSubstr("the quickest plan"));
  EXPECT_THAT(refusal(1, "improve model=in.3mf ranges=1..11:0.1 same_time_as=0.2"),
              HasSubstr("same_time_as=0.2 clashes"));
}

TEST_F(Projects, ABareModelGetsNoSettingsFromImproveAndOrdinaryOnesFromHandoff) {
  model("dome.stl", dome());
  EXPECT_THAT(thicknesses(heights("improve model=dome.stl")), Each(AllOf(Ge(0.08), Le(0.28))));
  EXPECT_FALSE(read_with("read_zip", "out/plan.3mf").contains("Metadata/Slic3r_PE.config"));
  EXPECT_THAT(run("handoff model=dome.stl").out, AllOf(HasSubstr("do not open it as a project"),
                                                       HasSubstr("maximum at least 0.3 mm")));
  EXPECT_THAT(slice().text, HasSubstr("\n; layer_height = 0.2\n"));

  model("bar.stl", shapes::box({0, 0, 0}, {280, 10, 1.1}));
  EXPECT_THAT(run("handoff model=bar.stl").err, HasSubstr("more than an ordinary printer's"));
  expect_printed();
  EXPECT_THAT(refusal(1, "handoff model=bar.stl machine=filament"), HasSubstr("does not fit"));
}

TEST_F(Projects, TheSlicersOwnClockClosesTheLoopAndRunsNoScript) {
  const auto script = [&](const std::string& name, const std::string& body) {
    folder.write(name, "#!/bin/sh\n" + body + "\n");
    std::filesystem::permissions(folder.path(name), std::filesystem::perms::owner_all);
  };
  // The slicer's threads order its supports differently from run to run, and that changes the time.
  // So we compare with the G-code of the very runs that were asked for.
  script("counted",
         slicer() + R"sh( "$@" && echo >>calls && cp "$5" "trial-$(wc -l <calls).gcode")sh");
  script("after", "touch " + folder.path("script-ran").string());
  TestProject project{{Object{{{shapes::pawn()}}, {{100, 100, 0}}, {}, 0.6}},
                      {{"small_perimeter_speed", "8"}, {"support_material", "1"}}};
  project.write(folder, "plain.3mf");
  project.settings["post_process"] = folder.path("after");
  improve(project, "slicer=./counted --allow-programs");
  const std::size_t calls = folder.read("calls").size();
  EXPECT_LE(calls, 4);
  EXPECT_THAT(folder.list(""), Not(Contains("script-ran")));
  const auto seconds_for = [&](const std::vector<double>& z) {
    std::vector<double> seconds;
    for (std::size_t call = 1; call <= calls; ++call) {
      const Sliced trial = read_sliced(fmt::format("trial-{}.gcode", call));
      if (testing::Value(trial.z, Pointwise(DoubleNear(0.001), z)))
        seconds.push_back(trial.seconds);
    }
    return seconds;
  };
  // The plan's file has times to a millisecond.
  const double before = json()["uniform"]["time_s"];
  EXPECT_THAT(seconds_for(slice("plain.3mf").z), Contains(DoubleNear(before, 1e-3)));
  const double stated = json()["time_s"];
  run("handoff model=plain.3mf plan=out/plan.json -o again");
  EXPECT_THAT(seconds_for(slice("again/plan.3mf").z), Contains(DoubleNear(stated, 1e-3)));
  EXPECT_THAT(stated / before, AllOf(Ge(0.95), Le(1)));

  const std::string job = "improve model=in.3mf --allow-programs slicer=";
  EXPECT_THAT(refusal(2, "improve model=in.3mf slicer=./counted"), HasSubstr("--allow-programs"));
  EXPECT_THAT(refusal(1, job + "./missing"), HasSubstr("./missing"));
  script("fails", "echo no licence >&2; exit 3");
  EXPECT_THAT(refusal(1, job + "./fails"), AllOf(HasSubstr("status 3"), HasSubstr("no licence")));
  script("hangs", "exec sleep 100");
  EXPECT_THAT(refusal(1, job + "./hangs slicer_timeout=0.2s"), HasSubstr("has not finished"));
  script("stubborn", "cp trial-1.gcode \"$5\"");
  EXPECT_THAT(refusal(1, job + "./stubborn"), HasSubstr("did not print the plan"));
}

}  // namespace
}  // namespace slicegraph
