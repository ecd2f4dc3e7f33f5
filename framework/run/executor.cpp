#include "framework/run/executor.hpp"

#include <fmt/core.h>
#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <deque>
#include <mutex>
#include <set>

#include "framework/run/call_node.hpp"
#include "framework/run/file_hash.hpp"
#include "framework/run/loop_run.hpp"
#include "framework/run/progress_line.hpp"

namespace slicegraph {
namespace {

/// Ends a node early because another has failed.
struct Cancelled : std::exception {};

class Execution {
 public:
  Execution(Job& job, Registry& registry, OutputFolder& folder, bool show_progress)
      : job_(job),
        registry_(registry),
        folder_(folder),
        progress_(show_progress),
        records_(job.pipeline.nodes.size()) {}

  RunRecord run() {
    using Task = tbb::flow::continue_node<tbb::flow::continue_msg>;
    tbb::flow::graph graph;
    tbb::flow::broadcast_node<tbb::flow::continue_msg> start(graph);
    std::deque<Task> tasks;
    const auto add_task = [&](const std::string& name, const std::function<void()>& work) -> Task& {
      Task& task = tasks.emplace_back(graph, [this, name, work](tbb::flow::continue_msg) {
        guarded(name, work);
        return tbb::flow::continue_msg();
      });
      make_edge(start, task);
      return task;
    };

    RunRecord record{.input_hashes = std::vector<std::string>(job_.input_files.size())};
    for (std::size_t i = 0; i < job_.input_files.size(); ++i) {
      add_task("reading the input",
               [&, i] { record.input_hashes[i] = file_hash(job_.input_files[i]); });
    }
    std::vector<Task*> task_of(job_.pipeline.nodes.size());
    std::map<int, Task*> task_of_loop;
    for (const std::size_t index : job_.order) {
      const FlatNode& node = job_.pipeline.nodes[index];
      const int loop = job_.loop_of[index];
      if (loop != no_loop && task_of_loop.contains(loop)) {
        task_of[index] = task_of_loop[loop];
        continue;
      }
      task_of[index] = task_of_loop[loop] = &add_task(
          fmt::format("{} ({})", node.id, node.about.name),
          [this, index, loop] { loop == no_loop ? run_node(index) : run_loop(loop, index); });
    }
    std::set<std::pair<Task*, Task*>> edges;
    for (const Link& link : job_.links) {
      const std::pair edge(task_of[link.from.node], task_of[link.to.node]);
      if (edge.first != edge.second && edges.insert(edge).second)
        make_edge(*edge.first, *edge.second);
    }

    start.try_put({});
    graph.wait_for_all();
    if (failed_) throw NodeFailure(failure_);
    for (const std::size_t index : job_.order) record.nodes.push_back(std::move(records_[index]));
    record.seconds = now();
    return record;
  }

 private:
  class NodeContext : public Context {
   public:
    NodeContext(Execution& execution, std::size_t index) : run_(execution), index_(index) {}

    void say(std::string line) override { add(record().summary, std::move(line)); }
    void warn(std::string line) override { add(record().warnings, std::move(line)); }
    [[nodiscard]] std::vector<std::string> earlier_warnings() const override {
      std::vector<std::string> lines = run_.job_.warnings;
      for (const std::size_t ancestor : run_.job_.ancestors[index_]) {
        const auto& more = run_.records_[ancestor].warnings;
        lines.insert(lines.end(), more.begin(), more.end());
      }
      return lines;
    }
    void progress(double share) override {
      if (run_.failed_) throw Cancelled();
      run_.progress_.update(record().id, share);
    }
    void write(const std::string& name, std::string_view content) override {
      run_.folder_.write(name, content);
    }
    std::filesystem::path path_for(const std::string& name) override {
      return run_.folder_.path_for(name);
    }
    std::shared_ptr<const void> call(const std::string& node, const Values& values,
                                     std::string_view output_type) override {
      return call_node(run_.registry_.find(node), values, output_type, *this);
    }

   private:
    NodeRecord& record() { return run_.records_[index_]; }
    void add(std::vector<std::string>& lines, std::string line) {
      const std::scoped_lock lock(mutex_);
      lines.push_back(std::move(line));
    }

    Execution& run_;
    std::size_t index_;
    std::mutex mutex_;
  };

  [[nodiscard]] double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// No exception reaches TBB: it would cancel other nodes' loops halfway, without telling them.
  void guarded(const std::string& name, const std::function<void()>& work) {
    if (failed_) return;
    const auto fail_with = [&](std::string message) {
      if (!failed_.exchange(true)) failure_ = std::move(message);
    };
    const auto fail = [&](std::string_view cause) {
      fail_with(fmt::format("{}: {}", name, cause));
    };
    try {
      // A thread that waits for its node's loop must not start another node meanwhile.
      tbb::this_task_arena::isolate(work);
    } catch (const NodeFailure& named) {
      fail_with(named.what());
    } catch (const std::bad_alloc&) {
      fail("out of memory");
    } catch (const std::exception& error) {
      fail(error.what());
    } catch (...) {
      fail("an unknown exception");
    }
  }

  void run_node(std::size_t index) {
    auto& nodes = job_.pipeline.nodes;
    NodeRecord& record = records_[index];
    record = {nodes[index].id, std::string(nodes[index].about.name), now()};
    progress_.update(record.id, 0);

    // The node holds its share of its inputs, so they are freed with it if it is their last reader.
    std::unique_ptr<Node> node = std::move(nodes[index].instance);
    NodeContext context(*this, index);
    run_to_end(*node, context);
    for (const Link& link : job_.links) {
      if (link.from.node == index) deliver(link, node->output_slots[link.from.port]->value);
    }
    node.reset();
    record.end_s = now();
    progress_.remove(record.id);
  }

  /// `first` is the first of the loop's nodes.
  void run_loop(int loop, std::size_t first) {
    auto& nodes = job_.pipeline.nodes;
    const double start = now();
    records_[first].id = nodes[first].id;
    NodeContext context(*this, first);
    LoopRun items(job_, loop, context);
    items.run();
    for (const Link& link : job_.links) {
      if (link.gathers == loop) deliver(link, items.gathered(link));
    }
    for (std::size_t member = 0; member < items.members().size(); ++member) {
      const FlatNode& node = nodes[items.members()[member]];
      records_[items.members()[member]] = {.id = node.id,
                                           .use = std::string(node.about.name),
                                           .start_s = start,
                                           .end_s = now(),
                                           .items = items.item_count(),
                                           .busy_s = items.busy_seconds(member)};
    }
    for (const std::size_t member : items.members()) nodes[member].instance.reset();
    progress_.remove(records_[first].id);
  }

  void deliver(const Link& link, std::shared_ptr<const void> value) {
    job_.pipeline.nodes[link.to.node].instance->input_slots[link.to.port]->wires[link.wire].value =
        std::move(value);
  }

  Job& job_;
  Registry& registry_;
  OutputFolder& folder_;
  ProgressLine progress_;
  std::vector<NodeRecord> records_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> failed_ = false;
  std::string failure_;
};

}  // namespace

RunRecord execute(Job& job, Registry& registry, OutputFolder& folder, const RunOptions& options) {
  const int threads = options.threads > 0 ? options.threads : tbb::info::default_concurrency();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  RunRecord record = tbb::task_arena(threads).execute(
      [&] { return Execution(job, registry, folder, options.show_progress).run(); });
  record.threads = threads;
  return record;
}

}  // namespace slicegraph
