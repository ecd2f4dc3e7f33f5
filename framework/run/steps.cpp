#include "framework/run/steps.hpp"

namespace slicegraph {

std::vector<Step> steps_within(const Job& job, int loop) {
  std::vector<Step> steps;
  std::vector<bool> placed(job.pipeline.nodes.size());
  const std::function<void(std::size_t)> place = [&](std::size_t node) {
    if (placed[node] || !job.is_within(job.loop_of[node], loop)) return;
    Step step{{node}};
    for (int inner = job.loop_of[node]; inner != loop; inner = job.pipeline.outer_loops[inner])
      step.loop = inner;
    if (step.loop != no_loop) {
      step.nodes = job.order;
      std::erase_if(step.nodes, [&](std::size_t other) {
        return !job.is_within(job.loop_of[other], step.loop);
      });
    }
    for (const std::size_t member : step.nodes) placed[member] = true;
    for (const std::size_t member : step.nodes) std::ranges::for_each(job.ancestors[member], place);
    steps.push_back(std::move(step));
  };
  std::ranges::for_each(job.order, place);
  return steps;
}

std::vector<Step> steps_of(const Job& job) {
  std::vector<Step> steps = steps_within(job, no_loop);
  std::vector<std::size_t> step_of(job.pipeline.nodes.size());
  for (std::size_t index = 0; index < steps.size(); ++index) {
    for (const std::size_t node : steps[index].nodes) step_of[node] = index;
  }
  for (const Link& link : job.links) {
    const std::size_t from = step_of[link.from.node];
    const std::size_t to = step_of[link.to.node];
    if (from == to) continue;
    steps[to].sources.insert(from);
    steps[from].outflow.emplace_back(&link, to);
  }
  for (const auto& [name, link] : job.outputs)
    steps[step_of[link.from.node]].outputs.push_back(name);
  return steps;
}

}  // namespace slicegraph
