#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

class Weighted : public PipelineTest {
 protected:
  Weighted() { model("pawn.stl", shapes::pawn()); }

  void weights(const std::string& entries) {
    folder.write("w.yaml", "slicegraph: 1\nweights: [" + entries + "]");
  }
  static long count_above(const std::vector<double>& z, double height) {
    return std::ranges::count_if(z, [&](double boundary) { return boundary > height; });
  }
};

TEST_F(Weighted, WeightsOfOneGiveExactlyThePlainPlanAndOthersScaleEveryMetric) {
  model("top.stl", shapes::together({shapes::lathe({{2, 0}, {4, 2}, {4, 3}, {1, 4}, {0.5, 6}}, 24),
                                     shapes::box({5, 0, 1}, {6, 1, 1.05})}));
  folder.write("p.csv", "0,0.1\n6,1");
  std::vector<std::string> jobs{"optimal model=pawn.stl layers=200"};
  for (const char* metric :
       {"cusp", "roughness", "area", "volume", "wasserfall", "pandey", "volume_error", "topology",
        "formula density=abs(nz)", "slice_formula error=thickness^2*top", "csv profile=p.csv"}) {
    jobs.push_back(
        std::string("profile model=top.stl solver=least_error layers=30 pin_flats=false metric=") +
        metric);
  }
  for (const std::string& job : jobs) {
    SCOPED_TRACE(job);
    const auto plain = heights(job + " report=false");
    weights("{heights: [1, 3], weight: 1}");
    EXPECT_EQ(heights(job + " report=false weights=w.yaml"), plain);
    weights("{formula: '4'}");
    run(job + " report=false weights=w.yaml");
    const auto errors = json()["per_layer"];
    ASSERT_EQ(errors.size(), 2) << "both the weighted and the plain error";
    for (const auto& entry : errors.items()) {
      if (entry.key().starts_with("weighted_")) continue;
      for (std::size_t i = 0; i < entry.value().size(); ++i) {
        EXPECT_NEAR(errors["weighted_" + entry.key()][i], 4 * entry.value()[i].get<double>(), 1e-8);
      }
    }
  }
}

TEST_F(Weighted, AHeavyHeadDrawsLayersAtTheSameCount) {
  const long plain = count_above(heights("optimal model=pawn.stl layers=200"), 28);
  for (const char* head :
       {"{sphere: {centre: [0, 0, 35], radius: 7.5}, weight: 20}",
        "{box: {min: [-9, -9, 28], max: [9, 9, 50]}, weight: 20}",
        "{heights: [28, 42], weight: 20}", "{formula: 'z > 28 ? 20 : 1'}",
        "{strokes: [{points: [[0, 0, 33], [0, 0, 38]], radius: 12, weight: 20}]}"}) {
    weights(head);
    const auto z = heights("optimal model=pawn.stl layers=200 weights=w.yaml");
    EXPECT_EQ(z.size(), 201);
    EXPECT_GT(count_above(z, 28), plain + 20) << head;
  }
  EXPECT_THAT(table("out/curve.csv").header,
              ElementsAre("layers", "weighted_volume_error_mm3", "volume_error_mm3"));
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("data:image/png;base64,iVBOR"), HasSubstr("Weighted volume error<b>"),
                    HasSubstr("Volume error<b>")));
}

TEST_F(Weighted, SaliencyTimesPaintWorksOnAnyNumberOfThreads) {
  weights("{heights: [28, 42], weight: 3}");
  const std::string job = "optimal model=pawn.stl layers=200 weights=saliency,w.yaml --threads ";
  const auto z = heights(job + "1");
  const std::string curve = folder.read("out/curve.csv");
  EXPECT_EQ(heights(job + "3"), z);
  EXPECT_EQ(folder.read("out/curve.csv"), curve);
  EXPECT_NE(heights("optimal model=pawn.stl layers=200 weights=w.yaml"), z);
}

TEST_F(Weighted, OneFaceIsHeldTighterThanTheRest) {
  // Both cones have n_z = 0.6, and the upper one's face is to be held to 0.07.
  model("cones.stl", shapes::lathe({{12, 0}, {9, 4}, {9, 6}, {6, 10}}, 360));
  folder.write("t.yaml",
               "slicegraph: 1\ntolerances:\n  - {formula: 'z > 6 && nz > 0.5', tolerance: 70um}");
  for (const char* job : {"profile model=cones.stl tolerance=0.16 tolerances=t.yaml",
                          "optimal model=cones.stl layers=62 tolerances=t.yaml"}) {
    const auto z = heights(job);
    const auto layers = thicknesses(z);
    for (std::size_t i = 0; i < layers.size(); ++i) {
      EXPECT_LE(0.6 * (std::min(10.0, z[i + 1]) - std::max(6.0, z[i])), 0.07 + 1e-6) << job;
      EXPECT_TRUE(z[i + 1] > 4 || layers[i] >= 0.18) << job << z[i];
    }
  }
  folder.write("t.yaml", "slicegraph: 1\ntolerances:\n  - {heights: [7, 8], tolerance: 0.03}");
  EXPECT_THAT(refusal(1, "profile model=cones.stl tolerances=t.yaml"),
              HasSubstr("cusp over region tolerance within 1"));
}

TEST_F(Weighted, BadWeightsAreRefusedWithTheirPlace) {
  for (const auto& [entry, fault] :
       {std::pair{"{heights: [1, 2], weight: -1}",
                  "w.yaml:2:37: weight must be a number from 0 to 100000, not '-1'"},
        {"{heights: [1, 2], weight: .nan}", "not '.nan'"},
        {"{heights: [2, 1], weight: 1}", "this region is empty"},
        {"{sphere: {centre: [0, 0], radius: 1}, weight: 1}", "centre must be a list of 3 lengths"},
        {"{cube: 1}", "exactly one of box, sphere"},
        {"{strokes: [{points: [], radius: 1}]}", "'weight' is missing"},
        {"{formula: z - 5}", "negative value"},
        {"", "weights must be a list"}}) {
    weights(entry);
    EXPECT_THAT(refusal(1, "optimal model=pawn.stl weights=w.yaml"), HasSubstr(fault));
  }
  EXPECT_THAT(refusal(1, "optimal model=pawn.stl weights=salency"),
              HasSubstr("salency: cannot be read"));
}

TEST_F(Weighted, AMetricWithoutAnInputForWeightsServesUntilTheyAreGiven) {
  folder.write("m.yaml",
               "slicegraph: 1\ninputs: [mesh, limits]\n"
               "nodes: {c: {use: metric.cusp, in: {mesh: mesh, limits: limits}}}\n"
               "outputs: {cost: c}");
  EXPECT_EQ(command("check profile metric=m.yaml").status, 0);
  EXPECT_THAT(refusal(2, "profile model=pawn.stl metric=m.yaml weights=saliency"),
              HasSubstr("m.yaml has no input 'weights'"));
}

}  // namespace
}  // namespace slicegraph
