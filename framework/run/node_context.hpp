#pragma once
#include <mutex>

#include "framework/cache/product.hpp"
#include "framework/graph/job.hpp"
#include "framework/run/output_folder.hpp"

namespace slicegraph {

/// Serves a running node, and notes what it says, writes and calls on.
class NodeContext : public Context {
 public:
  struct Surroundings {
    const Job& job;
    Registry& registry;
    OutputFolder& folder;
    std::function<std::vector<std::string>()> ancestors_warnings;
    std::function<void(double)> progress;
    FileHashes& hashes;
  };

  explicit NodeContext(Surroundings run) : run_(std::move(run)) {}

  void say(std::string line) override;
  void warn(std::string line) override;
  void record(std::string name, double value) override;
  void note_input(const std::filesystem::path& file) override;
  void run_again(std::string folder, Values values) override;
  [[nodiscard]] std::vector<std::string> earlier_warnings() const override;
  void progress(double share) override { run_.progress(share); }
  void write(const std::string& name, std::string_view content) override;
  std::filesystem::path path_for(const std::string& name) override;
  std::shared_ptr<const void> call(const std::string& node, const Values& values,
                                   std::string_view output_type, std::string_view cpp_type,
                                   const std::vector<Argument>& inputs) override;
  [[nodiscard]] std::string find_node(std::string_view last_name) override {
    return run_.registry.name_ending_in(last_name);
  }

  /// These are for when the node has ended.
  [[nodiscard]] const Notes& notes() const { return notes_; }
  [[nodiscard]] const std::map<std::string, std::filesystem::path>& files() const { return files_; }

 private:
  Surroundings run_;
  mutable std::mutex mutex_;
  mutable Notes notes_;
  std::map<std::string, std::filesystem::path> files_;
};

}  // namespace slicegraph
