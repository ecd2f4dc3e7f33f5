#include "framework/run/executor.hpp"

#include <fmt/core.h>
#include <tbb/flow_graph.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <deque>

#include "framework/pipeline/param_values.hpp"
#include "framework/run/call_node.hpp"
#include "framework/run/loop_run.hpp"
#include "framework/run/node_context.hpp"
#include "framework/run/trial_run.hpp"
#include "support/infeasible.hpp"

namespace slicegraph {
namespace {

/// Ends a node early because another has failed.
struct Cancelled : std::exception {};

class Execution {
 public:
  Execution(Job& job, Catalog& catalog, OutputFolder& folder, const RunOptions& options)
      : job_(job),
        nodes_(job.pipeline.nodes),
        catalog_(catalog),
        folder_(folder),
        options_(options),
        reuse_(job, catalog, options.caches),
        steps_(steps_of(job)),
        states_(steps_.size()),
        records_(nodes_.size()) {
    for (const auto& [name, link] : job.outputs) {
      const std::string& type =
          nodes_[link.from.node].instance->output_slots[link.from.port]->info.type;
      if (options.keep_outputs)
        outputs_[name].type =
            link.gathers == no_loop ? type : std::string(ItemList::type_prefix) + type;
    }
  }

  RunRecord run() {
    // From the end backwards, since a result that is at hand spares its sources their values.
    for (std::size_t step = steps_.size(); step-- > 0;) states_[step].must_run = !restore(step);
    run_graph();
    if (failed_) throw NodeFailure(failure_, is_infeasible_, read_);

    std::erase_if(outputs_, [](const auto& output) { return !output.second.value; });
    for (const std::size_t node : job_.order) note_settled(node);
    RunRecord record{.read = read_, .timed_files = timed_files_, .outputs = std::move(outputs_)};
    for (const std::size_t node : job_.order) record.nodes.push_back(std::move(records_[node]));
    for (const std::size_t node : job_.twins) {
      record.nodes.push_back(
          {.id = nodes_[node].id, .use = std::string(nodes_[node].about.name), .cached = true});
    }
    for (const auto& [path, file] : reuse_.keys().files) record.inputs[path] = file.hash;
    for (const auto& path : job_.pipeline.files)
      record.inputs[path] = catalog_.hashes.of(path).hash;
    for (const std::size_t node : job_.order) {
      if (!nodes_[node].is_users_plugin) continue;
      const auto& library = catalog_.registry.library_of(nodes_[node].about.name);
      record.inputs[library] = catalog_.hashes.of(library).hash;
    }
    record.seconds = now();
    return record;
  }

 private:
  struct State {
    bool must_run = true;
    double unsaved_seconds = 0;  ///< What a later process would need to get its values.
  };

  void run_graph() {
    tbb::flow::graph graph;
    tbb::flow::broadcast_node<tbb::flow::continue_msg> start(graph);
    std::deque<tbb::flow::continue_node<tbb::flow::continue_msg>> tasks;
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      tasks.emplace_back(graph, [this, step](tbb::flow::continue_msg) {
        if (states_[step].must_run && !failed_) run_guarded(step);
        return tbb::flow::continue_msg();
      });
      make_edge(start, tasks.back());
      for (const std::size_t source : steps_[step].sources) make_edge(tasks[source], tasks.back());
    }
    start.try_put({});
    graph.wait_for_all();
  }

