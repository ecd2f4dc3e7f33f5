// Someone else's program, which knows slicegraph only as it is installed. Later releases must build
// it as it stands.
#include <atomic>
#include <iostream>
#include <slicegraph/data/layers.hpp>
#include <slicegraph/list.hpp>
#include <slicegraph/metric.hpp>
#include <slicegraph/run.hpp>

int main(int /*argc*/, char** argv) {
  using namespace slicegraph;
  try {
    const auto engine = make_engine();
    std::atomic<int> reads = 0;
    RunSettings settings{.output = "from-cpp"};
    settings.progress = [&](const std::string& node, double share) {
      reads += node.ends_with("/read") && share == 0 ? 1 : 0;
    };
    for (const char* layer : {"0.2", "0.25"}) {
      const Results results = engine->run(
          "contours",
          {{"model", argv[1]}, {"layer", layer}, {"first_layer", "0"}, {"contour", "middle"}},
          settings);
      const auto layers = results.output<Layers>("layers");
      std::cout << results.figures.at("layer_count") << ' ' << layers->regions.size() << ' '
                << results.output<Plan>("plan")->heights().back() << '\n';
    }
    std::cout << "read " << reads << " time\n";
    engine->run("optimal", {{"modle", argv[1]}}, settings);
  } catch (const std::exception& error) {
    std::cout << error.what() << '\n';
  }
}
