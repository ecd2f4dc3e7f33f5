// libFuzzer's entry points. SLICEGRAPH_FUZZ names the target.
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>

#include "fuzz/targets.hpp"

namespace {
const slicegraph::FuzzTarget* target = nullptr;
}

/// Without a target it lists them all. Otherwise it puts the seeds into the folder that is named
/// last.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  const char* name = std::getenv("SLICEGRAPH_FUZZ");
  if (name == nullptr) {
    for (const auto& each : slicegraph::fuzz_targets()) std::puts(each.first.c_str());
    std::exit(0);
  }
  target = &slicegraph::fuzz_targets().at(name);
  const std::filesystem::path corpus = (*argv)[*argc - 1];
  for (std::size_t i = 0; i < target->seeds.size() && is_directory(corpus); ++i)
    std::ofstream(corpus / ("seed-" + std::to_string(i)), std::ios::binary) << target->seeds[i];
  return 0;
}

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

/// Changes of single bytes seldom turn one number into another that is far off, so a third of the
/// changes do that.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  constexpr std::array numbers{"0",      "1",       "2",          "-1",          "0.5",  "0.01",
                               "0.0001", "100",     "9999",       "1000000",     "1e30", "1e308",
                               "1e-320", "-100000", "2147483647", "99999999999", "1e-9"};
  std::minstd_rand random(seed);
  std::string text(reinterpret_cast<const char*>(data), size);
  const std::size_t digit = text.find_first_of("0123456789", random() % (size + 1));
  if (random() % 3 != 0 || digit == std::string::npos) return LLVMFuzzerMutate(data, size, most);
  const std::size_t first = text.find_last_not_of("0123456789.", digit) + 1;
  text.replace(first, text.find_first_not_of("0123456789.", digit) - first,
               numbers.at(random() % numbers.size()));
  return text.copy(reinterpret_cast<char*>(data), most);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target->read({reinterpret_cast<const char*>(data), size});
  return 0;
}
