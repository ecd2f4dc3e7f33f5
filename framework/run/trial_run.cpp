#include "framework/run/trial_run.hpp"

#include <algorithm>
#include <atomic>

#include "framework/run/recipe.hpp"
#include "support/errors.hpp"
#include "support/temporary_folder.hpp"

namespace slicegraph {
namespace {

class TrialContext : public InnerContext {
 public:
  explicit TrialContext(Context& outer) : InnerContext(outer, 0) {}

  [[nodiscard]] bool is_trial() const override { return true; }
  void write(const std::string& /*name*/, std::string_view /*content*/) override {}
  std::filesystem::path path_for(const std::string& name) override {
    std::call_once(has_folder_, [&] { folder_.emplace(); });
    return folder_->path() /
           fmt::format("{}-{}", ++files_, std::filesystem::path(name).filename().string());
  }

 private:
  std::once_flag has_folder_;
  std::optional<TemporaryFolder> folder_;
  std::atomic<int> files_ = 0;
};

class Stages {
 public:
  Stages(const Job& job, TrialStages stages) : stages_(std::move(stages)) {
    for (const std::size_t node : stages_.nodes) {
      const FlatNode& stage = job.pipeline.nodes[node];
      recipes_.emplace_back(stage);
      const bool is_known = stage.is_in_users_pipeline || stage.is_users_plugin;
      prefixes_.push_back(is_known ? fmt::format("{}: ", stage.about.name) : "");
    }
  }

  std::shared_ptr<const void> operator()(const std::shared_ptr<const void>& value,
                                         const std::vector<Wire>& wires, Context& outer) const {
    TrialContext context(outer);
    std::map<std::size_t, std::unique_ptr<Node>> nodes;
    auto link = stages_.links.begin();
    auto from_elsewhere = wires.begin() + 1;
    for (std::size_t i = 0; i < recipes_.size(); ++i) {
      std::unique_ptr<Node> node = recipes_[i].make();
      for (; link != stages_.links.end() && link->to.node == stages_.nodes[i]; ++link) {
        const auto source = nodes.find(link->from.node);
        node->input_slots[link->to.port]->wires[link->wire].value =
            link->from.node == stages_.input.node ? value
            : source != nodes.end() ? source->second->output_slots[link->from.port]->value
                                    : (from_elsewhere++)->value;
      }
      try {
        run_to_end(*node, context);
      } catch (const BadInput& fault) {
        throw BadInput("{}{}", prefixes_[i], fault.what());
      }
      nodes[stages_.nodes[i]] = std::move(node);
    }
    return nodes.at(stages_.result.node)->output_slots[stages_.result.port]->value;
  }

 private:
  TrialStages stages_;
  std::vector<Recipe> recipes_;
  std::vector<std::string> prefixes_;  ///< For the messages of each stage.
};

}  // namespace

void prepare_trials(Job& job) {
  // From the last, so that a stage which is timed in its turn is copied with that ability.
  for (auto stages = job.trials.rbegin(); stages != job.trials.rend(); ++stages) {
    FlatNode& node = job.pipeline.nodes[stages->input.node];
    node.instance->input_slots[stages->input.port]->wires.front().value =
        std::make_shared<const TrialRun>(Stages(job, *stages));
    for (const std::size_t index : stages->nodes) {
      const Node& stage = *job.pipeline.nodes[index].instance;
      node.instance->is_reproducible &= stage.is_reproducible;
      node.times_a_program |= program_of(stage) != nullptr;
    }
  }
}

}  // namespace slicegraph
