#include "framework/graph/job.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/places.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

using ShortCommands = PipelineTest;

// Those are consulted only after a fault, which takes a second expansion and further plugins.
TEST_F(ShortCommands, LeaveTheNodesThatAreOffUnopened) {
  Catalog catalog(std::filesystem::path(built_program()).parent_path().parent_path());
  model("part.stl", shapes::lathe({{5, 0}, {1, 4}}));
  for (const char* name : {"optimal", "profile", "handoff", "fdm", "resin", "laser", "contours",
                           "orient", "voxel", "compare"}) {
    const Job job = prepare({name, {{"model", folder.path("part.stl")}}}, catalog, Purpose::run);
    EXPECT_EQ(std::ranges::count(job.pipeline.nodes, false, &FlatNode::switched_on), 0) << name;
  }
}

TEST_F(ShortCommands, TheDemosFirstPlanWaitsForEveryPluginThatItNeeds) {
  Catalog catalog(std::filesystem::path(built_program()).parent_path().parent_path());
  const Job job = prepare({"optimal", {{"model", "part.stl"}}}, catalog, Purpose::run);
  const std::string targets(InputFile(source_folder() + "/samples/CMakeLists.txt").text());
  ASSERT_FALSE(job.pipeline.nodes.empty());
  for (const FlatNode& node : job.pipeline.nodes)
    EXPECT_THAT(targets, HasSubstr(" slicegraph_" + family_of(node.about.name)));
}

TEST_F(ShortCommands, MeanWhatTheirFullFormsDo) {
  model("part.stl", shapes::lathe({{5, 0}, {1, 4}}));
  const std::vector<double> full = heights("optimal model=part.stl layers=20 max_layer=0.25");
  for (const char* text :
       {"optimal part.stl layers=20 max_layer=0.25 -o a",
        "run optimal part.stl --layers 20 --max-layer=0.25 --no-cache --output a"}) {
    std::filesystem::remove_all(folder.path("a"));
    ASSERT_EQ(command(text).status, 0) << text;
    EXPECT_EQ(json("a/plan.json")["z"], full);
  }
  for (const char* text : {"optimal --help", "run optimal --help", "help optimal"})
    EXPECT_EQ(command(text).out, command("describe optimal --brief").out) << text;
  EXPECT_EQ(command("help").out, command("--help").out);
  EXPECT_THAT(command("part.stl").err, HasSubstr("slicegraph improve part.stl"));
  EXPECT_THAT(command("improv part.stl").err, HasSubstr("did you mean 'improve'?"));
  EXPECT_THAT(command("optimal part.stl --layerz 3").err, HasSubstr("has no parameter 'layerz'"));
}

TEST_F(ShortCommands, HelpLeadsWithAnExampleAndAFewParametersAndGroupsTheRest) {
  const std::string help = command("fdm --help").out;
  EXPECT_LT(split(help, "\n").size(), 70);
  EXPECT_LT(help.find("slicegraph fdm part.stl"), help.find("  model ("));
  EXPECT_LT(help.find("  nozzle ("), help.find("The limits on layers:"));
  EXPECT_THAT(help, AllOf(HasSubstr(" z_hop"), Not(HasSubstr("z_hop ("))));
  EXPECT_THAT(command("describe fdm").out, HasSubstr("z_hop ("));
  EXPECT_THAT(command("profile metric=formula --help").out, HasSubstr(" density"));
  EXPECT_THAT(command("describe cusp").out, HasSubstr("metric.cusp: "));
  EXPECT_THAT(command("describe z_step").out, HasSubstr("z_step (length"));
}

TEST_F(ShortCommands, HintsNameTheRealCause) {
  model("part.stl", shapes::lathe({{5, 0}, {1, 4}}));
  folder.write("mine.py", "def metric(faces):\n    return faces.area\n");
  folder.write("e.yaml", "slicegraph: 1\npipeline: optimal\nvary: {layers: [20, 21]}");
  for (const auto& [text, hint] : std::map<std::string, std::string>{
           {"optimal part.stl layer_height=0.2", "here that is 'same_time_as' or 'layer'"},
           {"fdm part.stl --min-layer-height 0.1", "here that is 'min_layer'"},
           {"optimal part.stl solver=optimal", "here that is 'least_error'"},
           {"optimal part.stl metric=lab.mine", "libslicegraph_lab.so into SLICEGRAPH_PLUGIN_PATH"},
           {"optimal part.stl metric=mine.py", "--allow-programs"},
           {"e.yaml", "'slicegraph sweep' runs it"},
           {"mao-table-3", "slicegraph sweep mao-table-3"}})
    EXPECT_THAT(refusal(2, text), HasSubstr(hint));
  EXPECT_THAT(refusal(1, "optimal part.stl solver=greedy layers=20"),
              HasSubstr("clashes with layers=20"));
  EXPECT_THAT(refusal(2, "fdm part.stl min_layer_width=1"), Not(HasSubstr("did you mean")));
}

