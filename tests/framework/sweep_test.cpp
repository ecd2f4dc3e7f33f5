#include <csignal>

#include "helpers/probe_test.hpp"

namespace slicegraph {
namespace {

class Sweep : public ProbeTest {
 protected:
  void experiment(const std::string& text) {
    folder.write("e.yaml", "slicegraph: 1\npipeline: p.yaml\n" + text);
  }
  Exit sweep(const std::string& more = "") { return cached("sweep e.yaml --threads 2 " + more); }
  std::string fault(const std::string& text) {
    experiment(text);
    const Exit outcome = sweep();
    EXPECT_EQ(outcome.status, 2) << text;
    EXPECT_THAT(folder.list(""), Not(Contains("out")));
    return outcome.err;
  }
};

TEST_F(Sweep, HasARowForEachCombinationInTheOrderOfTheFile) {
  experiment(
      "with: {length: 2}\nvary: {b: [x, yy], a: [1, 22]}\n"
      "cases: [{case: plain}, {case: long, length: 3}]");
  ASSERT_EQ(sweep().status, 0);
  EXPECT_THAT(texts("b"), ElementsAre("x", "x", "x", "x", "yy", "yy", "yy", "yy"));
  EXPECT_THAT(texts("length"), ElementsAre("2", "3", "2", "3", "2", "3", "2", "3"));
  EXPECT_THAT(texts("size"), ElementsAre("4", "4", "5", "5", "5", "5", "6", "6"));
  EXPECT_THAT(texts("status"), Each("ok"));
  EXPECT_EQ(folder.read("out/" + texts("folder")[7] + "/words.txt"), "in22yy");
  const std::string lines = folder.read("out/results.jsonl");
  ASSERT_EQ(split(trim(lines), "\n").size(), 8);
  const auto last = nlohmann::json::parse(split(trim(lines), "\n").back());
  EXPECT_EQ(last["parameters"]["case"], "long");
  EXPECT_EQ(last["figures"]["size"], 6);
  EXPECT_EQ(last["command"], "slicegraph run p.yaml a=22 b=yy length=3");
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("size against a"), HasSubstr("yy, long")));
}