  /// No exception reaches TBB: it would cancel other nodes' loops halfway, without telling them.
  void run_guarded(std::size_t step) {
    bool is_infeasible = false;
    const auto fail_with = [&](std::string message) {
      // What was odd further up, such as a part's size, is often the cause.
      for (const std::string& warning : warnings_before(steps_[step].nodes.front()))
        message.append("\nwarning: ").append(warning);
      if (failed_.exchange(true)) return;
      failure_ = std::move(message);
      is_infeasible_ = is_infeasible;
    };
    const auto fail = [&](std::string_view cause) {
      fail_with(failure_of(nodes_[steps_[step].nodes.front()], cause));
    };
    try {
      // A thread that waits for its node's loop must not start another node meanwhile.
      tbb::this_task_arena::isolate([&] {
        const auto claim = reuse_.claim(steps_[step]);
        if (!claim || !restore(step)) compute(step);
      });
    } catch (const NodeFailure& named) {
      fail_with(named.what());
    } catch (const std::bad_alloc&) {
      fail("out of memory");
    } catch (const std::exception& error) {
      is_infeasible = dynamic_cast<const Infeasible*>(&error) != nullptr;
      fail(error.what());
    } catch (...) {
      fail("an unknown exception");
    }
  }

  /// The outputs of a step whose values someone waits for.
  [[nodiscard]] std::vector<PortRef> needed_ports(const Step& step) const {
    std::vector<PortRef> ports;
    for (const auto& [link, reader] : step.outflow) {
      if (states_[reader].must_run) ports.push_back(link->from);
    }
    for (const std::string& name : step.outputs) {
      if (options_.keep_outputs) ports.push_back(job_.outputs.at(name).from);
    }
    return ports;
  }

  bool restore(std::size_t index) {
    const double start = now();
    const auto product = reuse_.recall(steps_[index], needed_ports(steps_[index]));
    if (!product) return false;
    for (const auto& [name, content] : product->files) folder_.write(name, *content);
    note_read(product->notes.conditions.files);
    finish(steps_[index], *product, start, true);
    return true;
  }

  void compute(std::size_t index) {
    const Step& step = steps_[index];
    const std::size_t first = step.nodes.front();
    const double start = now();
    const auto report = [&](double share) {
      if (failed_) throw Cancelled();
      if (options_.progress) options_.progress(nodes_[first].id, share);
    };
    NodeContext context({job_, catalog_.registry, folder_, [&] { return warnings_before(first); },
                         report, catalog_.hashes});
    report(0);
    Product product;
    try {
      product = step.loop == no_loop ? run_node(first, context) : run_loop(step, context);
    } catch (...) {
      note_read(context.notes().conditions.files);  // One of them may be why it failed.
      throw;
    }
    note_read(product.notes.conditions.files);
    product.notes.seconds = now() - start;

    double seconds = product.notes.seconds;
    for (const std::size_t source : step.sources) {
      product.notes.conditions.include(records_[steps_[source].nodes.front()].notes.conditions);
      seconds += states_[source].unsaved_seconds;
    }
    for (const std::size_t node : step.nodes) {
      const bool runs_a_program =
          program_of(*nodes_[node].instance) != nullptr || nodes_[node].times_a_program;
      const bool is_reproducible = nodes_[node].instance->is_reproducible;
      product.notes.conditions.include({.ran_a_program = runs_a_program,
                                        .is_reproducible = is_reproducible,
                                        .holds_times = !is_reproducible && !runs_a_program});
    }
    if (product.notes.conditions.holds_times) {
      const std::scoped_lock lock(mutex_);
      for (const auto& file : context.files()) timed_files_.insert(file.first);
    }
    if (!reuse_.keep(step, product, context.files(), seconds))
      states_[index].unsaved_seconds = std::min(seconds, now());
    finish(step, product, start, false);
    report(1);
  }

  void note_read(const ReadFiles& files) {
    const std::scoped_lock lock(mutex_);
    read_.insert(files.begin(), files.end());
  }

  Product run_node(std::size_t index, NodeContext& context) {
    Node& node = *nodes_[index].instance;
    run_to_end(node, context);
    Product product{context.notes()};
    for (std::size_t slot = 0; slot < node.param_slots.size(); ++slot) {
      const ParamValue& value = node.param_slots[slot]->value;
      if (!value.settled_by.empty())
        product.notes.settled.push_back({slot, as_typed(value), value.settled_by});
    }
    for (std::size_t port = 0; port < node.output_slots.size(); ++port)
      product.values[reuse_.name_of({index, port})] = node.output_slots[port]->value;
    return product;
  }

