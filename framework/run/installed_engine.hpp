#pragma once
#include "framework/cache/disk_cache.hpp"
#include "framework/cache/memory_cache.hpp"
#include "framework/pipeline/catalog.hpp"
#include "slicegraph/command.hpp"

namespace slicegraph {

struct Job;
struct Request;

/// The engine of the installation at `prefix`, for the library's users and for plugins' commands.
class InstalledEngine : public Host {
 public:
  /// Results that took less than `least_seconds` are kept only in memory.
  explicit InstalledEngine(const std::filesystem::path& prefix, double least_seconds = 0)
      : catalog_(prefix), least_seconds_(least_seconds) {}

  Results run(const std::string& pipeline, const Values& values,
              const RunSettings& settings) override;
  Results run(const std::string& pipeline, const Values& values, const RunSettings& settings,
              const std::vector<Probe>& probes, Extent extent) override;
  /// The same, where `add_outputs` may ask for more values than the pipeline's own outputs.
  Results run(const Request& request, const RunSettings& settings,
              const std::function<void(Job&)>& add_outputs);
  [[nodiscard]] Outline outline(const std::string& pipeline, const Values& values) override;
  [[nodiscard]] std::vector<std::string> names_for(const std::string& pipeline,
                                                   const std::string& param) override;
  [[nodiscard]] std::vector<std::filesystem::path> changed_files() override {
    return catalog_.watch.changed();
  }
  [[nodiscard]] std::filesystem::path data_folder() const override { return catalog_.data_folder; }

 private:
  Catalog catalog_;
  MemoryCache memory_;
  DiskCache disk_;
  double least_seconds_;
};

}  // namespace slicegraph
