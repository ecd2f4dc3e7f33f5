// Which node a name reaches, trials, a user's own parts, and keys that are gone.
#include "helpers/language_test.hpp"

namespace slicegraph {
namespace {

TEST_F(Language, ABareNameGoesToTheMainNodeOrToItsOnlyOwner) {
  pipeline(R"(
expose: true
params:
  first: {default: add, family: toy, main: true}
  more: {optional: true, family: toy}
nodes:
  terms:  {use: toy.number}
  others: {use: [$more], in: [terms]}
  main:   {use: $first, offer: [terms, number: terms]}
  sum:    {use: toy.add, in: [terms: [main, others]], expose: false}
  w:      {use: toy.write, in: [number: sum]})");
  pipeline(
      "inputs: [terms]\nexpose: true\nnodes: {s: {use: toy.add, in: [terms]}}\noutputs: {s: s}",
      "mine.yaml");
  EXPECT_EQ(result("value=1 more=mine.yaml extra=10"), "12");
  EXPECT_EQ(result("value=1 more=mine.yaml extra=10 mine.extra=100"), "112");
  EXPECT_EQ(json("out/run.json")["parameters"]["mine.extra"], 100);
  EXPECT_EQ(result("value=1 more=mine.yaml more.mine.extra=100"), "102");
  EXPECT_THAT(command("describe p.yaml more=mine.yaml").out, HasSubstr("  more.mine.extra ("));
  EXPECT_EQ(result("value=1 first=picky more=mine.yaml extra=10"), "12");
  EXPECT_THAT(refusal(2, "p.yaml value=1 first=picky more=add,mine.yaml extra=10"),
              HasSubstr("command line: 'extra' has more than one owner: write more.add.extra or "
                        "more.mine.extra"));
  EXPECT_THAT(refusal(2, "p.yaml value=1 more=add add.extra=10"),
              HasSubstr("write first.extra or more.add.extra"));
  EXPECT_THAT(refusal(2, "p.yaml value=1 nobody.extra=10"),
              HasSubstr("no parameter 'nobody.extra'"));
}

TEST_F(Language, NodesShareANameOnlyIfThePipelineDeclaresIt) {
  const std::string nodes = R"(
expose: true
nodes:
  a: {use: toy.number, defaults: {value: 1}}
  b: {use: toy.number, defaults: {value: 20}}
  s: {use: toy.add, in: [terms: [a, b]]}
  w: {use: toy.write, in: [number: s]})";
  pipeline(nodes);
  EXPECT_THAT(refusal(2, "p.yaml value=5"), HasSubstr("write a.value or b.value"));
  EXPECT_EQ(result("a.value=5"), "25");
  pipeline("nodes:\n  p: {use: ./p.yaml, with: {value: 5}}", "outer.yaml");
  EXPECT_THAT(refusal(2, "outer.yaml"),
              HasSubstr("outer.yaml:3:36: 'value' has more than one owner"));
  pipeline("params: {value: {optional: true}}" + nodes);
  EXPECT_EQ(result("value=5"), "10");
  EXPECT_EQ(result("value=5 b.value=7"), "12");
}

TEST_F(Language, TheMainNodeTakesANameFromAFixedOneWithAWarning) {
  pipeline(R"(
expose: true
params: {kind: {default: add, family: toy, main: true}}
nodes:
  terms: {use: toy.number, with: {value: 0}}
  main:  {use: $kind, in: [terms]}
  again: {use: toy.add, in: [terms: main]}
  w:     {use: toy.write, in: [number: again]})");
  EXPECT_THAT(run("p.yaml extra=3").err,
              HasSubstr("extra goes to the kind; write kind.extra to say so, or again.extra"));
  EXPECT_EQ(folder.read("out/number.txt"), "3");
  EXPECT_EQ(run("p.yaml kind.extra=3 again.extra=40").err, "");
  EXPECT_EQ(folder.read("out/number.txt"), "43");
}

TEST_F(Language, ATrialRunsTheStagesThatFollowWithoutTheirFiles) {
  const auto with = [&](const std::string& timer) {
    pipeline(R"(
expose: true
nodes:
  seek:   {use: toy.seek, timed_by: )" +
             timer + R"(}
  offset: {use: toy.number}
  double: {use: toy.add, in: [terms: [seek, seek, offset]]}
  w:      {use: toy.write, in: [number: double]}
  keep:   {use: toy.write, in: [number: seek], with: {file: seek.txt, padding: 0}})");
  };
  with("w");
  // The cache must notice a change to a stage, and to what only a stage reads.
  for (const auto& [values, found] :
       {std::pair("value=10", "45"), {"value=20", "40"}, {"value=20 extra=30", "25"}}) {
    const Arguments cached{"env",
                           "XDG_CACHE_HOME=" + folder.path("cache").string(),
                           "SLICEGRAPH_PLUGIN_PATH=" + test_plugin_folder(),
                           built_program(),
                           "run",
                           "p.yaml"};
    ASSERT_EQ(Process(folder, cached + words(values)).wait().status, 0);
    EXPECT_EQ(folder.read("out/seek.txt"), found);
    EXPECT_EQ(folder.read("out/number.txt"), "100");
  }
  with("offset");
  EXPECT_THAT(refusal(2, "p.yaml value=1"),
              HasSubstr("p.yaml:5:37: timed_by cannot time a trial through 'offset'"));
}

TEST_F(Language, WhatHasBeenRemovedIsRefusedWithWhatToWrite) {
  for (const auto& [text, fault] : std::vector<std::pair<std::string, std::string>>{
           {"ask: {a: {use: toy.number}}\nnodes: {n: {use: toy.count}}",
            "p.yaml:2:1: 'ask' has been removed: put the node under 'nodes'"},
           {"params: {m: {optional: true, settings_of: [a.b]}}\nnodes: {n: {use: toy.count}}",
            "p.yaml:2:30: 'settings_of' has been removed: delete it"},
           {"params: {m: {default: 1}}\nnodes:\n  n: {use: toy.count, with: {to: {by: $m, "
            "otherwise: {by: $m, otherwise: 2}}}}",
            "p.yaml:4:54: a choice cannot hold another: make the inner one"},
           {"nodes: {n: {use: solve.trials}}",
            "It has been removed: give the node that plans 'timed_by: NODE'"},
           {"nodes: {n: {use: parts/planned}}",
            "It has been removed: use parts/cost and parts/plan"}}) {
    pipeline(text);
    EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr(fault));
  }
}

}  // namespace
}  // namespace slicegraph
