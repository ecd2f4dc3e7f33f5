#include <fmt/core.h>

#include <regex>

#include "helpers/pipeline_test.hpp"
#include "models/real_models.hpp"

namespace slicegraph {
namespace {

class OnGpu : public PipelineTest {
 protected:
  OnGpu() { model("pawn.stl", shapes::pawn()); }

  /// `orient` on the pawn, with more in its environment.
  Exit with(const Arguments& variables, const std::string& values) {
    return Process(folder, Arguments{"env"} + variables +
                               Arguments{built_program(), "orient", "pawn.stl"} + words(values))
        .wait();
  }

  /// The name of the device, or the test is skipped.
  std::string device() {
    const Exit outcome = with({}, "directions=0 gpu=true report=false -o probe");
    if (outcome.err.find("finds no GPU") != std::string::npos) skip_test(outcome.err);
    std::smatch line;
    if (!std::regex_search(outcome.out, line, std::regex("GPU: (.*?)(, a software driver)?\n")))
      throw std::runtime_error("it names no GPU: " + outcome.out + outcome.err);
    return line[1];
  }

  void expect_same_files(const std::string& job) {
    SCOPED_TRACE(job);
    EXPECT_THAT(run(job + " gpu=false -o cpu").out, Not(HasSubstr("GPU")));
    EXPECT_THAT(run(job + " gpu=true -o gpu").err, Not(HasSubstr("no effect")));
    ASSERT_EQ(folder.list("gpu"), folder.list("cpu"));
    for (const std::string& name : folder.list("cpu"))
      EXPECT_TRUE(name == "run.json" || folder.read("gpu/" + name) == folder.read("cpu/" + name))
          << name;
  }

  static Arguments frail(const std::string& how) {
    // A sanitizer's library would otherwise insist on coming first.
    return {std::string("LD_PRELOAD=") + FRAIL_GPU, "ASAN_OPTIONS=verify_asan_link_order=0", how};
  }
  const Arguments no_driver{"VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"};
};

TEST_F(OnGpu, WritesTheSameFilesAsTheCpu) {
  device();
  for (const char* values :
       {"", "metric=roughness tolerance=0.9 z_step=4um", "metric=wasserfall machine=filament",
        "metric=formula density=nz<-0.7?2:abs(nz)", "metric=pandey pose_weights=saliency",
        "metric=volume_error"})
    expect_same_files(std::string("orient model=pawn.stl directions=140 ") + values);
  expect_same_files("fdm model=pawn.stl up=auto directions=20 scale=0.3");
}

TEST_F(OnGpu, WritesTheSameFilesForRealModels) {
  const char* place = std::getenv("SLICEGRAPH_MODELS");
  if (place == nullptr) GTEST_SKIP() << "no real models: give their folder to tests/run --models";
  device();
  const RealModels models(place);
  for (const char* name : {"benchy", "bunny50", "upper-arm", "inch-part", "man193"}) {
    for (const char* metric : {"cusp", "volume_error"}) {
      expect_same_files(fmt::format("orient model={} metric={} directions=30",
                                    models.stl(name).string(), metric));
    }
  }
}

TEST_F(OnGpu, ALostDeviceIsNamedAtAnyStageAndNothingIsWritten) {
  const std::string name = device();
  // The part goes up in one submission, and its directions take three more.
  for (const char* submits : {"0", "1", "3"}) {
    const Exit outcome =
        with(frail(std::string("FRAIL_SUBMITS=") + submits), "directions=300 gpu=true");
    EXPECT_EQ(outcome.status, 1) << submits;
    EXPECT_THAT(outcome.err, HasSubstr("the GPU " + name + " was lost")) << submits;
    EXPECT_THAT(folder.list(""), Not(Contains("out"))) << submits;
  }
  EXPECT_EQ(with(frail("FRAIL_SUBMITS=4"), "directions=300 gpu=true").status, 0);
}

TEST_F(OnGpu, APartThatIsLargerThanItsMemoryIsRefusedBeforeAnythingIsSent) {
  const std::string name = device();
  const Exit outcome =
      with(frail("FRAIL_MEMORY=1000000") + Arguments{"FRAIL_SUBMITS=0"}, "gpu=true");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("pawn.stl would take"));
  EXPECT_THAT(outcome.err, HasSubstr("on the GPU " + name + ", which has"));
}

TEST_F(OnGpu, WithoutADriverOnlyGpuTrueFails) {
  const Exit refused = with(no_driver, "directions=20 gpu=true");
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("gpu=true, but Vulkan finds no GPU"));
  for (const char* value : {"", "gpu=auto", "gpu=false"}) {
    const Exit outcome =
        with(no_driver + Arguments{"LD_DEBUG=files"}, std::string("directions=20 ") + value);
    EXPECT_EQ(outcome.status, 0) << value;
    EXPECT_THAT(outcome.err, HasSubstr("libslicegraph_orient.so")) << value;
    EXPECT_EQ(outcome.err.find("libvulkan"), std::string::npos) << value;
  }
}

TEST_F(OnGpu, AMetricThatItDoesNotServeStaysOnTheCpuWithAWarning) {
  for (const char* metric :
       {"metric=area", "metric=formula density=abs(nx)",
        "metric=formula density=abs(nz) reduce=mean", "sampling=rays pixel=0.5",
        "metric=volume_error estimate_poses=false pixel=0.5"}) {
    const Exit outcome = with(no_driver, std::string("directions=0 scale=0.3 gpu=true ") + metric);
    EXPECT_EQ(outcome.status, 0) << metric << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("gpu has no effect")) << metric;
  }
  EXPECT_THAT(refusal(2, "orient model=pawn.stl gpu=cuda"), HasSubstr("auto, true"));
}

}  // namespace
}  // namespace slicegraph
