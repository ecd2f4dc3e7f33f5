#pragma once

#include <atomic>

#include "framework/run/recipe.hpp"
#include "framework/run/steps.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {

/// Runs the nodes of one loop, and of the loops within it, for every item of its list. Items run
/// side by side, and an item's nodes one after the other, each as a fresh copy of the job's own.
///
/// A node that finds an item infeasible leaves it without an answer. Any other failure ends the
/// run.
class LoopRun {
 public:
  /// A list for each link that leaves a loop.
  using Lists = std::map<const Link*, std::shared_ptr<ItemList>>;

  LoopRun(const Job& job, const Step& step);

  /// `context` hears of progress, serves the nodes' calls, and gets what they say and warn of for
  /// a list that is reported.
  /// @throws NodeFailure, naming the item.
  Lists run(Context& context) { return run_loop(loop_, nullptr, context); }

  /// These two are for when it has run. The seconds are for all items together.
  [[nodiscard]] std::size_t item_count() const { return item_count_; }
  [[nodiscard]] double busy_seconds(std::size_t node) const { return members_.at(node).busy; }

 private:
  struct Member {
    explicit Member(const FlatNode& node) : recipe(node) {}

    Recipe recipe;
    std::vector<const Link*> links;  ///< Into it.
    std::atomic<double> busy = 0;
  };

  /// What has been made for one item so far.
  struct Frame {
    const Frame* outer = nullptr;
    int loop = no_loop;
    ItemList::Item item;
    std::map<std::size_t, std::unique_ptr<Node>> done;
    Lists lists;
  };

  /// What a link carries, before any `each` takes it apart.
  [[nodiscard]] std::shared_ptr<const void> whole_value(const Link& link, const Frame* frame) const;
  Lists run_loop(int loop, const Frame* outer, Context& context);
  void run_node(std::size_t index, Frame& frame, InnerContext& context, const std::string& which);

  const Job& job_;
  int loop_;
  std::map<std::size_t, Member> members_;
  std::map<int, std::vector<Step>> steps_;
  std::size_t item_count_ = 0;
};

}  // namespace slicegraph