TEST_F(ShortCommands, ValuesThatWereProbablyMeantOtherwiseEarnAWarning) {
  model("part.stl", shapes::lathe({{5, 0}, {1, 10}}));
  EXPECT_THAT(run("profile part.stl tolerance=65").err, HasSubstr("write tolerance=65um"));
  EXPECT_THAT(run("optimal part.stl max_cusp=65").err, HasSubstr("write max_cusp=65um"));
  EXPECT_THAT(run("handoff part.stl colour_changes=8,2").err, HasSubstr("colour_changes=8.2"));
  EXPECT_EQ(run("optimal part.stl tolerance=65 pins=2,8").err, "") << "those are mm³";
}

TEST_F(ShortCommands, ATildeInAFileIsTheHomeFolder) {
  std::filesystem::create_directory(folder.path("home"));
  model("home/part.stl", shapes::lathe({{5, 0}, {1, 4}}));
  folder.write("p.yaml", "slicegraph: 1\nnodes: {a: {use: optimal, with: {model: ~/part.stl}}}");
  EXPECT_EQ(
      Process(folder, {"env", "HOME=" + folder.path("home").string(), built_program(), "p.yaml"})
          .wait()
          .status,
      0);
}

TEST_F(ShortCommands, BashCompletesFromTheDeclarations) {
  const auto completed = [&](const std::string& line) {
    const std::string script = R"(source "$0"; COMP_LINE=$2; COMP_POINT=${#2}; _slicegraph "$1"
                                  printf '%s|' "${COMPREPLY[@]}")";
    return Process(folder,
                   {"bash", "-c", script, source_folder() + "/framework/cli/slicegraph.bash",
                    built_program(), "slicegraph " + line})
        .wait()
        .out;
  };
  EXPECT_EQ(completed("impr"), "improve |");
  EXPECT_EQ(completed("sweep mao-table-"), "mao-table-1 |mao-table-3 |");
  EXPECT_EQ(completed("optimal "), "|") << "bash offers the files";
  EXPECT_EQ(completed("optimal a.stl z_st"), "z_step=|");
  EXPECT_EQ(completed("run optimal a.stl --no-"), "--no-cache |");
  EXPECT_EQ(completed("optimal a.stl --z-st"), "--z-step |");
  EXPECT_EQ(completed("optimal a.stl metric=cu"), "cusp |");
  EXPECT_EQ(completed("fdm a.stl firmware="), "marlin |klipper |");
  EXPECT_EQ(completed("profile a.stl metric=formula dens"), "density=|");
}

TEST_F(ShortCommands, ARunThatNeedsAPartThatWasLeftOutSaysSo) {
  namespace fs = std::filesystem;
  const fs::path build = fs::path(built_program()).parent_path().parent_path();
  fs::create_directories(folder.path("lib/slicegraph"));
  fs::create_directories(folder.path("bin"));
  fs::copy(built_program(), folder.path("bin"));
  fs::create_symlink(build / "share", folder.path("share"));
  for (const auto& entry : fs::directory_iterator(build / "lib/slicegraph")) {
    const fs::path& plugin = entry.path();
    const std::string name = "lib/slicegraph/" + plugin.stem().string();
    if (name.ends_with("_vdb") || name.ends_with("_exact") || name.ends_with("_studio") ||
        name.ends_with("_gpu")) {
      folder.write(name + ".absent", "it was left out\n");
    } else {
      fs::create_symlink(plugin, folder.path(name + ".so"));
    }
  }
  const auto light = [&](const std::string& text) {
    return Process(folder, words("bin/slicegraph " + text)).wait();
  };
  for (const char* text : {"voxel share/slicegraph/models/pawn.stl", "studio",
                           "optimal share/slicegraph/models/knob.step", "check orient gpu=true"})
    EXPECT_THAT(light(text).err, HasSubstr("it was left out")) << text;
  for (const char* text :
       {"optimal share/slicegraph/models/pawn.stl", "fdm --help", "schema", "orient --help",
        "check fdm up=auto", "orient share/slicegraph/models/pawn.stl directions=0"})
    EXPECT_EQ(light(text).status, 0) << text;
}

}  // namespace
}  // namespace slicegraph