  Product run_loop(const Step& step, NodeContext& context) {
    LoopRun items(job_, step);
    const LoopRun::Lists lists = items.run(context);
    Product product{context.notes()};
    product.notes.items = items.item_count();
    for (const auto& [link, list] : lists) product.values[reuse_.name_of(link->from)] = list;
    for (const std::size_t node : step.nodes) records_[node].busy_s = items.busy_seconds(node);
    return product;
  }

  /// Hands on a step's values, and lets go of its nodes. Those hold their share of their inputs,
  /// which are freed with their last reader.
  void finish(const Step& step, const Product& product, double start, bool cached) {
    const auto value_of = [&](const Link& link) {
      return product.values.at(reuse_.name_of(link.from));
    };
    for (const auto& [link, reader] : step.outflow) {
      if (states_[reader].must_run)
        nodes_[link->to.node].instance->input_slots[link->to.port]->wires[link->wire].value =
            value_of(*link);
    }
    for (const std::string& name : step.outputs) {
      if (options_.keep_outputs) outputs_.at(name).value = value_of(job_.outputs.at(name));
    }
    for (const std::size_t node : step.nodes) {
      records_[node] = {
          nodes_[node].id,
          std::string(nodes_[node].about.name),
          start,
          now(),
          records_[node].busy_s,
          cached,
          node == step.nodes.front() ? product.notes : Notes{.items = product.notes.items},
          nodes_[node].label};
      if (nodes_[node].quiet && step.loop == no_loop) records_[node].notes.summary.clear();
      nodes_[node].instance.reset();
    }
  }

  /// Gives the job's parameters the values that a node has settled for them.
  void note_settled(std::size_t node) {
    const std::vector<SettledValue>& settled = records_[node].notes.settled;
    if (settled.empty()) return;
    const auto blank = nodes_[node].make();
    for (const auto& [slot, text, source] : settled) {
      const std::vector<std::string>& names = nodes_[node].settings[slot].sources;
      if (names.size() != 1) continue;
      std::vector<Fault> none;
      Job::Parsed& param = job_.parameters[names.front()];
      param.info = blank->param_slots[slot]->info;
      param.value = parse_param(Yaml::scalar(text, {}), param.info, names.front(), none);
      param.value.settled_by = source;
    }
  }

  [[nodiscard]] std::vector<std::string> warnings_before(std::size_t node) const {
    std::vector<std::string> lines;
    for (const std::size_t ancestor : job_.ancestors[node]) {
      const NodeRecord& record = records_[ancestor];
      for (const std::string& line : record.notes.warnings)
        lines.push_back(record.label == nodes_[node].label ? line : record.labelled(line));
    }
    return lines;
  }

  [[nodiscard]] double now() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Job& job_;
  std::vector<FlatNode>& nodes_;
  Catalog& catalog_;
  OutputFolder& folder_;
  const RunOptions& options_;
  Reuse reuse_;
  std::vector<Step> steps_;
  std::vector<State> states_;
  std::vector<NodeRecord> records_;
  std::map<std::string, Results::Value> outputs_;
  std::mutex mutex_;  ///< For the next two.
  ReadFiles read_;
  std::set<std::string> timed_files_;
  std::atomic<bool> failed_ = false;
  std::string failure_;
  bool is_infeasible_ = false;
};

}  // namespace

RunRecord execute(Job& job, Catalog& catalog, OutputFolder& folder, const RunOptions& options) {
  prepare_trials(job);
  const int threads = options.threads > 0 ? options.threads : tbb::info::default_concurrency();
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  RunRecord record = tbb::task_arena(threads).execute(
      [&] { return Execution(job, catalog, folder, options).run(); });
  record.threads = threads;
  return record;
}

}  // namespace slicegraph
