#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

class Loops : public PipelineTest {
 protected:
  Loops() {
    folder.write("plus_ten.yaml", R"(slicegraph: 1
inputs: [item, other]
nodes:
  ten:   {use: toy.number, with: {value: 10}}
  sum:   {use: toy.add, in: {terms: [item, ten, other]}}
  picky: {use: toy.picky, in: {number: sum}}
outputs: {sum: picky, ten: ten})");
  }
  void pipeline(const std::string& nodes) {
    folder.write("p.yaml",
                 "slicegraph: 1\nparams: {to: {default: 4}}\nnodes:\n"
                 "  items: {use: toy.count, with: {to: $to}}\n" +
                     nodes);
  }
  const std::string sums = "  sums: {use: ./plus_ten.yaml, each: {item: items}}\n";
};

TEST_F(Loops, GatherInOrderAndRunWhatDoesNotDependOnTheItemOnce) {
  pipeline(sums +
           "  again: {use: toy.add, each: {terms: sums}, with: {extra: 1}}\n"
           "  tell: {use: toy.tell, in: {numbers: again}}");
  EXPECT_THAT(run("p.yaml --threads 4").out, HasSubstr("list: 12 (not twelve) 14 15\n"));
  const auto nodes = json("out/run.json")["nodes"];
  EXPECT_EQ(nodes["sums/sum"]["items"], 4);
  EXPECT_FALSE(nodes["sums/ten"].contains("items"));
  EXPECT_THAT(run("p.yaml to=0").out, HasSubstr("list:\n"));
  EXPECT_THAT(refusal(1, "p.yaml to=500 --threads 4"),
              HasSubstr("sums/picky (toy.picky), for item 90 of 500: too large: 100"));
}

TEST_F(Loops, ForGivesANodeForEachValueAndQuietSilencesOne) {
  folder.write("p.yaml", R"(slicegraph: 1
params: {values: {optional: true}}
nodes:
  one:   {use: toy.number, with: {value: 1}}
  more:  {use: toy.number, for: {value: $values}}
  sum:   {use: toy.add, in: {terms: [one, more]}}
  save:  {use: toy.write, in: {number: sum}}
  items: {use: toy.count, with: {to: 2}}
  tell:  {use: toy.tell, in: {numbers: items}, quiet: true})");
  EXPECT_THAT(run("p.yaml values=20,300").out, Not(HasSubstr("list:")));
  EXPECT_EQ(folder.read("out/number.txt"), "321");
  run("p.yaml");
  EXPECT_EQ(folder.read("out/number.txt"), "1");

  pipeline("  bad: {use: toy.number, for: {valeu: [1]}, with: {value: 1}}");
  EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr("has no parameter 'valeu'"));
}

TEST_F(Loops, FaultsAreFoundBeforeRunning) {
  const std::string tell = "  tell: {use: toy.tell, in: {numbers: sums}}\n";
  for (const auto& [nodes, fault] : std::vector<std::pair<std::string, std::string>>{
           {sums + "  save: {use: toy.write, in: {number: sums}}",
            "takes Number, but 'sums/picky.number' gives list of Number"},
           {"  one: {use: toy.number, with: {value: 1}}\n  sums: {use: ./plus_ten.yaml, each: "
            "{item: one}}\n" +
                tell,
            "takes list of Number"},
           {sums + "  tell: {use: toy.tell, in: {numbers: sums.ten}}",
            "does not depend on the item"},
           {"  save: {use: toy.write, each: {number: items}}",
            "would write the same file for each item"},
           {"  sums: {use: ./plus_ten.yaml, each: {item: items, other: items}}",
            "'each' wires one input"},
           {"  sums: {use: ./plus_ten.yaml, each: {itme: items}}", "has no input 'itme'"},
           {"  sums: {use: {by: $to, 4: toy.add}}", "otherwise"}}) {
    pipeline(nodes);
    EXPECT_THAT(refusal(2, "p.yaml"), HasSubstr(fault));
  }
}

TEST_F(Loops, NestAndEachInnerListFollowsItsOuterItem) {
  folder.write("inner.yaml", R"(slicegraph: 1
inputs: [item]
nodes:
  upto:  {use: toy.up_to, in: {number: item}}
  sums:  {use: toy.add, each: {terms: upto}, with: {extra: 100}}
  total: {use: toy.total, in: {numbers: sums}}
outputs: {total: total})");
  pipeline(
      "  outer: {use: ./inner.yaml, each: {item: items}}\n  tell: {use: toy.tell, in: {numbers: "
      "outer}}");
  EXPECT_THAT(run("p.yaml --threads 4").out, HasSubstr("list: 101 203 306 410\n"));
}

TEST_F(Loops, AnEmptyOutputSwitchesOffWhatRequiresIt) {
  folder.write("p.yaml", R"(slicegraph: 1
params: {value: {}}
nodes:
  one:  {use: toy.number, with: {value: $value}}
  even: {use: toy.if_even, in: {number: one}}
  more: {use: toy.add, in: {terms: even}, with: {extra: 100}}
  sum:  {use: toy.add, in: {terms: [one, more]}}
  save: {use: toy.write, in: {number: sum}})");
  for (const auto& [value, sum] : {std::pair("value=3", "3"), {"value=4", "108"}}) {
    run(std::string("p.yaml ") + value);
    EXPECT_EQ(folder.read("out/number.txt"), sum);
  }
}

}  // namespace
}  // namespace slicegraph
