#include "helpers/language_test.hpp"

namespace slicegraph {
namespace {

TEST_F(Language, LengthsTakeUnitsAndZerosAreNotOctal) {
  pipeline(R"(
params: {v: {default: 010}}
nodes: {n: {use: toy.number, with: {value: $v}}, w: {use: toy.write, in: {number: n}}})");
  EXPECT_EQ(result(), "10");
  EXPECT_EQ(result("v=65um"), "0.065");
  EXPECT_EQ(result("v=2in"), "50.8");
  EXPECT_EQ(json("out/run.json")["parameters"]["v"], 50.8);
}

TEST_F(Language, WiresNamePortsAndListsAndMapsMerge) {
  pipeline(R"(
nodes:
  a: &a {use: toy.number, with: {value: 3}}
  b: {<<: *a, with: {value: 100}}
  s: {use: toy.add, in: {terms: [a, a.twice, b.number]}}
  w: {use: toy.write, in: {number: s}})");
  EXPECT_EQ(result(), "109");
}

TEST_F(Language, ParametersStandInsideTextAndInUse) {
  pipeline(R"(
params: {kind: {default: number}, n: {default: 4}, writer: {default: write, family: toy}}
nodes:
  a: {use: "toy.${kind}", with: {value: "${n}cm"}}
  w: {use: $writer, in: {number: a}, with: {file: "n${n}$$.txt"}})");
  run("p.yaml n=7");
  EXPECT_EQ(folder.read("out/n7$.txt"), "70");
}

TEST_F(Language, WhenSwitchesOffANodeAndThoseThatNeedIt) {
  pipeline(R"(
params: {v: {optional: true}, more: {default: true}}
nodes:
  given: {use: toy.number, when: $v, with: {value: $v}}
  plus:  {use: toy.add, when: $more, in: {terms: given}, with: {extra: 1}}
  other: {use: toy.number, with: {value: 50}}
  w:     {use: toy.write, in: {number: {first: [plus, given, other]}}})");
  EXPECT_EQ(result(), "50");
  EXPECT_EQ(result("v=0"), "1");
  EXPECT_FALSE(json("out/run.json")["nodes"].contains("other"));
  EXPECT_EQ(result("v=5 more=no"), "5");
  EXPECT_EQ(result("v=5 more=0"), "5");
  EXPECT_THAT(refusal(2, "p.yaml more=flase"),
              HasSubstr("more must be true or false, not 'flase'"));
}

TEST_F(Language, RunNeedsNoPluginForANodeThatIsOff) {
  folder.write("part.yaml", R"(slicegraph: 1
inputs: [open]
params: {more: {default: false}}
nodes:
  extra: {use: absent.number, when: $more}
  sum:   {use: toy.add, in: {terms: [{first: [open, extra]}]}}
outputs: {sum: sum})");
  pipeline(R"(
nodes:
  part:  {use: ./part.yaml}
  other: {use: toy.number, with: {value: 50}}
  w:     {use: toy.write, in: {number: {first: [part, other]}}})");
  EXPECT_EQ(result(), "50");
}

TEST_F(Language, ExposeTakesOverOpenParametersThroughPipelines) {
  inner_pipeline();
  pipeline(R"(
nodes:
  n: {use: toy.number, expose: true}
  i: {use: ./sub/inner.yaml, in: {x: n}, expose: true}
  w: {use: toy.write, in: {number: i}})");
  EXPECT_EQ(result("value=2"), "3");
  EXPECT_EQ(result("value=2 extra=5"), "7");
  EXPECT_TRUE(json("out/run.json")["nodes"].contains("i/sum"));
  EXPECT_THAT(command("describe p.yaml").out,
              AllOf(HasSubstr("extra (integer, default 1)\n      More."),
                    HasSubstr("value (length >= 0 and <= 1000, required)")));
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("value=... is required"));
  EXPECT_EQ(command("check p.yaml").status, 0);
}

TEST_F(Language, WithClosesAParameterAndTheOutermostDefaultWins) {
  inner_pipeline();
  pipeline(R"(
params: {extra: {default: 20}}
nodes:
  n: {use: toy.number, with: {value: 0}}
  i: {use: sub/inner.yaml, in: {x: n}, expose: true}
  j: {use: sub/inner.yaml, in: {x: i}, with: {extra: 300}, expose: true}
  k: {use: sub/inner.yaml, in: {x: j.sum}}
  w: {use: toy.write, in: {number: k}})");
  EXPECT_EQ(result(), "321");
  EXPECT_EQ(result("extra=40"), "341");
}

TEST_F(Language, AnExposedParameterCanBeReferredToAndIsRequiredOnlyIfItsNodeRuns) {
  pipeline(R"(
nodes:
  n:      {use: toy.number, with: {value: $extra}}
  s:      {use: toy.add, in: {terms: n}, expose: true}
  unused: {use: toy.read, expose: true}
  w:      {use: toy.write, in: {number: s}})");
  EXPECT_EQ(result(), "0");
  EXPECT_EQ(result("extra=4"), "8");
  EXPECT_THAT(run("p.yaml path=nowhere").err, HasSubstr("path has no effect"));
}

TEST_F(Language, TheCommandLineWinsOverAPresetAndThatOverDefaults) {
  pipeline(R"(
inputs: [x]
params: {kit: {optional: true, preset: kits}}
nodes: {s: {use: toy.add, in: {terms: x}, expose: true}}
outputs: {sum: s})",
           "sub/inner.yaml");
  pipeline(R"(
params: {value: {default: 1}}
nodes:
  n: {use: toy.number, expose: true}
  i: {use: sub/inner.yaml, in: {x: n}, expose: true}
  w: {use: toy.write, in: {number: i}})");
  pipeline("value: 20\nextra: 300\ntime: 5s", "sub/kits/big.yaml");
  pipeline("valeu: 20", "typo.yaml");
  EXPECT_EQ(result(), "1");
  EXPECT_EQ(result("kit=big"), "320");
  EXPECT_EQ(result("kit=sub/kits/big.yaml value=7"), "307");
  EXPECT_THAT(refusal(2, "p.yaml kit=bgi"), HasSubstr("did you mean 'big'?"));
  EXPECT_THAT(refusal(2, "p.yaml kit=typo.yaml"),
              HasSubstr("typo.yaml:2:1: unknown key 'valeu'; did you mean 'value'?"));
}

