#include <fmt/core.h>

#include <deque>
#include <random>

#include "helpers/probe_test.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;

class Cache : public ProbeTest {
 protected:
  /// The nodes that a run computes.
  std::vector<std::string> computed(const std::string& text = "p.yaml",
                                    const Arguments& environment = {}) {
    const Exit outcome = cached("run " + text, environment);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return trace();
  }
  [[nodiscard]] std::vector<std::string> entries() const {
    std::vector<std::string> names;
    for (const std::string& name : folder.list("caches/slicegraph")) {
      if (name.ends_with(".entry")) names.push_back("caches/slicegraph/" + name);
    }
    return names;
  }
  const std::vector<std::string> all{"read", "a", "b", "write"};
};

TEST_F(Cache, ASecondRunComputesNothingAndGivesTheSame) {
  const Exit fresh = cached("run p.yaml b=warn");
  EXPECT_EQ(trace(), all);
  const Exit again = cached("run p.yaml b=warn -o again");
  EXPECT_THAT(trace(), IsEmpty());
  EXPECT_EQ(folder.read("again/words.txt"), "inAwarn|a warning");
  EXPECT_EQ(again.err, fresh.err);
  EXPECT_THAT(again.out, HasSubstr("appended A\nappended warn\n"));
  EXPECT_EQ(json("again/run.json")["figures"]["size"], 7);
  for (const auto& node :
       json("again/run.json").at("nodes").get<std::map<std::string, nlohmann::json>>())
    EXPECT_EQ(node.second["cached"], true);
}

TEST_F(Cache, AChangeRerunsOnlyWhatFollowsIt) {
  computed();
  EXPECT_THAT(computed("p.yaml file=other.txt"), ElementsAre("write"));
  EXPECT_THAT(computed("p.yaml b=X"), ElementsAre("b", "write"));
  EXPECT_EQ(folder.read("out/words.txt"), "inAX");
  EXPECT_THAT(computed("p.yaml length=0.5"), ElementsAre("b", "write"));
  EXPECT_THAT(computed("p.yaml length=500um"), IsEmpty());
  EXPECT_EQ(computed("p.yaml --no-cache"), all);
}

TEST_F(Cache, AValueThatCannotBeStoredIsComputedOnlyWhenNeeded) {
  computed("p.yaml first=fleeting");
  EXPECT_THAT(computed("p.yaml first=fleeting"), IsEmpty());
  EXPECT_THAT(computed("p.yaml first=fleeting b=X"), ElementsAre("fleeting", "b", "write"));
}

TEST_F(Cache, GoesByAFilesBytesAndNotByItsDate) {
  computed();
  const auto date = last_write_time(folder.path("in.txt"));
  last_write_time(folder.write("in.txt", "IN"), date);
  EXPECT_EQ(computed(), all);
  EXPECT_EQ(folder.read("out/words.txt"), "INAB");
  folder.write("in.txt", "in");
  EXPECT_THAT(computed(), IsEmpty());
}

TEST_F(Cache, KeepsNothingFromAFileThatChangedDuringTheRun) {
  const Process waiting(folder, program() + words("run p.yaml a=wait"));
  wait_for("waiting");
  folder.write("in.txt", "changed");
  folder.write("go", "");
  ASSERT_EQ(waiting.wait().status, 0);
  EXPECT_EQ(entries().size(), 1);
}

TEST_F(Cache, AWarningAboutTheCommandReachesOnlyTheNodeThatAsksForIt) {
  computed();
  EXPECT_THAT(computed("p.yaml unused=1"), ElementsAre("write"));
  EXPECT_THAT(folder.read("out/words.txt"), HasSubstr("unused has no effect"));
}

TEST_F(Cache, ANewBuildOfAPluginRerunsItsNodesAndThoseThatCallIt) {
  fs::copy(test_plugin_folder(), folder.path("plugins"));
  const Arguments own{"SLICEGRAPH_PLUGIN_PATH=plugins"};
  const auto rebuild = [&](const std::string& name) {
    folder.write(name, folder.read(name) + "padding");
  };
  folder.write("calls.yaml", R"(slicegraph: 1
nodes:
  call:  {use: probe.call, with: {label: call}}
  write: {use: probe.write, in: {words: call}, with: {label: write}})");
  computed("p.yaml", own);
  computed("calls.yaml", own);
  rebuild("plugins/libslicegraph_toy.so");
  EXPECT_THAT(computed("p.yaml", own), IsEmpty());
  EXPECT_THAT(computed("calls.yaml", own), ElementsAre("call", "write"));
  rebuild("plugins/libslicegraph_probe.so");
  EXPECT_EQ(computed("p.yaml", own), all);
}

