#include <fmt/core.h>

#include <numbers>

#include "data/region.hpp"
#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using testing::AnyOf;
using testing::EndsWith;
using testing::StartsWith;

const fs::path source = source_folder();
const fs::path build = fs::path(built_program()).parent_path().parent_path();

class Package : public PipelineTest {
 protected:
  std::string succeed(const Arguments& command) {
    const Exit outcome = Process(folder, command).wait();
    if (outcome.status != 0)
      throw std::runtime_error(join(command, " ") + "\n" + outcome.out + outcome.err);
    return outcome.out;
  }

  /// Installs into one folder, and then moves that.
  void install() {
    succeed({"cmake", "--install", build, "--prefix", folder.path("first")});
    rename(folder.path("first"), prefix);
  }
  void build_against_it(const fs::path& project) {
    succeed({"cmake", "-S", project, "-B", "built", "-G", "Ninja",
             "-DCMAKE_PREFIX_PATH=" + prefix.string(),
             std::string("-DCMAKE_CXX_FLAGS=") + SLICEGRAPH_CXX_FLAGS});
    succeed({"cmake", "--build", "built"});
  }

  /// Nothing there may lead back to the source or the build.
  void expect_every_pipeline_runs(const fs::path& root) {
    for (const auto& entry : fs::recursive_directory_iterator(root)) {
      if (entry.is_symlink()) {
        EXPECT_EQ(read_symlink(entry).parent_path(), "") << entry;
      }
    }
    EXPECT_THAT(
        succeed({"bash", "-c",
                 R"(readelf --dynamic "$0"/bin/* "$0"/lib/*.so "$0"/lib/slicegraph/*)", root}),
        Not(HasSubstr(build.string() + "/")));
    int count = 0;
    for (const auto& entry : fs::directory_iterator(source / "pipelines")) {
      if (entry.path().extension() != ".yaml") continue;
      const std::string name = entry.path().stem();
      const fs::path model =
          root / "share/slicegraph/models" / (name == "exact" ? "knob.step" : "pawn.stl");
      const Arguments run{root / "bin/slicegraph", "run"};
      Arguments values{"model=" + model.string(), name == "laser" ? "height=60" : "height=6"};
      if (name == "evaluate") values.emplace_back("layer=0.2");
      if (name == "test_piece") values.clear();
      if (name == "calibrate") {
        folder.write("times.csv", "stated,measured\n1h,66min\n");
        values = {"times=times.csv"};
      }
      if (name == "simulate") {
        succeed(run + Arguments{"fdm", "-o", "print"} + values);
        values.emplace_back("gcode=print/print.gcode");
      }
      succeed(run + Arguments{name} + values);
      for (const auto& [input, hash] :
           json("out/run.json").at("inputs").get<std::map<std::string, std::string>>())
        EXPECT_THAT(input, AnyOf(StartsWith(fs::canonical(root).string()), EndsWith(".gcode"),
                                 EndsWith("times.csv")));
      ++count;
    }
    EXPECT_GE(count, 13);
    succeed({root / "bin/slicegraph", "sweep", "mao-table-3"});
    expect_python_runs(root);
  }

  void expect_python_runs(const fs::path& root) {
    const std::string pawn = root / "share/slicegraph/models/pawn.stl";
    folder.write("mine.py", "def metric(faces):\n    return faces.area\n");
    succeed({root / "bin/slicegraph", "run", "optimal", "model=" + pawn, "metric=mine.py",
             "--allow-programs"});
    if (!exists(build / "python/slicegraph/pipelines.pyi")) return;  // The module is not built.
    const fs::path packages = root / "lib/python3/dist-packages";
    EXPECT_TRUE(exists(packages / "slicegraph/pipelines.pyi"));
    const std::string script =
        "import slicegraph, sys\n"
        "print(slicegraph.run('optimal', model=sys.argv[1], layers=200).plan.layer_count)";
    EXPECT_EQ(
        succeed({"env", "PYTHONPATH=" + packages.string(), test_python(), "-c", script, pawn}),
        "200\n");
  }

  const fs::path prefix = folder.path("some where");
};

// The page on licences says so.
TEST_F(Package, TheProgramAndTheLibraryContainNothingOfCgal) {
  EXPECT_THAT(succeed({"nm", build / "lib/slicegraph/libslicegraph_model.so"}), HasSubstr("CGAL"));
  for (const char* file : {"bin/slicegraph", "lib/libslicegraph.so"})
    EXPECT_EQ(succeed({"nm", build / file}).find("CGAL"), std::string::npos) << file;
}

