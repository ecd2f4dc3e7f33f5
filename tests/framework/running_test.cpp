#include <csignal>
#include <thread>

#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

class Running : public PipelineTest {
 protected:
  /// Writes `value` to two files, and then has the given nodes.
  void pipeline(const std::string& more_nodes = "") {
    folder.write("p.yaml", R"(slicegraph: 1
params: {value: {default: 1}, padding: {default: 0}}
nodes:
  n: {use: toy.number, with: {value: $value}}
  a: {use: toy.write, in: {number: n}, with: {file: a.txt}}
  b: {use: toy.write, in: {number: a}, with: {file: b.txt, padding: $padding}}
)" + more_nodes);
  }
  void earlier_run() {
    pipeline();
    run("p.yaml");
    record_ = folder.read("out/run.json");
  }
  void expect_earlier_results() {
    EXPECT_THAT(folder.list("out"), ElementsAre("a.txt", "b.txt", "run.json"));
    EXPECT_EQ(folder.read("out/a.txt"), "1");
    EXPECT_EQ(folder.read("out/run.json"), record_);
  }

 private:
  std::string record_;
};

TEST_F(Running, IndependentBranchesRunAtTheSameTime) {
  pipeline("  x: {use: toy.meet}\n  y: {use: toy.meet}");
  EXPECT_EQ(command("run p.yaml --threads 2").status, 0);
}

TEST_F(Running, AValueIsFreedOnceItsLastReaderIsDone) {
  pipeline(R"(  c: {use: toy.add, in: {terms: b}}
  d: {use: toy.add, in: {terms: c}}
  census: {use: toy.census, in: {after: d}})");
  EXPECT_THAT(run("p.yaml").out, HasSubstr("live: 1\n"));
}

TEST_F(Running, TheRecordTellsWhatRanOnWhat) {
  folder.write("empty.txt", "");
  pipeline("  r: {use: toy.read, with: {path: empty.txt}}\noutputs: {r: r}");
  run("p.yaml value=3 --no-cache --threads 1");
  const auto record = json("out/run.json");
  EXPECT_EQ("slicegraph " + record["version"].get<std::string>() + "\n", command("--version").out);
  EXPECT_EQ(record["parameters"]["value"], 3);
  EXPECT_EQ(record["threads"], 1);
  // The published XXH128 of no bytes.
  EXPECT_EQ(record["inputs"]["empty.txt"], "xxh128:99aa06d3014798d86001c324468d497f");
  EXPECT_EQ(record["nodes"]["a"]["cached"], false);
  EXPECT_LE(record["nodes"]["a"]["end_s"], record["nodes"]["b"]["start_s"]);
}

TEST_F(Running, AFailureNamesItsNodeStopsTheOthersAndKeepsEarlierResults) {
  earlier_run();
  pipeline("  slow: {use: toy.linger}\n  bad: {use: toy.fail, in: {after: b}}");
  const Exit outcome = command("run p.yaml value=2 --threads 2");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.err, "error: bad (toy.fail): it broke\n");
  expect_earlier_results();
}

TEST_F(Running, CtrlCKeepsEarlierResults) {
  earlier_run();
  pipeline("  slow: {use: toy.linger, in: {after: b}}");
  const Process process(folder, {built_program(), "run", "p.yaml", "value=2"});
  while (!exists(folder.path("lingering")))
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  process.signal(SIGINT);
  EXPECT_EQ(process.wait().status, -SIGINT);
  expect_earlier_results();
}

TEST_F(Running, AWriteThatFailsKeepsEarlierResults) {
  earlier_run();
  const Exit outcome = Process(folder, {"prlimit", "--fsize=5000", built_program(), "run", "p.yaml",
                                        "value=2", "padding=9000"})
                           .wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("out/b.txt: cannot be written"));
  expect_earlier_results();
}

TEST_F(Running, AFileThatCannotBePutInPlaceTakesTheOthersBack) {
  earlier_run();
  std::filesystem::remove(folder.path("out/b.txt"));
  folder.write("out/b.txt/precious", "");
  EXPECT_EQ(command("run p.yaml value=2").status, 1);
  expect_earlier_results();
  EXPECT_THAT(folder.list("out/b.txt"), ElementsAre("precious"));
}

TEST_F(Running, ProgressShowsOnATerminalOnly) {
  pipeline("  slow: {use: toy.linger, with: {time: 1.5s}}");
  const Process plain(folder, {built_program(), "run", "p.yaml", "-o", "plain"});
  const Process on_terminal(
      folder, {"script", "-qec", "'" + built_program() + "' run p.yaml", "/dev/null"});
  EXPECT_THAT(on_terminal.wait().out, HasSubstr("slow 50%"));
  EXPECT_THAT(plain.wait().err, IsEmpty());
}

