#pragma once

// Running a node more than once: for each item of a list, or for each trial.

#include "framework/pipeline/flat_pipeline.hpp"
#include "framework/run/call_node.hpp"

#include <mutex>

namespace slicegraph {

/// A node with its parameters, and the values that its wires have so far, to make copies of.
class Recipe {
 public:
  explicit Recipe(const FlatNode& node) : make_(node.make) {
    for (const ParamSlot* param : node.instance->param_slots) params_.push_back(param->value);
    for (const InputSlot* input : node.instance->input_slots) inputs_.push_back(input->wires);
  }

  [[nodiscard]] std::unique_ptr<Node> make() const {
    std::unique_ptr<Node> node = make_();
    for (std::size_t i = 0; i < params_.size(); ++i) node->param_slots[i]->value = params_[i];
    for (std::size_t i = 0; i < inputs_.size(); ++i) node->input_slots[i]->wires = inputs_[i];
    node->check();
    return node;
  }

 private:
  NodeMaker make_;
  std::vector<ParamValue> params_;
  std::vector<std::vector<Wire>> inputs_;
};

/// Keeps what such a node says and warns of to itself, and passes all else on.
class InnerContext : public Context {
 public:
  /// `share` is what it reports as its progress.
  InnerContext(Context& outer, double share) : outer_(outer), share_(share) {}

  std::vector<std::string> summary;
  std::vector<std::string> warnings;

  void say(std::string line) override {
    const std::scoped_lock lock(mutex_);
    summary.push_back(std::move(line));
  }
  void warn(std::string line) override {
    const std::scoped_lock lock(mutex_);
    warnings.push_back(std::move(line));
  }
  void note_input(const std::filesystem::path& file) override { outer_.note_input(file); }
  void record(std::string /*name*/, double /*value*/) override {}
  [[nodiscard]] std::vector<std::string> earlier_warnings() const override { return warnings; }
  void progress(double /*share*/) override { outer_.progress(share_); }
  void write(const std::string& name, std::string_view content) override {
    outer_.write(name, content);
  }
  std::filesystem::path path_for(const std::string& name) override { return outer_.path_for(name); }
  std::shared_ptr<const void> call(const std::string& node, const Values& values,
                                   std::string_view output_type, std::string_view cpp_type,
                                   const std::vector<Argument>& inputs) override {
    return outer_.call(node, values, output_type, cpp_type, inputs);
  }
  [[nodiscard]] std::string find_node(std::string_view last_name) override {
    return outer_.find_node(last_name);
  }

 private:
  Context& outer_;
  double share_;
  std::mutex mutex_;
};

}  // namespace slicegraph
