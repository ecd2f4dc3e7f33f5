#include "framework/graph/topology.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/depth_first_search.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/range/iterator_range.hpp>
#include <span>

#include "framework/graph/loops.hpp"
#include "framework/graph/trials.hpp"
#include "slicegraph/list.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// An edge runs from a node to one that it reads from, and is labelled with the input's name.
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    std::string>;

template <class Visitor>
void search(const Graph& graph, Visitor visitor) {
  std::vector<boost::default_color_type> colors(num_vertices(graph));
  boost::depth_first_search(graph, visitor, colors.data());
}

/// Every wire that could be on. That of `timed_by` leads the other way, and carries no value.
Graph possible_wires(const FlatPipeline& flat) {
  Graph graph(flat.nodes.size());
  for (std::size_t reader = 0; reader < flat.nodes.size(); ++reader) {
    const FlatNode& node = flat.nodes[reader];
    for (std::size_t slot = 0; slot < node.inputs.size(); ++slot) {
      if (node.instance->input_slots[slot]->is_trial) continue;
      for (const FlatWire& wire : node.inputs[slot]) {
        for (const Source& source : wire.alternatives) {
          if (source.kind != Source::Kind::port) continue;
          add_edge(reader, source.from.node, node.instance->input_slots[slot]->info.name, graph);
        }
      }
    }
  }
  return graph;
}

/// Each node after those that it reads from.
std::vector<std::size_t> sorted(const Graph& graph) {
  std::vector<std::size_t> order;
  search(graph, boost::topo_sort_visitor(std::back_inserter(order)));
  return order;
}

class CycleReporter : public boost::default_dfs_visitor {
 public:
  explicit CycleReporter(FlatPipeline& flat) : flat_(&flat) {}

  void discover_vertex(std::size_t node, const Graph& /*graph*/) { path_.push_back(node); }
  void finish_vertex(std::size_t /*node*/, const Graph& /*graph*/) { path_.pop_back(); }
  void back_edge(Graph::edge_descriptor edge, const Graph& graph) {
    const std::size_t start = target(edge, graph);
    std::vector<std::string> ids{flat_->nodes[start].id};
    for (auto node = path_.rbegin(); ids.size() == 1 || ids.back() != ids.front(); ++node) {
      ids.push_back(flat_->nodes[*node].id);
    }
    flat_->faults.push_back({flat_->nodes[start].place, "cycle: " + join(ids, " -> ")});
  }

 private:
  FlatPipeline* flat_;
  std::vector<std::size_t> path_;
};

/// The nodes that can be reached from `roots`, themselves included, in the given order.
std::vector<std::size_t> reachable(const Graph& graph, const std::vector<std::size_t>& roots,
                                   std::vector<std::size_t> order) {
  std::vector<boost::default_color_type> colors(num_vertices(graph), boost::white_color);
  for (const std::size_t root : roots) {
    boost::depth_first_visit(graph, root, boost::default_dfs_visitor(), colors.data());
  }
  std::erase_if(order, [&](std::size_t node) { return colors[node] == boost::white_color; });
  return order;
}

void check_types(FlatPipeline& flat, const FlatWire& wire, const PortInfo& input) {
  for (const Source& source : wire.alternatives) {
    if (source.kind != Source::Kind::port) continue;
    const FlatNode& from = flat.nodes[source.from.node];
    const PortInfo& output = from.instance->output_slots[source.from.port]->info;
    const auto listed = [](const std::string& type, int loop) {
      return loop == no_loop ? type : std::string(ItemList::type_prefix) + type;
    };
    const std::string given = listed(output.type, source.gathers);
    const std::string taken = listed(input.type, source.scatters);
    if (given == taken && output.cpp_type == input.cpp_type) continue;
    flat.faults.push_back(
        {wire.place,
         fmt::format("the input '{}' takes {}, but '{}.{}' gives {}", input.name, taken, from.id,
                     output.name, given == taken ? "another C++ type of that name" : given)});
  }
}

/// Settles which nodes and wires are on, from the sources onwards.
class Switchboard {
 public:
  Switchboard(Job& job, Purpose purpose)
      : on(job.pipeline.nodes.size()),
        job_(job),
        flat_(job.pipeline),
        purpose_(purpose),
        may_skip_(on.size()) {}