TEST_F(Package, RunsEveryPipelineWhereverItIsInstalled) {
  install();
  expect_every_pipeline_runs(prefix);
}

TEST_F(Package, ForDebianDeclaresItsDependenciesAndRuns) {
  program_or_skip("dpkg-shlibdeps");
  if (std::getenv("CONDA_PREFIX") != nullptr) skip_test("the libraries may not be Debian's");
  succeed({"cpack", "--config", build / "CPackConfig.cmake", "-B", folder.path("deb"), "-D",
           "CPACK_PACKAGE_FILE_NAME=p", "-D", "CPACK_DEBIAN_FILE_NAME=p.deb"});
  EXPECT_THAT(succeed({"dpkg-deb", "--field", "deb/p.deb", "Depends"}),
              AllOf(HasSubstr("libtbb"), HasSubstr("libopenvdb"), HasSubstr("libocct"),
                    HasSubstr("libyaml-cpp"), HasSubstr("libzip")));
  succeed({"dpkg-deb", "--extract", "deb/p.deb", "root"});
  expect_every_pipeline_runs(folder.path("root/usr"));
}

/// The sample plugins, built against an installation.
class Samples : public Package {
 protected:
  Samples() {
    install();
    build_against_it(prefix / "share/slicegraph/plugin");
    model("pawn.stl", shapes::pawn());
    // A block of 10 x 8 x 3, with one of 4 x 4 x 2 on top.
    folder.write("steps.BOXES", "0 0 0 10 8 3\n\n2 2 2 6 6 5\n");
  }

  [[nodiscard]] Arguments program() const {
    return {"env", "SLICEGRAPH_PLUGIN_PATH=built", prefix / "bin/slicegraph", "run"};
  }
  nlohmann::json plan(const std::string& text) {
    succeed(program() + words(text));
    return json();
  }
  std::string error_of(const std::string& text) {
    return Process(folder, program() + words(text)).wait().err;
  }

  /// The numbers on each line of a file that starts with this word.
  std::vector<std::vector<double>> lines_of(const std::string& file, std::string_view word) {
    std::vector<std::vector<double>> lines;
    const std::string text = folder.read(file);
    for (std::string_view line : split(text, "\n")) {
      if (take_word(line) != word) continue;
      std::ranges::transform(words(line), std::back_inserter(lines.emplace_back()),
                             [](const std::string& number) { return std::stod(number); });
    }
    return lines;
  }

  void try_the_metric() {
    const std::string job = " model=pawn.stl tolerance=0.35 report=false";
    const std::string own = job + " metric=lab.overhang penalty=3";
    const std::string formula = job + " metric=formula density=nz<0?-3*nz:nz";
    for (const std::string pipeline :
         {"profile", "profile weights=saliency", "orient directions=30", "handoff"})
      EXPECT_EQ(plan(pipeline + own)["z"], plan(pipeline + formula)["z"]) << pipeline;
    EXPECT_NE(plan("profile" + own)["z"], plan("profile" + job)["z"]);
  }

  void try_the_solver() {
    const std::string job = " model=pawn.stl metric=cusp tolerance=0.15 first_layer=0 report=false";
    const std::string own = job + " solver=lab.thickest";
    for (const std::string pipeline : {"handoff pins=7.77", "orient directions=5"}) {
      const auto found = plan(pipeline + own);
      EXPECT_EQ(found["method"], "thickest");
      EXPECT_LE(found["errors"]["max_cusp_mm"], 0.15);
    }
    // With no pin and no exact top, the thickest layer each time gives the fewest.
    EXPECT_EQ(plan("optimal" + own)["layer_count"], plan("optimal" + job)["layer_count"]);
    EXPECT_THAT(error_of("optimal most_layers=9" + own), HasSubstr("lab.thickest: it takes"));
    plan("compare model=pawn.stl tolerance=0.15 solver=lab.thickest");
    EXPECT_THAT(folder.read("out/compare.csv"), HasSubstr("\nthickest,"));
  }