TEST_F(Language, PathsAreRelativeToWhereTheyAreWritten) {
  folder.write("n.txt", "1");
  folder.write("sub/n.txt", "2");
  pipeline(R"(
params: {path: {default: n.txt}}
nodes: {n: {use: toy.read, with: {path: $path}}, w: {use: toy.write, in: {number: n}}})",
           "sub/p.yaml");
  run("sub/p.yaml");
  EXPECT_EQ(folder.read("out/number.txt"), "2");
  run("sub/p.yaml path=n.txt");
  EXPECT_EQ(folder.read("out/number.txt"), "1");
}

TEST_F(Language, AllFaultsAreReportedAtOnceWithTheirPlaces) {
  pipeline(R"(nodes:
  a: {use: toy.numbr}
  b: {use: toy.number, with: {value: 2000, valeu: 1}}
  c: {use: toy.add, in: {terms: [b.text, b.twcie, bb], term: b}}
  d: {use: toy.write, with: {file: ../up.txt}, wehn: 1}
  e: {use: toy.add, in: {terms: b}, with: {extra: 13}}
  f: {use: toy.number, with: {value: $nope}}
  f: {use: tyo.number}
  g: {use: tyo.number}
  h: {use: toy.add, in: {terms: b}, with: {extra: "1,5"}})");
  const std::string faults = refusal(2, "p.yaml");
  for (const char* fault :
       {"p.yaml:3:12: unknown node 'toy.numbr'; did you mean 'toy.number'?",
        "p.yaml:4:38: value must be >= 0 and <= 1000, not 2000",
        "p.yaml:4:44: toy.number has no parameter 'valeu'; did you mean 'value'?",
        "p.yaml:5:34: the input 'terms' takes Number, but 'b.text' gives Text",
        "p.yaml:5:42: node 'b' has no output 'twcie'; did you mean 'twice'?",
        "p.yaml:5:51: there is no node 'bb'",
        "p.yaml:5:56: toy.add has no input 'term'; did you mean 'terms'?",
        "p.yaml:6:3: node 'd' needs the input 'number' (Number)",
        "p.yaml:6:36: file must be a file name inside the output folder",
        "p.yaml:6:48: unknown key 'wehn'; did you mean 'when'?", "p.yaml:7:51: 13 is unlucky",
        "p.yaml:8:38: unknown parameter '$nope'", "p.yaml:9:3: duplicate key 'f', first on line 8",
        "p.yaml:10:12: unknown node 'tyo.number'", "not '1,5' (write decimals with a point"}) {
    EXPECT_THAT(faults, HasSubstr(fault));
  }
  EXPECT_EQ(command("check p.yaml").err, faults);
}

