// libFuzzer's entry points. SLICEGRAPH_FUZZ names the target.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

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

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target->read({reinterpret_cast<const char*>(data), size});
  return 0;
}