TEST_F(Running, APluginForAnotherInterfaceIsRefusedByNameAndOnlyIfItIsNeeded) {
  pipeline("  old: {use: stale.node, when: false}");
  EXPECT_EQ(command("run p.yaml").status, 0);
  pipeline("  old: {use: stale.node}");
  EXPECT_THAT(refusal(2, "p.yaml"),
              HasSubstr("libslicegraph_stale.so was built for interface version 999"));
  const Exit listing = command("nodes");
  EXPECT_THAT(listing.out,
              AllOf(HasSubstr("toy.add"), HasSubstr("solve.fewest_layers"), HasSubstr("optimal")));
  EXPECT_THAT(listing.err, HasSubstr("libslicegraph_stale.so"));
}

TEST_F(Running, ANodeCanCallOnAnother) {
  pipeline("  d: {use: toy.delegate, expose: true}\n  w: {use: toy.write, in: {number: d}}");
  run("p.yaml node=toy.number");
  EXPECT_EQ(folder.read("out/number.txt"), "20");
  EXPECT_THAT(refusal(1, "p.yaml node=toy.add"), HasSubstr("toy.add cannot be called"));
  EXPECT_THAT(refusal(1, "p.yaml node=stale.node"), HasSubstr("interface version 999"));
}

TEST_F(Running, AFileThatIsNoLibraryIsRefusedByName) {
  folder.write("plugins/libslicegraph_junk.so", "junk");
  const Exit outcome = Process(folder, {"env", "SLICEGRAPH_PLUGIN_PATH=nowhere:plugins",
                                        built_program(), "describe", "junk.node"})
                           .wait();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("libslicegraph_junk.so cannot be loaded"));
}

TEST_F(Running, TheGraphShowsWiresAndWhatDoesNotRun) {
  pipeline("  idle: {use: toy.add, in: {terms: n}}");
  EXPECT_THAT(command("graph p.yaml").out,
              AllOf(HasSubstr(R"("n" -> "a")"), Not(HasSubstr("idle"))));
  EXPECT_THAT(command("graph p.yaml --all").out,
              AllOf(testing::StartsWith("digraph"), HasSubstr(R"("n" -> "a" [label="number"];)"),
                    HasSubstr(R"("idle" [label="idle\ntoy.add", style=dashed];)")));
}

TEST_F(Running, WrongCommandsEndWithStatusTwo) {
  pipeline();
  for (const char* wrong :
       {"", "rnu p.yaml", "run", "run p.yaml --threads 0", "run p.yaml --fast", "run p.yaml value",
        "run p.yaml value=1 value=2", "run absent.yaml", "describe toy.nothing"}) {
    const Exit outcome = command(wrong);
    EXPECT_EQ(outcome.status, 2) << wrong;
    EXPECT_THAT(outcome.err, Not(IsEmpty())) << wrong;
  }
  EXPECT_THAT(command("run optimla").err, HasSubstr("did you mean 'optimal'?"));
  EXPECT_THAT(command("run p.yaml valeu=1").err, HasSubstr("did you mean 'value'?"));
  EXPECT_THAT(command("--help").out, HasSubstr("describe"));
}

TEST_F(Running, AnotherValidatorAcceptsOurPipelinesByTheSchemaAndRejectsMistakes) {
  folder.write("schema.json", command("schema").out);
  const auto validates = [&](const std::string& file) {
    const Exit outcome =
        Process(folder, {test_python(), "-c",
                         "import json, jsonschema, sys, yaml\n"
                         "jsonschema.validate(yaml.safe_load(open(sys.argv[1], 'rb')), "
                         "json.load(open('schema.json', 'rb')))",
                         file})
            .wait();
    if (outcome.status != 0) {
      EXPECT_THAT(outcome.err, HasSubstr("ValidationError"));
    }
    return outcome.status == 0;
  };
  for (const char* name : {"optimal", "evaluate", "parts/limits", "parts/plan"}) {
    EXPECT_TRUE(validates(source_folder() + "/pipelines/" + std::string(name) + ".yaml")) << name;
  }
  EXPECT_TRUE(validates(source_folder() + "/samples/experiments/mao-table-3.yaml"));
  folder.write("e.yaml", "slicegraph: 1\npipeline: optimal\nplots: [{x: layers}]");
  EXPECT_FALSE(validates("e.yaml"));
  for (const char* mistake : {"  x: {use: toy.numbr}", "  x: {use: toy.number, with: {value: -1}}",
                              "  x: {use: toy.write}", "  x: {use: parts/limits, in: {mush: n}}"}) {
    pipeline(mistake);
    EXPECT_FALSE(validates("p.yaml")) << mistake;
  }
}

}  // namespace
}  // namespace slicegraph