  std::vector<bool> on;

  [[nodiscard]] const Source* first_on(const FlatWire& wire) const {
    const auto found = std::ranges::find_if(wire.alternatives, [&](const Source& source) {
      return source.kind == Source::Kind::unknown ||
             (source.kind == Source::Kind::outer && purpose_ == Purpose::inspect) ||
             (source.kind == Source::Kind::port && on[source.from.node]);
    });
    return found == wire.alternatives.end() ? nullptr : &*found;
  }

  /// The same, if that is a node's port.
  [[nodiscard]] const Source* port_of(const FlatWire& wire) const {
    const Source* source = first_on(wire);
    return source != nullptr && source->kind == Source::Kind::port ? source : nullptr;
  }

  /// Picks the source of each of a node's wires.
  void connect(std::size_t index) {
    FlatNode& node = flat_.nodes[index];
    bool is_on = node.switched_on;
    std::vector<Fault> open_inputs;
    for (std::size_t port = 0; port < node.inputs.size(); ++port) {
      InputSlot& slot = *node.instance->input_slots[port];
      bool is_sure = false;
      std::optional<Fault> if_needed;
      for (const FlatWire& wire : node.inputs[port]) {
        check_types(flat_, wire, slot.info);
        const Source* source = slot.is_trial ? nullptr : first_on(wire);
        std::string_view kind;
        if (source != nullptr && source->kind == Source::Kind::port) {
          kind = flat_.nodes[source->from.node].about.name;
          job_.links.push_back(
              {source->from, {index, port}, slot.wires.size(), source->gathers, source->scatters});
        }
        // A node's `check` may count only on what is sure to be there when it runs.
        const bool has_value = source != nullptr && !may_be_empty(*source);
        is_sure = is_sure || has_value;
        slot.wires.push_back({wire.name, has_value || (source != nullptr && slot.info.required),
                              nullptr, std::string(kind)});
        if (wire.alternatives.size() == 1 && !if_needed)
          if_needed = fault_if_needed(wire.alternatives[0]);
      }
      if (!slot.info.required || is_sure) continue;
      if (std::ranges::any_of(slot.wires, &Wire::on)) {
        may_skip_[index] = true;
      } else if (if_needed) {
        open_inputs.push_back(*if_needed);
      } else {
        is_on = false;
      }
    }
    if (is_on) flat_.faults.insert(flat_.faults.end(), open_inputs.begin(), open_inputs.end());
    on[index] = is_on && open_inputs.empty();
  }

  void report_misfits() {
    for (const auto& [wire, complaint] : flat_.unmatched_wires) {
      const Source* source = port_of(wire);
      if (source == nullptr || may_be_empty(*source)) continue;
      const std::vector<std::string>& deciders = flat_.nodes[source->from.node].deciders;
      flat_.faults.push_back(
          {wire.place, deciders.empty()
                           ? complaint
                           : fmt::format("{}, which {}=... needs", complaint, deciders.back())});
    }
  }

  /// Adds the trials, and changes `order` so that each node has what its trials need.
  void connect_trials(Graph& graph, std::vector<std::size_t>& order) {
    for (const std::size_t index : std::vector(order)) {
      const FlatNode& node = flat_.nodes[index];
      for (std::size_t port = 0; on[index] && port < node.inputs.size(); ++port) {
        if (!node.instance->input_slots[port]->is_trial || node.inputs[port].empty()) continue;
        const FlatWire& wire = node.inputs[port].front();
        const Source* result = port_of(wire);
        if (result == nullptr) continue;
        const std::size_t known = job_.links.size();
        add_trial(job_, {index, port}, result->from, wire.place, order);
        for (const Link& link : std::span(job_.links).subspan(known))
          add_edge(index, link.from.node, graph);
        order = sorted(graph);
        std::vector<std::size_t> position(order.size());
        for (std::size_t i = 0; i < order.size(); ++i) position[order[i]] = i;
        std::ranges::stable_sort(job_.links, {},
                                 [&](const Link& link) { return position[link.to.node]; });
      }
    }
  }

 private:
  [[nodiscard]] bool may_be_empty(const Source& source) const {
    return source.kind == Source::Kind::port && source.gathers == no_loop &&
           (may_skip_[source.from.node] ||
            !flat_.nodes[source.from.node].instance->output_slots[source.from.port]->info.required);
  }