TEST_F(Language, ACycleIsPrinted) {
  pipeline(R"(nodes:
  a: {use: toy.add, in: {terms: c}}
  b: {use: toy.add, in: {terms: a}}
  c: {use: toy.add, in: {terms: b}}
  d: {use: toy.add, in: {terms: d}})");
  EXPECT_THAT(refusal(2, "p.yaml"), AllOf(HasSubstr("p.yaml:3:3: cycle: a -> b -> c -> a"),
                                          HasSubstr("cycle: d -> d\n")));
}

TEST_F(Language, LoopsThroughPipelinesAreRefused) {
  inner_pipeline();
  pipeline("nodes: {i: {use: sub/inner.yaml, in: {x: i.same}}}");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("leads to itself"));
  pipeline("nodes: {q: {use: ./q.yaml}}");
  pipeline("nodes: {p: {use: ./p.yaml}}", "q.yaml");
  EXPECT_THAT(refusal(2, "p.yaml"),
              HasSubstr("the pipeline uses itself: p.yaml -> q.yaml -> p.yaml"));
}

TEST_F(Language, AnOpenInputOfAPipelineIsAFaultWhereANodeNeedsIt) {
  inner_pipeline();
  pipeline("nodes: {i: {use: sub/inner.yaml}, w: {use: toy.write, in: {number: i}}}");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("p.yaml:2:9: node 'i' needs the input 'x'"));
  EXPECT_THAT(refusal(2, "sub/inner.yaml"), HasSubstr("only runs inside another"));
}

TEST_F(Language, TwoNodesCannotWriteOneFile) {
  pipeline(R"(nodes:
  n: {use: toy.number, with: {value: 1}}
  v: {use: toy.write, in: {number: n}}
  w: {use: toy.write, in: {number: n}, with: {file: ./number.txt}})");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("writes 'number.txt', which is already written"));
}

TEST_F(Language, FilesThatAreNoPipelinesAreRefused) {
  const auto refused = [&](const std::string& text) {
    folder.write("p.yaml", text);
    return refusal(2, "p.yaml");
  };
  EXPECT_THAT(refused(""), HasSubstr("must state its format version"));
  EXPECT_THAT(refused("slicegraph: 2\nnodes: {}"),
              HasSubstr("p.yaml:1:13: this file has format version '2'"));
  EXPECT_THAT(refused("slicegraph: 1\nnodes: {a: [}"), HasSubstr("p.yaml:2:13: invalid YAML"));
  EXPECT_THAT(refused("slicegraph: 1\nnodes: &a [*a]"), HasSubstr("contains itself"));
  EXPECT_THAT(refused("a: " + std::string(500, '[') + std::string(500, ']')),
              HasSubstr("nested more than"));
  std::string bomb = "a0: &a0 [x, x]\n";
  for (int i = 1; i < 40; ++i) {
    const std::string below = "*a" + std::to_string(i - 1);
    bomb += "a" + std::to_string(i) + ": &a" + std::to_string(i) + " [" +
            join({below, below}, ", ") + "]\n";
  }
  EXPECT_THAT(refused(bomb), HasSubstr("with aliases expanded"));
}

}  // namespace
}  // namespace slicegraph
