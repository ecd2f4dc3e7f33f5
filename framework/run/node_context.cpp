#include "framework/run/node_context.hpp"

#include "framework/run/call_node.hpp"

namespace slicegraph {

void NodeContext::say(std::string line) {
  const std::scoped_lock lock(mutex_);
  notes_.summary.push_back(std::move(line));
}

void NodeContext::warn(std::string line) {
  const std::scoped_lock lock(mutex_);
  notes_.warnings.push_back(std::move(line));
}

void NodeContext::record(std::string name, double value) {
  const std::scoped_lock lock(mutex_);
  notes_.figures.emplace_back(std::move(name), value);
}

void NodeContext::note_input(const std::filesystem::path& file) {
  const std::scoped_lock lock(mutex_);
  ReadFiles& files = notes_.conditions.files;
  if (!files.contains(file)) files[file] = run_.hashes.hex_of(file);
}

void NodeContext::run_again(std::string folder, Values values) {
  const std::scoped_lock lock(mutex_);
  notes_.further_runs[std::move(folder)] = std::move(values);
}

std::vector<std::string> NodeContext::earlier_warnings() const {
  const std::scoped_lock lock(mutex_);
  notes_.conditions.job_warnings = run_.job.warnings;
  std::vector<std::string> lines = run_.job.warnings;
  std::ranges::move(run_.ancestors_warnings(), std::back_inserter(lines));
  return lines;
}

void NodeContext::write(const std::string& name, std::string_view content) {
  std::filesystem::path path = run_.folder.write(name, content);
  const std::scoped_lock lock(mutex_);
  files_[name] = std::move(path);
}

std::filesystem::path NodeContext::path_for(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  return files_[name] = run_.folder.path_for(name);
}

std::shared_ptr<const void> NodeContext::call(const std::string& node, const Values& values,
                                              std::string_view output_type,
                                              std::string_view cpp_type,
                                              const std::vector<Argument>& inputs) {
  const NodeType type = run_.registry.find(node);
  {
    const std::scoped_lock lock(mutex_);
    notes_.conditions.builds[family_of(node)] = run_.registry.build_of(family_of(node));
  }
  return call_node(type, values, output_type, cpp_type, inputs, *this);
}

}  // namespace slicegraph