  [[nodiscard]] std::optional<Fault> fault_if_needed(const Source& source) const {
    if (source.kind == Source::Kind::unwired) return source.if_needed;
    if (source.kind != Source::Kind::outer) return std::nullopt;
    return Fault{Place(flat_.file->path),
                 fmt::format("this pipeline has inputs ({}), so it only runs inside another",
                             join(flat_.file->inputs, ", "))};
  }

  Job& job_;
  FlatPipeline& flat_;
  Purpose purpose_;
  std::vector<bool> may_skip_;  ///< Whether a wire that a node requires may turn out empty.
};

}  // namespace

std::vector<bool> schedule(Job& job, Purpose purpose) {
  FlatPipeline& flat = job.pipeline;
  const std::size_t count = flat.nodes.size();
  Graph possible = possible_wires(flat);
  const std::size_t earlier_faults = flat.faults.size();
  search(possible, CycleReporter(flat));
  if (flat.faults.size() > earlier_faults) {
    for (const FlatNode& node : flat.nodes) {
      for (std::size_t port = 0; port < node.inputs.size(); ++port) {
        for (const FlatWire& wire : node.inputs[port]) {
          check_types(flat, wire, node.instance->input_slots[port]->info);
        }
      }
    }
    return std::vector<bool>(count);
  }

  std::vector<std::size_t> order = sorted(possible);
  std::vector<std::size_t> roots;
  Switchboard board(job, purpose);
  for (const std::size_t node : order) {
    board.connect(node);
    if (board.on[node] && has_effects(*flat.nodes[node].instance)) roots.push_back(node);
  }
  board.report_misfits();
  board.connect_trials(possible, order);
  for (const FlatWire& output : flat.outputs) {
    const Source* source = board.port_of(output);
    if (source == nullptr) continue;
    roots.push_back(source->from.node);
    job.outputs[output.name] = {.from = source->from, .gathers = source->gathers};
  }

  Graph chosen(count);
  for (const Link& link : job.links) add_edge(link.to.node, link.from.node, chosen);
  job.order = reachable(chosen, roots, order);
  std::vector<bool> runs(count);
  job.ancestors.resize(count);
  for (const std::size_t node : job.order) {
    runs[node] = true;
    job.ancestors[node] = reachable(chosen, {node}, job.order);
    job.ancestors[node].pop_back();
  }
  std::erase_if(job.links, [&](const Link& link) { return !runs[link.to.node]; });
  std::erase_if(job.trials, [&](const TrialStages& stages) { return !runs[stages.input.node]; });
  find_loops(job);
  return board.on;
}

std::string to_dot(const Job& job, bool with_idle_nodes) {
  const auto& nodes = job.pipeline.nodes;
  std::string dot = "digraph pipeline {\n  rankdir=LR;\n  node [shape=box];\n";
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const bool runs = std::ranges::count(job.order, i) > 0;
    if (!runs && !with_idle_nodes) continue;
    dot += fmt::format("  \"{0}\" [label=\"{0}\\n{1}\"{2}];\n", nodes[i].id, nodes[i].about.name,
                       runs ? "" : ", style=dashed");
  }
  if (!with_idle_nodes) {
    for (const Link& link : job.links) {
      const FlatNode& to = nodes[link.to.node];
      dot += fmt::format("  \"{}\" -> \"{}\" [label=\"{}\"];\n", nodes[link.from.node].id, to.id,
                         to.instance->input_slots[link.to.port]->info.name);
    }
    return dot + "}\n";
  }
  const Graph graph = possible_wires(job.pipeline);
  for (const auto edge : boost::make_iterator_range(edges(graph))) {
    const std::size_t from = target(edge, graph);
    const std::size_t to = source(edge, graph);
    const bool on = std::ranges::any_of(
        job.links, [&](const Link& link) { return link.from.node == from && link.to.node == to; });
    dot += fmt::format("  \"{}\" -> \"{}\" [label=\"{}\"{}];\n", nodes[from].id, nodes[to].id,
                       graph[edge], on ? "" : ", style=dashed");
  }
  return dot + "}\n";
}

}  // namespace slicegraph
