#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using StoredFiles = PipelineTest;

TEST_F(StoredFiles, OfVersionOneOpenWhole) {
  std::filesystem::copy(source_folder() + "/tests/formats/v1", folder.path("v1"));
  model("block.stl", shapes::box({0, 0, 0}, {5, 5, 2}));
  EXPECT_THAT(heights("v1/pipeline.yaml model=block.stl"),
              testing::IsSupersetOf({0.0, 0.2, 0.6, 1.0, 1.8, 1.9, 2.0}));
  run("v1/pipeline.yaml model=block.stl bottom_layers=0 transition_layers=0");
  EXPECT_NEAR(json()["time_s"], 5 * json()["layer_count"].get<double>() + 20, 1e-9);

  model("cone.stl", shapes::lathe({{1.5, 0}, {0, 2}}));
  EXPECT_EQ(heights("profile model=cone.stl weights=v1/weights.yaml tolerances=v1/tolerances.yaml "
                    "tolerance=9")
                .size(),
            20);
  EXPECT_NEAR(json()["errors"]["max_weighted_cusp_mm"],
              31 * json()["errors"]["max_cusp_mm"].get<double>(), 1e-9);
}

TEST_F(StoredFiles, MachinesOfVersionOneServeEveryPipelineWhetherItWritesTheirFilesOrNot) {
  std::filesystem::copy(source_folder() + "/tests/formats/v1", folder.path());
  model("block.stl", shapes::box({0, 0, 0}, {12, 12, 6}));
  for (const std::string job : {"optimal block.stl", "profile block.stl tolerance=9"}) {
    EXPECT_EQ(heights(job + " machine=filament-printer.yaml")[1], 0.24) << job;
    EXPECT_EQ(heights(job + " machine=resin-printer.yaml")[1], 0.06) << job;
    EXPECT_THAT(heights(job + " machine=laser-cutter.yaml"), ElementsAre(0, 3, 6)) << job;
  }

  run("fdm block.stl machine=filament-printer.yaml");
  EXPECT_THAT(folder.read("out/print.gcode"),
              AllOf(HasSubstr("\nPRINT_START\n"), HasSubstr("M104 S231")));
  run("resin block.stl machine=resin-printer.yaml");
  EXPECT_THAT(folder.list("out"), Contains("print.goo"));
  run("laser block.stl machine=laser-cutter.yaml");
  EXPECT_THAT(folder.read("out/sheets/3mm-1.svg"), HasSubstr(R"(width="321mm")"));
}

TEST_F(StoredFiles, AnExportOfTheStudioGivesItsPlanAgain) {
  const std::string zip = source_folder() + "/tests/formats/v1/pipeline.zip";
  ASSERT_EQ(Process(folder, {test_python(), "-m", "zipfile", "-e", zip, "export"}).wait().status,
            0);
  const std::vector<double> z = heights("export/pipeline.yaml");
  EXPECT_EQ(z.size(), 52);  // The edit takes 4 of the 55 layers away.
  // Thick layers at the edit, the pin, and thin layers under the paint.
  EXPECT_THAT(z, testing::IsSupersetOf({1.94, 2.19, 4.1, 7.88, 8.0, 10.0}));
}

TEST_F(StoredFiles, AnExperimentOfVersionOneRunsAndItsResultsAreTakenUp) {
  std::filesystem::copy(source_folder() + "/tests/formats/v1", folder.path("v1"),
                        std::filesystem::copy_options::recursive);
  EXPECT_THAT(command("sweep v1/experiment.yaml").out, HasSubstr("4 runs: 2 ok, 2 failed"));
  EXPECT_THAT(command("sweep v1/experiment.yaml -o v1/results").err,
              HasSubstr("4 of 4 runs were done before"));
  EXPECT_THAT(read_with("read_table", "v1/results/results.csv")["layer_count"],
              ElementsAre("5", "", "4", ""));

  folder.write("v1/results/runs/" + folder.list("v1/results/runs")[0] + "/row.json",
               R"({"format_version": 2})");
  EXPECT_THAT(command("sweep v1/experiment.yaml -o v1/results").err,
              HasSubstr("row.json: this file has format version 2"));
}

}  // namespace
}  // namespace slicegraph
