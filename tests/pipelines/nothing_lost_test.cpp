#include <fmt/format.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "helpers/pipeline_test.hpp"
#include "helpers/places.hpp"
#include "support/numbers.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

class NothingLost : public PipelineTest {
 protected:
  NothingLost() { model("cube.stl", shapes::box({0, 0, 0}, {10, 10, 3})); }

  static std::string amf_box(int id, int side) {
    const MeshData box = shapes::box({0, 0, 0}, {1.0 * side, 1.0 * side, 2});
    std::string text = fmt::format(R"(<object id="{}"><mesh><vertices>)", id);
    for (const auto& [x, y, z] : box.vertices)
      text += fmt::format("<vertex><coordinates><x>{}</x><y>{}</y><z>{}</z></coordinates></vertex>",
                          x, y, z);
    text += "</vertices><volume>";
    for (const auto& [a, b, c] : box.triangles)
      text += fmt::format("<triangle><v1>{}</v1><v2>{}</v2><v3>{}</v3></triangle>", a, b, c);
    return text + "</volume></mesh></object>";
  }
};

TEST_F(NothingLost, NoInputIsWrittenTo) {
  run("fdm model=cube.stl -o o");
  const std::string plan = folder.read("o/plan.json");
  folder.write("o/curve.csv", "slicegraph: 1\nmax_layer: 0.25\n");
  for (const char* job :
       {"fdm plan=o/print.gcode", "evaluate plan=o/plan.json", "optimal machine=./o/curve.csv"}) {
    const Exit outcome = command(fmt::format("run {} model=cube.stl -o o", job));
    EXPECT_NE(outcome.status, 0) << job;
    EXPECT_THAT(outcome.err, HasSubstr("would replace this input")) << job;
  }
  EXPECT_EQ(folder.read("o/plan.json"), plan);
  run("simulate model=cube.stl gcode=o/print.gcode -o o");
  EXPECT_THAT(folder.list("o"),
              ElementsAre("built.json", "curve.csv", "print.gcode", "report.html", "run.json"));
}

TEST_F(NothingLost, NoFileOfAnEarlierRunStaysButTheUsersDo) {
  run("resin model=cube.stl format=png layer=0.05");
  folder.write("out/print/notes.txt", "mine");
  run("resin model=cube.stl format=png layer=0.1");
  EXPECT_EQ(folder.list("out/print").size(), 31);
  std::filesystem::remove(folder.path("out/print/notes.txt"));
  run("optimal model=cube.stl");
  EXPECT_THAT(folder.list("out"), ElementsAre("curve.csv", "plan.json", "report.html", "run.json"));

  std::filesystem::create_directory_symlink("..", folder.path("out/up"));
  folder.write("other.txt", "mine");
  folder.write("out/run.json",
               R"({"format": "slicegraph-run", "outputs": ["../other.txt", "up/other.txt", 7]})");
  run("optimal model=cube.stl");
  EXPECT_EQ(folder.read("other.txt"), "mine");
}

TEST_F(NothingLost, AKillWhileFilesArePublishedLeavesAllOfThem) {
  model("post.stl", shapes::box({0, 0, 0}, {10, 10, 40}));
  const auto job = [](const char* layer) {
    return words(
               "run resin model=post.stl format=png resolution=64,36 report=false "
               "--no-cache") +
           Arguments{layer};
  };
  ASSERT_EQ(run_slicegraph(folder, job("layer=0.025")).status, 0);
  const Process second(folder, Arguments{built_program()} + job("layer=0.03"));
  const auto waits_until = [](auto holds) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    while (!holds() && std::chrono::steady_clock::now() < end) std::this_thread::yield();
  };
  // This is the first file to go.
  waits_until([&] { return !exists(folder.path("out/print/1335.png")); });
  second.signal(SIGKILL);
  std::ignore = second.wait();
  waits_until([&] {
    const std::string record = std::string(
        std::istreambuf_iterator<char>(std::ifstream(folder.path("out/run.json")).rdbuf()), {});
    return !record.empty() && record.find("1600.png") == std::string::npos;
  });
  EXPECT_EQ(json()["z"].size(), 1335);
  EXPECT_EQ(folder.list("out/print").size(), 1334);
  run("optimal model=cube.stl");
  EXPECT_THAT(folder.list("out"), ElementsAre("curve.csv", "plan.json", "report.html", "run.json"));
}

