#include "helpers/pipeline_test.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

const std::filesystem::path source = SLICEGRAPH_SOURCE_DIR;
const std::filesystem::path programs = std::filesystem::path(SLICEGRAPH_PROGRAM).parent_path();

class Docs : public PipelineTest {
 protected:
  /// Saves a page's named YAML blocks, and runs its shell blocks. Returns how many of those there
  /// are.
  int follow(const std::filesystem::path& page) {
    const std::string text = InputFile(page).bytes();
    const auto pieces = split(text, "```");
    int commands = 0;
    for (std::size_t i = 1; i < pieces.size(); i += 2) {
      const std::string body(pieces[i].substr(pieces[i].find('\n') + 1));
      if (pieces[i].starts_with("yaml\n# "))
        folder.write(body.substr(2, body.find('\n') - 2), body);
      if (!pieces[i].starts_with("sh\n")) continue;
      const Outcome outcome =
          Process(folder, {"bash", "-ec", "PATH=$0:$PATH\n" + body, programs}).wait();
      EXPECT_EQ(outcome.status, 0) << page << "\n" << body << "\n" << outcome.err;
      ++commands;
    }
    return commands;
  }
};

TEST_F(Docs, EveryCommandThatTheyShowWorks) {
  ASSERT_EQ(Process(folder, {programs / "slicegraph-samples", "."}).wait().status, 0);
  int commands = follow(source / "README.md");
  for (const auto& page : std::filesystem::directory_iterator(source / "docs")) {
    if (page.path().extension() == ".md") commands += follow(page);
  }
  EXPECT_GE(commands, 10);
}

TEST_F(Docs, TheFormulaOfTheLanguagePageGivesThePlanOfTheBuiltInCusp) {
  model("pawn.stl", shapes::pawn());
  follow(source / "docs/language.md");
  EXPECT_EQ(heights("fewest.yaml model=pawn.stl"),
            heights("profile model=pawn.stl min_layer=0.05 max_layer=0.15 z_step=2um first_layer=0 "
                    "pin_flats=false tolerance=65um"));
}

TEST_F(Docs, TheReferenceIsCurrent) {
  ASSERT_EQ(
      Process(folder, {source / "tools/reference", SLICEGRAPH_PROGRAM, "fresh.md"}).wait().status,
      0);
  EXPECT_TRUE(folder.read("fresh.md") == InputFile(source / "docs/reference.md").bytes())
      << "run tools/reference";
}

}  // namespace
}  // namespace slicegraph
