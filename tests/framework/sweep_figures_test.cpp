#include "helpers/probe_test.hpp"

namespace slicegraph {
namespace {

class SweepFigures : public ProbeTest {
 protected:
  Exit sweep(const std::string& text, const std::string& options = "",
             const Arguments& environment = {}) {
    folder.write("e.yaml", "slicegraph: 1\npipeline: p.yaml\n" + text);
    return cached("sweep e.yaml " + options, environment);
  }
  static std::size_t count(std::string_view text, std::string_view piece) {
    return split(text, piece).size() - 1;
  }
};

TEST_F(SweepFigures, CategoriesGetBarsInAFileOfTheirOwn) {
  ASSERT_EQ(sweep("vary: {a: ['<x>', yyy], b: [p, qq]}\nplots: [{x: a, y: size}]").status, 0);
  const std::string svg = folder.read("out/plots/size-against-a.svg");
  EXPECT_EQ(count(svg, "<rect x="), 4 + 2);  // The legend has two.
  EXPECT_THAT(svg, AllOf(HasSubstr(">&lt;x&gt;<"), HasSubstr(">qq<")));
  EXPECT_EQ(Process(folder,
                    {test_python(), "-c", "import sys, xml.dom.minidom as m; m.parse(sys.argv[1])",
                     "out/plots/size-against-a.svg"})
                .wait()
                .status,
            0);

  folder.write("out/plots/mine.svg", "");
  ASSERT_EQ(sweep("vary: {length: [10um, 1, 100]}\nplots: [{x: length, y: size, log: x}]").status,
            0);
  EXPECT_THAT(folder.list("out/plots"), ElementsAre("mine.svg", "size-against-length.svg"));
  EXPECT_THAT(folder.read("out/plots/size-against-length.svg"),
              AllOf(HasSubstr(">length, mm<"), HasSubstr(">0.1<"), HasSubstr(R"(cx="285.0")")));
  EXPECT_THAT(texts("length_mm"), ElementsAre("0.01", "1", "100"));
}

TEST_F(SweepFigures, APlotThatShowsNothingSaysSo) {
  EXPECT_THAT(sweep("vary: {a: [x, y]}\nplots: [{x: size, y: a}]").err, HasSubstr("is empty"));
  EXPECT_THAT(sweep("plots: [{x: a, y: size, log: z}]").err, HasSubstr("'log' must be"));
}

TEST_F(SweepFigures, TablesArePivotedAndKeepTextAsText) {
  EXPECT_EQ(sweep("vary: {a: ['=a_b|%&\\', c], b: [x, fail]}\n"
                  "tables: [{name: ../t, rows: a, columns: b, values: size}]")
                .status,
            1);
  EXPECT_THAT(texts("a", "out/tables/t.csv"), ElementsAre("'=a_b|%&\\", "c"));
  EXPECT_THAT(texts("size: x", "out/tables/t.csv"), ElementsAre("11", "4"));
  EXPECT_THAT(texts("size: fail", "out/tables/t.csv"), Each(""));
  EXPECT_THAT(folder.read("out/tables/t.md"), HasSubstr(R"(| =a\_b\|%&amp;\\ | 11 | failed |)"));
  EXPECT_THAT(folder.read("out/tables/t.tex"),
              AllOf(HasSubstr(R"(\multicolumn{2}{c}{size})"),
                    HasSubstr(R"(=a\_b\textbar{}\%\&\textbackslash{} & 11 & failed \\)")));
  const std::string page = folder.read("out/report.html");
  EXPECT_LT(page.find("it &lt;broke&gt;"), page.find("<table"));

  ASSERT_EQ(sweep("vary: {a: [x, yy], b: [1, 22]}\ntables: [{rows: a, values: size}]").status, 0);
  EXPECT_EQ(folder.read("out/tables/size.csv"), "a,b,size\nx,1,4\nx,22,5\nyy,1,5\nyy,22,6\n");
}

TEST_F(SweepFigures, AnEditedScriptGivesNewRows) {
  model("ball.stl", shapes::sphere(3, 12));
  folder.write(
      "s.yaml",
      "slicegraph: 1\npipeline: profile\n"
      "with: {model: ball.stl, metric: program, program: [python3, mine.py], tolerance: 0.25}");
  const auto layers = [&](const std::string& density) {
    folder.write("mine.py", "import sys\nfor _ in list(sys.stdin)[1:]: print(" + density + ")");
    EXPECT_EQ(cached("sweep s.yaml --allow-programs").status, 0);
    return std::stoi(texts("layer_count").at(0));
  };
  const int before = layers("1");
  EXPECT_GT(layers("2.0"), before);
}

TEST_F(SweepFigures, RunsThatFoundNoRoomAreMadeAgain) {
  model("ball.stl", shapes::sphere(3, 12));
  folder.write("e.yaml", "slicegraph: 1\npipeline: optimal\nwith: {model: ball.stl}");
  EXPECT_EQ(Process(folder, Arguments{"prlimit", "--fsize=5000"} + program() +
                                words("sweep e.yaml --no-cache"))
                .wait()
                .status,
            1);
  EXPECT_THAT(texts("message"), ElementsAre(HasSubstr("cannot be written")));
  EXPECT_EQ(cached("sweep e.yaml").status, 0);
}

/// Scripts stand in for Slurm's programs, and log their calls.
class MockSlurm : public SweepFigures {
 protected:
  MockSlurm() {
    script("squeue", "[ -n \"$SQUEUE_STATES\" ] || cat queue 2>/dev/null || true");
    script(
        "sbatch",
        R"(for word; do case $word in --comment=*) name=${word#*=};; --array=*) last=${word##*-};; esac; done
for i in $(seq 0 "$last"); do echo "$name $i" >>queue; done; echo 7)");
    configure("");
  }
  void script(const std::string& name, const std::string& body) {
    permissions(
        folder.write("bin/" + name, "#!/bin/sh\necho " + name + " \"$@\" >>calls\n" + body + "\n"),
        std::filesystem::perms::owner_all);
  }
  void configure(const std::string& more) {
    script("scontrol", "echo 'MaxArraySize = 1001\n" + more + "'");
  }
  Exit submit(const std::string& options = "--no-wait") {
    return sweep("vary: {b: [1, 2, 3, 4, 5]}", "--slurm " + options,
                 {"PATH=" + folder.path("bin").string() + ":/usr/bin:/bin", "SQUEUE_STATES=R"});
  }
};

TEST_F(MockSlurm, ArraysKeepToMaxArrayTasksAndAreSubmittedOnce) {
  configure("SchedulerParameters = bf_continue,max_array_tasks=2,defer");
  EXPECT_THAT(submit("--no-wait --sbatch=--clusters=far").err,
              testing::ContainsRegex("2 tasks.\n.*2 tasks.\n.*1 task.\n"));
  EXPECT_THAT(folder.read("calls"),
              AllOf(HasSubstr("%K --clusters=far"), HasSubstr("scontrol --clusters=far")));
  EXPECT_THAT(submit().err, Not(HasSubstr("Submitted")));
}

TEST_F(MockSlurm, TheQueueKeepsRoomForOthers) {
  configure("MaxJobCount = 6");
  EXPECT_THAT(submit().err, AllOf(HasSubstr("with 3 tasks"), HasSubstr("not taken 2 of the runs")));
  EXPECT_THAT(submit().err, Not(HasSubstr("Submitted")));
}

TEST_F(MockSlurm, ATimeOutIsTriedAgainAndFinishedRunsNeedNoPolling) {
  script("squeue",
         "[ -e asked ] || { touch asked; echo 'Socket timed out on send/recv operation' >&2; exit "
         "1; }");
  script("sbatch",
         "for last; do :; done; for i in 0 1 2 3 4; do SLURM_ARRAY_TASK_ID=$i sh \"$last\"; done; "
         "echo 7");
  const Exit outcome = submit("");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(count(folder.read("calls"), "squeue"), 2);
}

}  // namespace
}  // namespace slicegraph