TEST_F(NothingLost, AmfGivesWhatPrusaSlicerWouldPrint) {
  const auto instance = [](int id, const std::string& more) {
    return fmt::format(R"(<instance objectid="{}">{}</instance>)", id, more);
  };
  const auto read = [&](const std::string& objects, int id, const std::string& instances) {
    folder.write("m.amf", fmt::format(R"(<amf>{}<constellation id="{}">{}</constellation></amf>)",
                                      objects, id, instances));
    return run("optimal model=m.amf");
  };
  EXPECT_THAT(read(amf_box(0, 5), 0, instance(0, "")).out, HasSubstr("5 x 5 x 2 mm"));
  EXPECT_THAT(read(amf_box(0, 5) + amf_box(1, 3), 1, instance(0, "<deltax>10</deltax>")).out,
              HasSubstr("15 x 5 x 2 mm"));
  EXPECT_THAT(read(amf_box(0, 5), 1, instance(0, "<scale>2</scale>")).out,
              HasSubstr("10 x 10 x 4 mm"));
  const Exit one_of_two =
      read(amf_box(0, 5), 1,
           instance(0, "") + instance(0, "<deltax>30</deltax><printable>0</printable>"));
  EXPECT_THAT(one_of_two.out, HasSubstr("5 x 5 x 2 mm"));
  EXPECT_THAT(one_of_two.err, HasSubstr("not printable"));

  ZipWriter zip(folder.path("two.amf"));
  for (const char* name : {"a.amf", "b.amf"}) zip.add(name, folder.read("m.amf"));
  zip.finish();
  EXPECT_THAT(refusal(1, "optimal model=two.amf"), HasSubstr("several AMF files, a.amf and b.amf"));
}

TEST_F(NothingLost, TwoObjectsOfOneIdIn3mfAreRefused) {
  ZipWriter zip(folder.path("m.3mf"));
  zip.add("3D/3dmodel.model",
          R"(<model><resources><object id="1"/><object id="1"/></resources></model>)");
  zip.finish();
  EXPECT_THAT(refusal(1, "optimal model=m.3mf"), HasSubstr("two objects have the id '1'"));
}

TEST_F(NothingLost, EveryPartOfAHandoffHasAContentType) {
  run("handoff model=cube.stl colour_changes=1");
  const std::string check =
      "import sys, zipfile; z = zipfile.ZipFile('out/plan.3mf'); types = "
      "z.read('[Content_Types].xml').decode(); "
      "print([n for n in z.namelist() if 'Extension=\"%s\"' % n.split('.')[-1] not in types], "
      "len(z.namelist()) > 5)";
  EXPECT_EQ(Process(folder, {test_python(), "-c", check}).wait().out, "[] True\n");
}

TEST_F(NothingLost, SimulateUndoesAZOffsetEitherWay) {
  run("fdm model=cube.stl layer=0.2 -o print");
  const std::string gcode = folder.read("print/print.gcode");
  const auto error_at = [&](double offset) {
    std::string moved;
    for (std::string_view line : split(gcode, "\n")) {
      if (line.starts_with("G1 Z")) {
        line.remove_prefix(4);
        moved += fmt::format("G1 Z{:.3f}", *take_number(line) + offset);
      }
      moved.append(line).push_back('\n');
    }
    folder.write("moved.gcode", moved);
    run("simulate model=cube.stl gcode=moved.gcode report=false");
    return json("out/built.json")["volume_error_mm3"].get<double>();
  };
  const double plain = error_at(0);
  for (const double offset : {-0.1, 0.1})
    EXPECT_NEAR(error_at(offset), plain, 0.01 * plain) << offset;
}

}  // namespace
}  // namespace slicegraph
