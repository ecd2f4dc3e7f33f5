#pragma once
#include "data/plan_figures.hpp"
#include "slicegraph/list.hpp"
#include "solve/policy/file_time.hpp"
#include "support/errors.hpp"

namespace slicegraph {

/// An optional input for what `each` makes of the open list from solve.trials: any plan, with the
/// times of its file.
class FileTimesInput : InputSlot {
 public:
  explicit FileTimesInput(Node* node) : node_(node) {
    info = detail::port_of<Plan>("file_times",
                                 "For each plan of solve.trials, that plan with the times of its "
                                 "file. A time budget then holds for the file.",
                                 false);
    info.type.insert(0, ItemList::type_prefix);
    node->input_slots.push_back(this);
  }

  explicit operator bool() const { return !wires.empty() && wires.front().on; }

  /// Empty if the input is off, and the goal has no estimate of a whole plan.
  [[nodiscard]] Stopwatch stopwatch(const Goal& goal) const {
    if (!*this) return stopwatch_for(goal);
    const auto& answer = static_cast<const ItemList*>(wires.front().value.get())->answer;
    if (!answer) throw BadInput("file_times must come from a node with 'each' of solve.trials");
    return [&answer, &context = *node_->context](const Plan& plan) {
      const auto timed =
          std::static_pointer_cast<const Plan>(answer(std::make_shared<Plan>(plan), context));
      if (timed->levels != plan.levels || times_of(*timed) == nullptr)
        throw BadInput("file_times must give the plan that it gets, with the time of each layer");
      return times_of(*timed)->layers;
    };
  }

 private:
  Node* node_;
};

}  // namespace slicegraph