  void try_the_reader_and_the_process() {
    const auto found =
        plan("profile model=steps.BOXES process=lab.pellet_time melt_rate=2 cooling=1s");
    EXPECT_THAT(found["z"], testing::IsSupersetOf({3.0, 5.0}));
    EXPECT_NEAR(found["time_s"], (240 + 32) / 2.0 + found["layer_count"].get<double>(), 1e-6);
    EXPECT_EQ(plan("profile model=steps.BOXES units=cm")["z"].back(), 50);
    plan("fdm model=steps.BOXES process=lab.pellet_time melt_rate=2 cooling=0s");
    EXPECT_THAT(column("out/curve.csv", "time_s"), Each(DoubleNear(136, 1e-6)));
    folder.write("bad.boxes", "0 0 0 1 1 1\n1 2 3\n");
    EXPECT_THAT(error_of("optimal model=bad.boxes"),
                HasSubstr("bad.boxes: lab.boxes_reader: line 2"));
  }

  void try_the_rule_and_the_writers() {
    plan(
        "resin model=steps.BOXES layer=0.1 first_layer=0.1 resolution=600,340 contour=lab.envelope "
        "stock=0.5 writer=lab.bitmaps");
    const double around_corners = std::numbers::pi / 4;
    for (const auto& [layer, area] :
         {std::pair("1", 80 + 18 + around_corners), {"50", 16 + 8 + around_corners}}) {
      const std::string picture = folder.read(fmt::format("out/bitmaps/{}.pgm", layer));
      double lit = 0;
      for (const unsigned char pixel : picture.substr(picture.size() - 600UL * 340))
        lit += pixel / 255.0;
      EXPECT_NEAR(lit * 0.2 * 0.2, area, 0.005 * area);
    }

    plan("fdm model=steps.BOXES contour=lab.envelope stock=1 skirt=0 writer=lab.robot");
    Rect laid;
    const auto moves = lines_of("out/robot.txt", "LAY");
    for (const auto& move : moves) laid.include(Vec2{move[0], move[1]});
    EXPECT_NEAR(laid.size().x, 12 - 0.45, 0.05);
    EXPECT_EQ(moves.back()[2], 5);
    EXPECT_THAT(folder.list("out"), Contains("print.gcode"));
  }

  void try_the_section() {
    plan("profile model=steps.BOXES layer=0.2 report_sections=lab.thickness_table");
    EXPECT_THAT(folder.read("out/report.html"), AllOf(HasSubstr("<h2>Layers by thickness</h2>"),
                                                      HasSubstr("<td>0.2 mm</td><td>25</td>")));
  }

  void try_the_device() {
    fs::copy(prefix / "share/slicegraph/plugin/powder/powder.yaml", folder.path());
    const auto found = plan(
        "powder.yaml model=steps.BOXES metric=cusp hatch_distance=0.2 scan_speed=100 "
        "max_time=10min");
    double scanned = 0;
    for (const auto& hatch : lines_of("out/scan.txt", "hatch"))
      scanned += std::hypot(hatch[2] - hatch[0], hatch[3] - hatch[1]);
    for (const auto& border : lines_of("out/scan.txt", "border")) {
      for (std::size_t i = 0, n = border.size(); i < n; i += 2)
        scanned += std::hypot(border[(i + 2) % n] - border[i], border[(i + 3) % n] - border[i + 1]);
    }
    const double spreading = 8 * found["layer_count"].get<double>();
    EXPECT_LE(found["time_s"], 600);
    EXPECT_NEAR(scanned / 100 / (found["time_s"].get<double>() - spreading), 1, 0.01);
    EXPECT_THAT(folder.read("out/report.html"), HasSubstr("<h2>The scan</h2>"));
  }
};

// One test, since building them takes longer than all the rest.
TEST_F(Samples, OfEveryKindBuildOutsideTheTreeAndWorkInTheShippedPipelines) {
  try_the_metric();
  try_the_solver();
  try_the_reader_and_the_process();
  try_the_rule_and_the_writers();
  try_the_section();
  try_the_device();
}

TEST_F(Package, BuildsAndRunsAProgramAndAPluginThatWereWrittenForTheRelease) {
  install();
  build_against_it(source / "tests/manual/code");
  model("block.stl", shapes::box({0, 0, 0}, {5, 5, 2}));
  succeed({"env", "SLICEGRAPH_PLUGIN_PATH=built", prefix / "bin/slicegraph", "run", "profile",
           "model=block.stl", "metric=lab.overhang"});
  EXPECT_THAT(succeed({"built/user", "block.stl"}),
              AllOf(testing::StartsWith("10 10 2\n8 8 2\nread 1 time\n"),
                    HasSubstr("did you mean 'model'")));
  EXPECT_THAT(folder.list("from-cpp"), Contains("layers.cli"));
}

}  // namespace
}  // namespace slicegraph
