#include "helpers/pipeline_test.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

const std::filesystem::path source_root = source_folder();
const std::filesystem::path build_root =
    std::filesystem::path(built_program()).parent_path().parent_path();

class Docs : public PipelineTest {
 protected:
  /// Saves a page's blocks whose first line names a file, and runs its shell blocks. Returns how
  /// many of those there are.
  int follow(const std::filesystem::path& page) {
    const std::string text = InputFile(page).bytes();
    const auto pieces = split(text, "```");
    int commands = 0;
    for (std::size_t i = 1; i < pieces.size(); i += 2) {
      const std::string body(pieces[i].substr(pieces[i].find('\n') + 1));
      const auto first_line = words(body.substr(0, body.find('\n')));
      if (first_line.size() == 2 && (first_line[0] == "#" || first_line[0] == "//"))
        folder.write(first_line[1], body);
      EXPECT_FALSE(pieces[i].starts_with("yaml") && first_line[0] != "#")
          << page << " has YAML that nothing runs";
      if (!pieces[i].starts_with("sh\n")) continue;
      const Exit outcome = Process(folder, {"env", std::string("CXXFLAGS=") + SLICEGRAPH_CXX_FLAGS,
                                            "bash", "-ec", "PATH=$0:$PATH\n" + body, programs})
                               .wait();
      EXPECT_EQ(outcome.status, 0) << page << "\n" << body << "\n" << outcome.err;
      ++commands;
    }
    return commands;
  }

  std::filesystem::path programs = build_root / "bin";
};

TEST_F(Docs, EveryCommandThatTheyShowWorks) {
  ASSERT_EQ(
      Process(folder, {"cmake", "--install", build_root, "--prefix", "installed"}).wait().status,
      0);
  programs = folder.path("installed/bin");
  ASSERT_EQ(Process(folder, {programs / "slicegraph-samples", "."}).wait().status, 0);
  int commands = follow(source_root / "README.md");
  for (const auto& page : std::filesystem::recursive_directory_iterator(source_root / "docs")) {
    if (page.path().extension() == ".md") commands += follow(page);
  }
  EXPECT_GE(commands, 10);
}

TEST_F(Docs, EveryLinkAndPictureIsThere) {
  std::vector pages{source_root / "README.md", source_root / "CONTRIBUTING.md",
                    source_root / "CHANGELOG.md"};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(source_root / "docs")) {
    if (entry.path().extension() == ".md") pages.push_back(entry);
  }
  for (const auto& page : pages) {
    const std::string text = InputFile(page).bytes();
    const auto pieces = split(text, "](");
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      const auto link = split(pieces[i].substr(0, pieces[i].find(')')), "#");
      if (link[0].find(' ') != std::string_view::npos) continue;  // A lambda, in C++.
      if (link[0].starts_with("https:")) continue;
      const auto target = link[0].empty() ? page : page.parent_path() / link[0];
      ASSERT_TRUE(exists(target)) << page << ": " << target;
      if (link.size() == 1) continue;
      std::string headings = lower(InputFile(target).bytes());
      std::erase(headings, '.');
      std::ranges::replace(headings, ' ', '-');
      EXPECT_NE(headings.find(std::string("#-").append(link[1]).append("\n")), std::string::npos)
          << page << ": " << link[1];
    }
  }
}

TEST_F(Docs, TheFormulaOfTheMetricsPageGivesThePlanOfTheBuiltInCusp) {
  model("pawn.stl", shapes::pawn());
  follow(source_root / "docs/metrics.md");
  EXPECT_EQ(heights("fewest.yaml model=pawn.stl"),
            heights("profile model=pawn.stl min_layer=0.05 max_layer=0.15 z_step=2um first_layer=0 "
                    "pin_flats=false tolerance=65um"));
}

TEST_F(Docs, TheReferenceIsCurrent) {
  ASSERT_EQ(Process(folder, {source_root / "tools/reference", built_program(), "."}).wait().status,
            0);
  for (const char* name : {"reference.md", "reference"}) {
    EXPECT_EQ(Process(folder, {"diff", "-rq", name, source_root / "docs" / name}).wait().out, "")
        << "run tools/reference";
  }
  EXPECT_THAT(folder.list("reference"), Contains("nodes.md"));
}

TEST_F(Docs, TheExamplesOfHelpAndOfTheOtherNodesAreValid) {
  EXPECT_EQ(run_slicegraph(folder, {"check", source_root / "samples/other_nodes.yaml"}).status, 0);
  for (const char* name : {"part.step", "print.gcode", "scan.ply"}) folder.write(name, "");
  model("part.stl", shapes::brick());
  run("handoff part.stl");
  std::filesystem::copy(folder.path("out/plan.3mf"), folder.path("part.3mf"));
  for (const auto& file : std::filesystem::directory_iterator(source_root / "pipelines")) {
    if (file.path().extension() != ".yaml") continue;
    const std::string help = command("run " + file.path().stem().string() + " --help").out;
    const auto pieces = split(help, "For example:\n  slicegraph");
    ASSERT_EQ(pieces.size(), 2) << file << " has no example in pipelines/guide/pipelines.yaml";
    const Exit outcome = command("check " + std::string(split(pieces[1], "\n")[0]));
    EXPECT_EQ(outcome.err, "") << file;
    EXPECT_THAT(outcome.out, Not(HasSubstr("also needs"))) << file;
  }
}

}  // namespace
}  // namespace slicegraph