TEST_F(Sweep, ExpandsRangesAndGlobsBesideItsFile) {
  for (const char* name :
       {"lab/parts/b.txt", "lab/parts/a, c.txt", "lab/parts/other.dat", "mine.txt"})
    folder.write(name, name);
  folder.write("lab/e.yaml", R"(slicegraph: 1
pipeline: ../p.yaml
vary:
  path: parts/*.txt
  length: [{from: 0.1, to: 0.3, step: 0.1}, {from: 50um, to: 0.02, count: 2}, {from: 1, to: 100, count: 3, scale: log}]
)");
  ASSERT_EQ(cached("sweep lab/e.yaml length=1").status, 0);
  EXPECT_THAT(texts("path"), ElementsAre("parts/a, c.txt", "parts/b.txt"));
  ASSERT_EQ(cached("sweep lab/e.yaml path=mine.txt").status, 0);
  EXPECT_THAT(texts("length"), ElementsAre("0.1", "0.2", "0.3", "50um", "20um", "1", "10", "100"));
  EXPECT_THAT(texts("size"), Each("10"));
}

TEST_F(Sweep, CanVaryThePipeline) {
  model("cone.stl", shapes::lathe({{3, 0}, {0, 4}}));
  folder.write("e.yaml",
               "slicegraph: 1\nwith: {model: cone.stl}\nvary: {pipeline: [optimal, quality]}");
  ASSERT_EQ(sweep().status, 0);
  run("optimal model=cone.stl -o alone");
  EXPECT_EQ(texts("layer_count")[0], json("alone/plan.json")["layer_count"].dump());
  EXPECT_EQ(std::stod(texts("volume_mm3")[0]), json("alone/plan.json")["errors"]["volume_mm3"]);
  EXPECT_THAT(texts("max_cusp_mm"), ElementsAre("", Not("")));
}

TEST_F(Sweep, DoesCommonWorkOnceInAnyOrder) {
  experiment("vary: {b: [1, 2, 3, 4, 5], a: [x, y, z], file: [f, g]}");
  ASSERT_EQ(sweep("--no-cache").status, 0);
  std::map<std::string, int> counts;
  for (const std::string& label : trace()) ++counts[label];
  EXPECT_EQ(counts, (std::map<std::string, int>{{"read", 1}, {"a", 3}, {"b", 15}, {"write", 30}}));
}

TEST_F(Sweep, GoesOnPastRunsThatGoWrong) {
  experiment(
      "time_limit: 3s\n"
      "cases: [{b: 1}, {b: crash}, {b: 2}, {b: fail}, {b: hang}, {b: 3}, {b: hog}, {length: x}, "
      "{path: none.txt}, {b: 4}]");
  const Exit outcome = sweep("--memory 150MB");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(texts("status"), ElementsAre("ok", "crashed", "ok", "failed", "timeout", "ok",
                                           "out_of_memory", "failed", "failed", "ok"));
  EXPECT_THAT(texts("size"), ElementsAre("4", "", "4", "", "", "4", "", "", "", "4"));
  const auto messages = texts("message");
  EXPECT_EQ(messages[3], "b (probe.append): it <broke>, \"badly\"");
  EXPECT_THAT(messages[7], HasSubstr("e.yaml:4:"));
  EXPECT_THAT(messages[8], HasSubstr("none.txt: cannot be read"));
  EXPECT_THAT(outcome.out, HasSubstr("10 runs: 4 ok"));
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr("it &lt;broke&gt;"));
}

TEST_F(Sweep, HasItsUsualColumnsEvenIfAllRunsFail) {
  experiment("vary: {b: fail}");
  EXPECT_EQ(sweep().status, 1);
  EXPECT_THAT(texts("size"), ElementsAre(""));
}

TEST_F(Sweep, ResumesAfterBeingKilled) {
  experiment("vary: {b: [1, 2, 3, wait, 4, 5, 6]}");
  const Process first(folder, program() + words("sweep e.yaml --threads 1 --no-cache"));
  wait_for("waiting");
  EXPECT_THAT(sweep().err, HasSubstr("another sweep is writing to it"));
  first.signal(SIGKILL);
  EXPECT_EQ(first.wait().status, -SIGKILL);
  const Process second(folder, program() + words("sweep e.yaml --threads 1 --no-cache"));
  remove(folder.path("waiting"));
  wait_for("waiting");
  folder.write("go", "");
  EXPECT_EQ(second.wait().status, 0);
  EXPECT_EQ(std::ranges::count(trace(), "write"), 7);
  ASSERT_EQ(sweep("-o undisturbed").status, 0);
  EXPECT_EQ(folder.read("out/results.csv"), folder.read("undisturbed/results.csv"));
}

TEST_F(Sweep, MakesOnlyRunsThatAreNewOrOutOfDate) {
  const auto writes = [&](const std::string& more = "") {
    sweep("--no-cache " + more);
    return std::ranges::count(trace(), "write");
  };
  experiment("vary: {b: [1, 2, 2]}");
  EXPECT_EQ(writes(), 2);
  experiment("vary: {b: [0, 1, 2]}");
  EXPECT_EQ(writes(), 1);
  folder.write("out/" + texts("folder")[1] + "/row.json", "{\"format_ver");
  EXPECT_EQ(writes(), 1);
  folder.write("in.txt", "other");
  EXPECT_EQ(writes(), 3);
  folder.write("p.yaml", folder.read("p.yaml") + "about: Edited.\n");
  EXPECT_EQ(writes(), 3);

  EXPECT_EQ(writes("b=wait --time-limit 1s"), 0);
  folder.write("go", "");
  EXPECT_EQ(writes("b=wait --time-limit 1s"), 0);
  EXPECT_EQ(writes("b=wait --time-limit 1s --retry"), 1);
}

TEST_F(Sweep, KeepsNamesAsText) {
  const std::string name = "=a b'c\"$(touch gotcha)<i>";
  folder.write(name, "odd");
  experiment("vary: {path: '=a*', a: -1}");
  ASSERT_EQ(sweep().status, 0);
  EXPECT_THAT(texts("path"), ElementsAre("'" + name));
  EXPECT_THAT(texts("a"), ElementsAre("-1"));
  EXPECT_THAT(folder.read("out/report.html"), AllOf(HasSubstr("&lt;i&gt;"), Not(HasSubstr("<i>"))));

  const Scratch elsewhere;
  const std::string path =
      "PATH=" + std::filesystem::path(built_program()).parent_path().string() + ":/usr/bin:/bin";
  ASSERT_EQ(
      Process(elsewhere, {"env", path, "sh",
                          folder.path("out/" + texts("folder")[0] + "/repeat.sh"), "once more"})
          .wait()
          .status,
      0);
  EXPECT_EQ(elsewhere.read("once more/words.txt"), "odd-1B");
  EXPECT_THAT(folder.list(""), Not(Contains("gotcha")));
}

TEST_F(Sweep, RefusesAWrongExperimentBeforeItStarts) {
  EXPECT_THAT(fault("vary: {lenght: [1, 2]}"),
              AllOf(HasSubstr("e.yaml:3:"), HasSubstr("did you mean 'length'")));
  EXPECT_THAT(fault("varry: {a: 1}"), HasSubstr("did you mean 'vary'"));
  EXPECT_THAT(fault("vary: {a: []}"), HasSubstr("'a' has no values"));
  EXPECT_THAT(fault("vary: {a: {from: 1, to: 2, step: 0}}"), HasSubstr("step must be positive"));
  EXPECT_THAT(fault("vary: {a: {from: '0,1', to: 2, step: 1}}"), HasSubstr("must be a number"));
  EXPECT_THAT(fault("vary: {a: {from: 0, to: 1e30, step: 1}}"), HasSubstr("from 1 to 1000000"));
  EXPECT_THAT(fault("vary: {a: &r {from: 1, to: 2000, step: 1}, b: *r}"),
              HasSubstr("more than 1000000 runs"));
  EXPECT_THAT(fault("with: {a: 1}\nvary: {a: 2}"), HasSubstr("both fixed and varied"));
  EXPECT_THAT(fault("plots: [{x: a}]"), HasSubstr("a plot needs"));
  EXPECT_THAT(cached("sweep mao-tabel-1").err, HasSubstr("did you mean 'mao-table-1'"));
}

TEST_F(Sweep, SaysWhenThereIsNoSlurm) {
  experiment("");
  const Exit outcome = cached("sweep e.yaml --slurm", {"PATH=" + folder.path().string()});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("squeue cannot be started"));
}

TEST_F(Sweep, OnARealSlurmGivesTheLocalTableAlsoAfterATaskIsCancelled) {
  experiment("vary: {b: [wait, 1, \"it's $HOME\", fail, crash, 2, 3]}");
  // The cluster has two CPUs, and arrays of at most three tasks.
  const std::string script = R"script(
    sweep=("$0" sweep e.yaml -o "on 100% of 'a' \$cluster" --slurm --partition lab --time 5:00 --memory 300MB --no-cache)
    "${sweep[@]}" --no-wait 2>first.txt
    until [[ -e waiting ]]; do sleep 0.1; done
    "${sweep[@]}" --no-wait 2>second.txt
    until [[ $(squeue --noheader --array | wc -l) == 1 ]]; do sleep 0.2; done
    squeue --noheader --format='%P %l %m' >limits.txt
    scancel "$(squeue --noheader --array --format=%i)"
    while [[ -n $(squeue --noheader) ]]; do sleep 0.2; done
    touch go
    "$0" sweep e.yaml -o nowhere --slurm --partition other 2>refused.txt || true
    "${sweep[@]}" 2>third.txt)script";
  const Exit outcome = Process(folder, {source_folder() + "/tests/slurm/with-cluster", "bash",
                                        "-ec", script, built_program()})
                           .wait();
  if (outcome.status == 77) GTEST_SKIP() << outcome.err;
  ASSERT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(folder.read("first.txt"),
              testing::ContainsRegex("3 tasks.\n.*3 tasks.\n.*1 task.\n"));
  EXPECT_THAT(folder.read("second.txt"), Not(HasSubstr("Submitted")));
  EXPECT_EQ(folder.read("limits.txt"), "lab 5:00 287M\n");
  EXPECT_THAT(folder.read("refused.txt"), HasSubstr("invalid partition"));
  EXPECT_THAT(folder.read("third.txt"),
              AllOf(HasSubstr("6 of 7 runs were done before"), HasSubstr("with 1 task.")));

  EXPECT_EQ(sweep().status, 1);
  for (const std::string name : {"/results.csv", "/results.jsonl"})
    EXPECT_EQ(folder.read("on 100% of 'a' $cluster" + name), folder.read("out" + name));
}

}  // namespace
}  // namespace slicegraph