TEST_F(Cache, ADamagedEntryIsComputedAgain) {
  std::mt19937 random(1);
  for (int round = 0; round < 24; ++round) {
    fs::remove_all(folder.path("caches"));
    computed();
    const auto names = entries();
    const std::string first = folder.read(names[0]);
    for (const std::string& name : names) {
      std::string bytes = folder.read(name);
      if (round % 4 == 0) bytes.resize(random() % bytes.size());
      if (round % 4 == 1) bytes[random() % bytes.size()] ^= 4;
      if (round % 4 == 2) bytes.back() ^= 1;
      if (round % 4 == 3) bytes = bytes == first ? "" : first;
      folder.write(name, bytes);
    }
    EXPECT_EQ(computed("p.yaml b=X"), all) << round;
    EXPECT_EQ(folder.read("out/words.txt"), "inAX");
    computed();
    EXPECT_EQ(folder.read("out/words.txt"), "inAB");
  }
}

TEST_F(Cache, ProcessesShareItWithinItsLimit) {
  std::deque<Process> processes;
  for (int i = 0; i < 16; ++i)
    processes.emplace_back(folder, program({"SLICEGRAPH_CACHE_LIMIT=0.05MB"}) +
                                       words(fmt::format("run p.yaml b={} -o out{}", i / 2, i)));
  for (int i = 0; i < 16; ++i) {
    EXPECT_EQ(processes[i].wait().status, 0);
    EXPECT_EQ(folder.read(fmt::format("out{}/words.txt", i)), fmt::format("inA{}", i / 2));
  }
  // Each takes a block of 4096 bytes.
  EXPECT_THAT(entries().size(), AllOf(testing::Gt(0), testing::Le(12)));
}

TEST_F(Cache, CanBeShownAndCleared) {
  computed();
  EXPECT_THAT(cached("cache").out, AllOf(HasSubstr("caches/slicegraph: 4 entries"),
                                         testing::ContainsRegex("probe.append +2")));
  folder.write("caches/slicegraph/mine.txt", "");
  EXPECT_THAT(cached("cache clear").out, HasSubstr("0 entries"));
  EXPECT_THAT(folder.list("caches/slicegraph"), Contains("mine.txt"));
  EXPECT_EQ(computed(), all);
  EXPECT_THAT(cached("cache", {"SLICEGRAPH_CACHE_LIMIT=lots"}).err,
              HasSubstr("SLICEGRAPH_CACHE_LIMIT"));
}

TEST_F(Cache, ARunDoesWithoutAFolderThatCannotBeMade) {
  folder.write("caches", "a file");
  EXPECT_EQ(computed(), all);
}

TEST_F(Cache, EveryShippedPipelineGivesTheSameBytesFromIt) {
  ASSERT_EQ(Process(folder, {fs::path(built_program()).replace_filename("slicegraph-samples"), "."})
                .wait()
                .status,
            0);
  model("part.stl", shapes::lathe({{4, 0}, {4, 1}, {2, 2}, {3, 5}, {0, 6}}));
  // The second of each pair takes stored values where the first has left them.
  for (const auto& [common, change] : std::vector<std::pair<std::string, std::string>>{
           {"optimal weights=saliency topology=1 max_cusp=0.25", "layers=40"},
           {"profile metric=volume", "solver=greedy"},
           {"profile weights=saliency", "tolerance=0.2"},
           {"quality", "smooth=true"},
           {"evaluate layer=0.2", "smooth=true"},
           {"contours", "svg=true"},
           {"laser scale=5", "kerf=0.3"},
           {"orient directions=40", "alpha=0.9"},
           {"handoff up=auto directions=40", "smooth=true"},
           {"fdm", "retraction=2"},
           {"resin", "format=goo"},
           {"voxel voxel=0.3", "layers=40"},
           {"exact scale=0.3", "chord_error=0.02"}}) {
    const std::string text = fmt::format("run {} model={} report=", common,
                                         common.starts_with("exact") ? "knob.step" : "part.stl");
    for (const char* name : {"fresh", "reused", "whole"}) fs::remove_all(folder.path(name));
    const Exit fresh = command(fmt::format("{}true {} --no-cache -o fresh", text, change));
    ASSERT_EQ(fresh.status, 0) << text << fresh.err;
    ASSERT_EQ(cached(text + "false").status, 0) << text;
    for (const std::string name : {"reused", "whole"}) {
      EXPECT_EQ(cached(fmt::format("{}true {} -o {}", text, change, name)).err, fresh.err) << text;
      const nlohmann::json record = json(name + "/run.json");
      EXPECT_THAT(record.dump(), HasSubstr(R"("cached":true)")) << text;
      EXPECT_EQ(record["outputs"], json("fresh/run.json")["outputs"]);
      for (const std::string file : record["outputs"])
        EXPECT_TRUE(folder.read(fs::path(name) / file) == folder.read("fresh/" + file))
            << text << ": " << file;
    }
  }
}

}  // namespace
}  // namespace slicegraph
