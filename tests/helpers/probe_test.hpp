#pragma once
#include <thread>

#include "helpers/pipeline_test.hpp"

namespace slicegraph {

/// Commands that share a cache, and a chain of the probe plugin's nodes as p.yaml.
class ProbeTest : public PipelineTest {
 protected:
  ProbeTest() {
    folder.write("in.txt", "in");
    folder.write("p.yaml", R"(slicegraph: 1
params: {path: {default: in.txt}, a: {default: A}, b: {default: B}, length: {default: 1}, file: {default: words.txt},
         first: {default: a}, unused: {optional: true}}
nodes:
  read:  {use: probe.read, with: {label: read, path: $path}}
  a:     {use: probe.append, in: {words: read}, with: {label: $first, text: $a}}
  b:     {use: probe.append, in: {words: a}, with: {label: b, text: $b, length: $length}}
  write: {use: probe.write, in: {words: b}, with: {label: write, file: $file}}
)");
  }

  [[nodiscard]] Arguments program(const Arguments& environment = {}) const {
    return Arguments{"env", "XDG_CACHE_HOME=" + folder.path("caches").string()} + environment +
           Arguments{built_program()};
  }
  Exit cached(const std::string& text, const Arguments& environment = {}) {
    return Process(folder, program(environment) + words(text)).wait();
  }

  /// The labels of the nodes that have run since it was last asked.
  std::vector<std::string> trace() {
    if (!exists(folder.path("trace.txt"))) return {};
    std::vector<std::string> labels = words(folder.read("trace.txt"));
    remove(folder.path("trace.txt"));
    return labels;
  }

  void wait_for(const std::string& name) const {
    for (int tries = 0; !exists(folder.path(name)); ++tries) {
      if (tries == 6000) throw std::runtime_error("waited in vain for " + name);
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
  }

  /// A column of a CSV file, as Python reads it.
  std::vector<std::string> texts(const std::string& heading,
                                 const std::string& name = "out/results.csv") {
    return read_with("read_table", name).at(heading);
  }
};

}  // namespace slicegraph
