#include <random>

#include "fuzz/targets.hpp"
#include "helpers/assertions.hpp"

namespace slicegraph {
namespace {

std::string damaged(std::string bytes, std::mt19937& random) {
  const std::array<std::string_view, 12> words{"0",  "-1", "1e308", "4294967296", "nan",  "0,5",
                                               "\n", " ",  "\"",    "[",          "\xFF", "1e-320"};
  for (unsigned count = 1 + random() % 3; count > 0 && !bytes.empty(); --count) {
    const std::size_t at = random() % bytes.size();
    const unsigned kind = random() % 4;
    if (kind == 0) bytes.erase(at, 1 + random() % 20);
    if (kind == 1) bytes[at] = static_cast<char>('0' + random() % 10);
    if (kind == 2) bytes.replace(at, 1, words[random() % words.size()]);
    if (kind == 3) bytes.insert(at, bytes.substr(random() % bytes.size(), random() % 40));
  }
  return bytes;
}

TEST(Parsers, ReadOrRefuseDamagedInput) {
  for (const auto& [name, target] : fuzz_targets()) {
    std::mt19937 random(1);
    for (std::size_t round = 0; round < 300; ++round)
      EXPECT_NO_THROW(target.read(damaged(target.seeds[round % target.seeds.size()], random)))
          << name << " " << round;
  }
}

}  // namespace
}  // namespace slicegraph
