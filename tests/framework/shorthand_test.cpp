// The parts of the language that let a pipeline say one thing once.
#include "helpers/language_test.hpp"

namespace slicegraph {
namespace {

TEST_F(Language, AFileExposesAllItsNodesButThoseThatDecline) {
  pipeline(R"(
expose: true
nodes:
  terms:  {use: toy.number}
  inner:  {use: toy.add, in: [terms]}
  number: {use: toy.add, in: [terms: inner], expose: false}
  w:      {use: toy.write, in: [number]})");
  EXPECT_EQ(result("value=2 extra=10"), "12");
}

TEST_F(Language, AListOfWiresNamesEachInputAfterItsNodeOrPort) {
  pipeline(R"(
nodes:
  a: {use: toy.number, with: {value: 3}}
  w: {use: toy.write, in: [a.number]})");
  EXPECT_EQ(result(), "3");
  pipeline("nodes: {number: {use: toy.number}, w: {use: toy.write, in: [number, number: number]}}");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("the input 'number' is wired twice"));
}

TEST_F(Language, AnInputCanComeWithAnother) {
  pipeline(R"(
inputs: [x, x.twice]
nodes: {sum: {use: toy.add, in: {terms: [x, twice]}}}
outputs: {sum: sum})",
           "both.yaml");
  const auto with = [&](const std::string& wires) {
    pipeline(R"(
nodes:
  n: {use: toy.number, with: {value: 5}}
  s: {use: toy.add, in: {terms: n}, with: {extra: 100}}
  w: {use: toy.write, in: {number: b}}
  b: {use: ./both.yaml, in: )" +
             wires + "}");
    return result();
  };
  EXPECT_EQ(with("{x: n}"), "15");
  EXPECT_EQ(with("{x: n, twice: s}"), "110");
  EXPECT_EQ(with("{x: s}"), "105") << "toy.add has no output 'twice'";
  pipeline("inputs: [y.twice]\nnodes: {n: {use: toy.number}}");
  EXPECT_THAT(command("check p.yaml").err, HasSubstr("'y' is no earlier input"));
}

TEST_F(Language, AChoiceStandsForAValueADefaultOrACondition) {
  pipeline(R"(
params:
  size: {optional: true}
  value: {default: {by: $size, unset: 1, big: 100, otherwise: $size}}
nodes:
  n: {use: toy.number, with: {value: $value}}
  s: {use: toy.add, in: [terms: n], when: {by: $size, big: true, otherwise: false}, with: {extra: {by: $value, 100: 1, otherwise: 2}}}
  w: {use: toy.write, in: [number: {first: [s, n]}]})");
  EXPECT_EQ(result(), "1");
  EXPECT_EQ(result("size=7"), "7");
  EXPECT_EQ(result("size=big"), "101");
  EXPECT_EQ(result("size=big value=50"), "52");
  EXPECT_THAT(command("describe p.yaml size=big").out, HasSubstr("<= 1000, default 100)"));
}

TEST_F(Language, DefaultsChangeOneNodeAndLeaveItsParameterOpen) {
  inner_pipeline();
  pipeline(R"(
expose: true
nodes:
  x: {use: toy.number, defaults: {value: 1000}}
  i: {use: sub/inner.yaml, in: [x], defaults: {extra: 20}}
  j: {use: sub/inner.yaml, in: [x: i]}
  w: {use: toy.write, in: [number: j]})");
  EXPECT_EQ(result(), "1021");
  EXPECT_EQ(result("value=0 extra=3"), "6");
}

TEST_F(Language, AListInUseGivesANodeForEachName) {
  pipeline("nodes: {n: {use: toy.number, with: {value: 100}}}\noutputs: {n: n}", "mine.yaml");
  pipeline(R"(
params: {kinds: {optional: true, family: toy}}
nodes:
  one:  {use: toy.number, with: {value: 1}}
  more: {use: [$kinds], expose: true}
  sum:  {use: toy.add, in: [terms: [one, more]]}
  w:    {use: toy.write, in: [number: sum]})");
  EXPECT_EQ(result(), "1");
  EXPECT_EQ(result("kinds=number,mine.yaml,toy.number kinds.number.value=20 number3.value=20"),
            "141");
  EXPECT_TRUE(json("out/run.json")["nodes"].contains("more/mine/n"));
  pipeline("nodes: {number: {use: [toy.census]}, w: {use: toy.write, in: [number]}}");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("'number' is a list of nodes"));
}

TEST_F(Language, AListOfWiresPassesThroughAnInput) {
  pipeline("inputs: [terms]\nnodes: {sum: {use: toy.add, in: [terms]}}\noutputs: {sum: sum}",
           "sum.yaml");
  pipeline(R"(
nodes:
  n:      {use: toy.number, with: {value: 5}}
  number: {use: ./sum.yaml, in: [terms: [n, n.twice]]}
  w:      {use: toy.write, in: [number]})");
  EXPECT_EQ(result(), "15");
}

TEST_F(Language, AChosenNodeMayLackAnInputThatIsOfferedOrOff) {
  pipeline(R"(
params: {kind: {family: toy}, first: {optional: true}}
nodes:
  terms:  {use: toy.number, with: {value: 4}}
  after:  {use: toy.number, when: $first, with: {value: $first}}
  number: {use: $kind, in: [after], offer: [terms], expose: true}
  w:      {use: toy.write, in: [number]})");
  EXPECT_EQ(result("kind=add"), "4");
  EXPECT_EQ(result("kind=number value=9"), "9");
  EXPECT_THAT(refusal(2, "p.yaml kind=add first=1"),
              HasSubstr("toy.add has no input 'after', which first=... needs"));
}

TEST_F(Language, AValueThatOnlyChoosesANodeThatDoesNotRunEarnsAWarning) {
  pipeline(R"(
params: {kind: {default: number, family: toy}}
nodes:
  idle:   {use: $kind, with: {value: 1}}
  number: {use: toy.number, with: {value: 2}}
  w:      {use: toy.write, in: [number]})");
  EXPECT_EQ(run("p.yaml").err, "");
  EXPECT_THAT(run("p.yaml kind=number").err, HasSubstr("kind has no effect"));
}

TEST_F(Language, NodesThatWouldRepeatEachOtherRunOnce) {
  pipeline(R"(
nodes:
  a:   {use: toy.number, with: {value: 3}}
  b:   {use: toy.number, with: {value: 3}}
  c:   {use: toy.number, with: {value: 4}}
  a1:  {use: toy.add, in: [terms: a]}
  b1:  {use: toy.add, in: [terms: c]}
  sum: {use: toy.add, in: [terms: [a1, b, b1, c.twice]]}
  w:   {use: toy.write, in: [number: sum]})");
  EXPECT_EQ(result(), "18");
  const auto nodes = json("out/run.json")["nodes"];
  for (const auto& node : nodes.items()) EXPECT_EQ(node.value()["cached"], node.key() == "b");
}

}  // namespace
}  // namespace slicegraph
