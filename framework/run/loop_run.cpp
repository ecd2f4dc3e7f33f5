#include "framework/run/loop_run.hpp"

#include <tbb/task_arena.h>
#include <algorithm>
#include <chrono>

#include "framework/run/call_node.hpp"
#include "framework/run/executor.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// A copy of the loop's list for each link that leaves it.
LoopRun::Lists lists_leaving(const Job& job, int loop, const ItemList& list) {
  LoopRun::Lists results;
  for (const Link& link : job.links) {
    if (link.gathers == loop) results[&link] = std::make_shared<ItemList>(list);
  }
  for (const auto& output : job.outputs) {
    if (output.second.gathers == loop) results[&output.second] = std::make_shared<ItemList>(list);
  }
  return results;
}

void pass_on(const std::vector<Notes>& notes, const ItemList& list, Context& context) {
  for (std::size_t i = 0; i < notes.size(); ++i) {
    const std::string& name = list.items[i].name;
    for (const std::string& line : notes[i].summary) context.say(line);
    for (const std::string& line : notes[i].warnings)
      context.warn(name.empty() ? line : fmt::format("{}: {}", name, line));
  }
}

}  // namespace

LoopRun::LoopRun(const Job& job, const Step& step) : job_(job), loop_(step.loop) {
  for (const std::size_t node : step.nodes) {
    members_.try_emplace(node, job.pipeline.nodes[node]);
    for (int loop = job.loop_of[node]; loop != no_loop; loop = job.pipeline.outer_loops[loop]) {
      if (!steps_.contains(loop)) steps_[loop] = steps_within(job, loop);
    }
  }
  for (const Link& link : job.links) {
    if (members_.contains(link.to.node)) members_.at(link.to.node).links.push_back(&link);
  }
}

std::shared_ptr<const void> LoopRun::whole_value(const Link& link, const Frame* frame) const {
  for (; frame != nullptr; frame = frame->outer) {
    if (const auto list = frame->lists.find(&link); list != frame->lists.end()) return list->second;
    if (const auto source = frame->done.find(link.from.node); source != frame->done.end())
      return source->second->output_slots[link.from.port]->value;
  }
  return job_.pipeline.nodes[link.to.node]
      .instance->input_slots[link.to.port]
      ->wires[link.wire]
      .value;
}

LoopRun::Lists LoopRun::run_loop(int loop, const Frame* outer, Context& context) {
  static const ItemList none;
  const auto whole = whole_value(*std::ranges::find(job_.links, loop, &Link::scatters), outer);
  const ItemList& list = whole ? *static_cast<const ItemList*>(whole.get()) : none;
  const std::size_t count = list.items.size();
  if (outer == nullptr) item_count_ = count;

  Lists results = lists_leaving(job_, loop, list);
  std::vector<Notes> notes(list.is_reported ? count : 0);
  std::atomic<std::size_t> finished = 0;
  const auto run_item = [&](std::size_t i) {
    InnerContext own(context, static_cast<double>(finished) / static_cast<double>(count));
    own.progress(0);
    Frame frame{outer, loop, list.items[i]};
    frame.item.seconds = 0;
    const std::string which = !frame.item.name.empty() ? frame.item.name
                              : list.is_reported       ? ""
                                                       : fmt::format("item {} of {}", i + 1, count);
    for (const Step& step : steps_.at(loop)) {
      if (!frame.item.value) break;
      if (step.loop == no_loop) {
        run_node(step.nodes.front(), frame, own, which);
      } else {
        frame.lists.merge(run_loop(step.loop, &frame, own));
      }
    }
    for (auto& [link, result] : results) {
      result->items[i] = frame.item;
      if (frame.item.value) result->items[i].value = whole_value(*link, &frame);
    }
    if (list.is_reported) notes[i] = {std::move(own.summary), std::move(own.warnings)};
    ++finished;
  };
  // A thread that waits for one of an item's own loops must not start another item meanwhile.
  parallel_in_order(count,
                    [&](std::size_t i) { tbb::this_task_arena::isolate([&] { run_item(i); }); });

  pass_on(notes, list, context);
  return results;
}

void LoopRun::run_node(std::size_t index, Frame& frame, InnerContext& context,
                       const std::string& which) {
  const FlatNode& original = job_.pipeline.nodes[index];
  Member& member = members_.at(index);
  const std::size_t said = context.summary.size();
  const auto start = std::chrono::steady_clock::now();
  try {
    std::unique_ptr<Node> node = member.recipe.make();
    for (const Link* link : member.links) {
      const Frame* holder = link->scatters == no_loop ? nullptr : &frame;
      while (holder != nullptr && holder->loop != link->scatters) holder = holder->outer;
      node->input_slots[link->to.port]->wires[link->wire].value =
          holder != nullptr ? holder->item.value : whole_value(*link, &frame);
    }
    run_to_end(*node, context);
    frame.done[index] = std::move(node);
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    if (dynamic_cast<const Infeasible*>(&error) == nullptr) {
      context.progress(0);  // If the run has been cancelled, this throws again.
      if (!original.may_fail) throw NodeFailure(failure_of(original, error.what(), which));
    }
    frame.item.value = nullptr;
    frame.item.failed_node = original.about.name;
    frame.item.failure = error.what();
  }
  if (original.quiet) context.summary.resize(said);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  member.busy += taken.count();
  frame.item.seconds += taken.count();
}

}  // namespace slicegraph
