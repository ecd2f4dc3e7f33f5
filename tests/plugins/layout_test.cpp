#include <fstream>
#include <map>

#include "helpers/pipeline_test.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

/// `<name>.cpp`, or for a variant such as coarse_to_fine_any the file whose name it starts with.
std::filesystem::path source_of_node(const std::string& family, std::string name) {
  const std::filesystem::path folder =
      source_folder() + (family == "python" ? "/python/plugin" : "/plugins/" + family);
  while (!exists(folder / (name + ".cpp")) && name.find('_') != std::string::npos)
    name.erase(name.rfind('_'));
  return folder / (name + ".cpp");
}

class PluginLayout : public PipelineTest {};

TEST_F(PluginLayout, ANodesNameFindsItsFile) {
  const std::string listing = command("nodes").out;
  int count = 0;
  for (std::string_view line : split(listing, "\n")) {
    const std::string node(take_word(line));
    const auto parts = split(node, ".");
    if (parts.size() != 2 || !is_name(parts[0]) || !is_name(parts[1])) continue;
    const std::string family(parts[0]);
    if (family == "toy" || family == "probe") continue;  // These are the tests' own.
    const auto file = source_of_node(family, std::string(parts[1]));
    ASSERT_TRUE(exists(file)) << node;
    EXPECT_THAT(InputFile(file).bytes(), HasSubstr('"' + node + '"')) << file;
    ++count;
  }
  EXPECT_GT(count, 100);
}

// Two types of one name break the one-definition rule in any program that links both, with no word
// from the compiler: the linker keeps one std::vector for the two.
TEST(SourceLayout, NoTwoHeadersDefineATypeOfOneName) {
  std::map<std::string, std::filesystem::path> homes;
  for (const char* top : {"/support", "/framework", "/nodes"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_folder() + top)) {
      if (entry.path().extension() != ".hpp") continue;
      std::ifstream in(entry.path());
      for (std::string whole; std::getline(in, whole);) {
        std::string_view line = whole;
        if (!(line.starts_with("struct ") || line.starts_with("class ")) || !line.ends_with('{'))
          continue;
        std::ignore = take_word(line);
        const auto [home, is_new] = homes.emplace(take_word(line), entry.path());
        EXPECT_TRUE(is_new || home->second == entry.path())
            << home->first << " is in " << home->second << " and " << entry.path();
      }
    }
  }
  EXPECT_GT(homes.size(), 200);
}

}  // namespace
}  // namespace slicegraph
