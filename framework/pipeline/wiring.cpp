#include "framework/pipeline/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Sources = std::vector<Source>;

template <class Slot>
std::vector<std::string> port_names(const std::vector<Slot*>& slots) {
  std::vector<std::string> names;
  names.reserve(slots.size());
  for (const Slot* slot : slots) names.push_back(slot->info.name);
  return names;
}

/// A wire's name is its text; that of `{first: [a, b]}` is its first wire's.
std::string name_of(const Yaml& wire) {
  return wire.items.empty() ? wire.text : name_of(wire.items.front());
}

bool is_chosen_by_user(const NodeDecl& decl) {
  return !decl.use.is_scalar() || decl.use.text.find('$') != std::string::npos;
}

/// A wire, and the use of a pipeline in which it was written.
struct WrittenWire {
  const Instance* instance;
  Yaml wire;
};

/// The wires in a list. The id of a group stands for all its nodes, and an input of the pipeline
/// for any list that is wired to it.
std::vector<WrittenWire> listed_wires(const Instance& instance, const Yaml& written) {
  std::vector<WrittenWire> wires;
  for (const Yaml& wire : written.is_list() ? written.items : std::vector{written}) {
    const std::string id = wire.text.substr(0, wire.text.find('.'));
    const bool is_input =
        instance.parent != nullptr && std::ranges::count(instance.file->inputs, id) > 0;
    const Yaml* outer = is_input ? instance.used_as->in.find_exactly(wire.text) : nullptr;
    if (outer != nullptr && outer->is_list() && instance.used_as->each != id) {
      std::ranges::move(listed_wires(*instance.parent, *outer), std::back_inserter(wires));
    } else if (const auto group = instance.groups.find(id); group != instance.groups.end()) {
      for (const NodeDecl& member : group->second)
        wires.push_back(
            {&instance, Yaml::scalar(member.id + wire.text.substr(id.size()), wire.place)});
    } else {
      wires.push_back({&instance, wire});
    }
  }
  return wires;
}

class Wiring {
 public:
  explicit Wiring(FlatPipeline& flat) : flat_(flat) {}

  void connect(const Instance& instance) {
    for (const NodeDecl* decl : instance.nodes) {
      const Instance::Entry& entry = instance.entries.at(decl->id);
      if (entry.kind == Instance::Entry::Kind::node) {
        connect_node(instance, *decl, flat_.nodes[entry.node]);
        continue;
      }
      for (const Yaml& wire : decl->in.items) {
        for (const auto& [site, item] : listed_wires(instance, wire)) follow(*site, item);
      }
      if (entry.pipeline) {
        const PipelineFile& file = *entry.pipeline->file;
        check_input_names(instance, *decl, file.path.filename().string(), file.inputs,
                          entry.pipeline->switched_on);
        connect(*entry.pipeline);
      }
    }
    for (const Yaml& output : instance.file->outputs.items) {
      FlatWire wire{output.key, output.place, follow(instance, output)};
      if (instance.parent == nullptr) flat_.outputs.push_back(std::move(wire));
    }
  }

 private:
  Sources fail(const Place& place, std::string what) {
    flat_.faults.push_back({place, std::move(what)});
    return {{.kind = Source::Kind::unknown}};
  }

  /// A node that the user chose may lack an input whose wire is off: a metric may take no weights.
  void check_input_names(const Instance& instance, const NodeDecl& decl, std::string_view use,
                         const std::vector<std::string>& valid, bool is_on) {
    for (const Yaml& wire : decl.in.items) {
      if (std::ranges::count(valid, wire.key) > 0 || decl.offered.contains(wire.key)) continue;
      std::string complaint = fmt::format("{} has no input {}", use, in_quotes(wire.key));
      if (!is_chosen_by_user(decl)) {
        fail(wire.key_place, complaint + suggest(wire.key, valid));
      } else if (is_on) {
        for (const auto& [site, item] : listed_wires(instance, wire))
          flat_.unmatched_wires.push_back(
              {{wire.key, wire.key_place, follow(*site, item)}, complaint});
      }
    }
  }

  void connect_node(const Instance& instance, const NodeDecl& decl, FlatNode& node) {
    const auto& slots = node.instance->input_slots;
    check_input_names(instance, decl, node.about.name, port_names(slots), node.switched_on);
    for (const InputSlot* slot : slots) {
      const PortInfo& port = slot->info;
      const Yaml* given = decl.in.find_exactly(port.name);
      std::vector<WrittenWire> wires;
      if (given != nullptr)
        wires = port.many ? listed_wires(instance, *given)
                          : std::vector<WrittenWire>{{&instance, *given}};

      auto& connected = node.inputs.emplace_back();
      for (const auto& [site, wire] : wires) {
        connected.push_back({name_of(wire), wire.place,
                             site == &instance ? follow_into(instance, decl, port.name, wire)
                                               : follow(*site, wire)});
      }
      if (port.required && (given == nullptr || (given->is_list() && given->items.empty()))) {
        connected.push_back(
            {"", decl.place,
             fail(decl.place, fmt::format("node '{}' needs the input '{}' ({}): {}", decl.id,
                                          port.name, port.type, port.help))});
      }
    }
  }

  /// With `sibling`, the wire leads to that output of its node instead, or is off if there is none.
  Sources follow(const Instance& instance, const Yaml& wire, const std::string& sibling = "") {
    // Wires that only pass through inputs and outputs of pipelines can form a loop with no node.
    const std::tuple step{&instance, wire.place, sibling};
    if (std::ranges::count(trail_, step) > 0) {
      return fail(wire.place, "cycle: the wire " + in_quotes(name_of(wire)) + " leads to itself");
    }
    trail_.push_back(step);
    Sources sources = wire.is_scalar() ? follow_name(instance, wire, sibling)
                                       : follow_first(instance, wire, sibling);
    trail_.pop_back();
    return sources;
  }

  Sources follow_first(const Instance& instance, const Yaml& wire, const std::string& sibling) {
    const Yaml* first = wire.find("first");
    if (first == nullptr || !first->is_list() || first->items.empty() || wire.items.size() != 1) {
      return fail(wire.place, "a wire is 'node', 'node.port' or '{first: [wire, ...]}'");
    }
    Sources sources;
    for (const Yaml& item : first->items) {
      const Sources more = follow(instance, item, sibling);
      sources.insert(sources.end(), more.begin(), more.end());
    }
    return sources;
  }

  Sources follow_name(const Instance& instance, const Yaml& wire, const std::string& sibling) {
    if (std::ranges::count(instance.file->inputs, wire.text) > 0) {
      return sibling.empty() ? follow_input(instance, wire.text)
                             : follow_sibling(instance, wire.text, sibling);
    }
    const std::string id = wire.text.substr(0, wire.text.find('.'));
    const auto found = instance.entries.find(id);
    if (instance.groups.contains(id))
      return fail(wire.place, in_quotes(id) + " is a list of nodes, so its input must take a list");
    if (found == instance.entries.end()) {
      std::vector<std::string> valid = instance.file->inputs;
      for (const NodeDecl& decl : instance.file->nodes) valid.push_back(decl.id);
      return fail(wire.place, "there is no node " + in_quotes(id) + suggest(id, valid));
    }
    const Instance::Entry& entry = found->second;
    if (entry.kind == Instance::Entry::Kind::off) return {{.kind = Source::Kind::off}};
    if (entry.kind == Instance::Entry::Kind::unknown) return {{.kind = Source::Kind::unknown}};

    std::vector<std::string> ports;
    if (entry.pipeline) {
      for (const Yaml& output : entry.pipeline->file->outputs.items) ports.push_back(output.key);
    } else {
      ports = port_names(flat_.nodes[entry.node].instance->output_slots);
    }
    if (!sibling.empty() && std::ranges::count(ports, sibling) == 0) return {};
    if (ports.empty()) return fail(wire.place, "node " + in_quotes(id) + " has no output");
    const std::string port = !sibling.empty()  ? sibling
                             : id == wire.text ? ports.front()
                                               : wire.text.substr(id.size() + 1);
    const std::size_t index = std::ranges::find(ports, port) - ports.begin();
    if (index == ports.size()) {
      return fail(wire.place, fmt::format("node '{}' has no output {}{}", id, in_quotes(port),
                                          suggest(port, ports)));
    }
    Sources sources = entry.pipeline
                          ? follow(*entry.pipeline, entry.pipeline->file->outputs.items[index])
                          : Sources{{.from = {entry.node, index}}};
    if (entry.pipeline && !entry.pipeline->switched_on) return {{.kind = Source::Kind::off}};
    const NodeDecl& decl = **std::ranges::find(instance.nodes, id, &NodeDecl::id);
    return decl.each.empty() ? sources
                             : through_loop(std::move(sources), &Source::gathers, instance, decl);
  }

  Sources follow_into(const Instance& instance, const NodeDecl& decl, const std::string& input,
                      const Yaml& wire) {
    Sources sources = follow(instance, wire);
    return input == decl.each ? through_loop(std::move(sources), &Source::scatters, instance, decl)
                              : sources;
  }

  int loop_at(const Instance& instance, const NodeDecl& decl) {
    if (const auto known = loops_.find({&instance, &decl}); known != loops_.end())
      return known->second;
    const Instance* around = &instance;
    while (around->parent != nullptr && around->used_as->each.empty()) around = around->parent;
    const int outer =
        around->parent == nullptr ? no_loop : loop_at(*around->parent, *around->used_as);
    flat_.outer_loops.push_back(outer);
    return loops_[{&instance, &decl}] = static_cast<int>(flat_.outer_loops.size()) - 1;
  }

  /// Marks wires as entering or leaving the loop of a node with `each`.
  Sources through_loop(Sources sources, int Source::*way, const Instance& instance,
                       const NodeDecl& decl) {
    const int loop = loop_at(instance, decl);
    for (Source& source : sources) {
      if (source.scatters != no_loop || source.*way != no_loop)
        return fail(decl.place, fmt::format("node '{}' passes a list straight on", decl.id));
      source.*way = loop;
    }
    return sources;
  }

  Sources follow_input(const Instance& instance, const std::string& name) {
    if (instance.parent == nullptr) {
      return instance.file->comes_with.contains(name) ? Sources{}
                                                      : Sources{{.kind = Source::Kind::outer}};
    }
    const NodeDecl& decl = *instance.used_as;
    if (const Yaml* wire = decl.in.find_exactly(name))
      return follow_into(*instance.parent, decl, name, *wire);
    if (const auto leader = instance.file->comes_with.find(name);
        leader != instance.file->comes_with.end())
      return follow_sibling(instance, leader->second, name);
    return {
        {.kind = Source::Kind::unwired,
         .if_needed = {decl.place, fmt::format("node '{}' needs the input '{}'", decl.id, name)}}};
  }

  /// The output `port` of the node that is wired to one of the pipeline's inputs.
  Sources follow_sibling(const Instance& instance, const std::string& input,
                         const std::string& port) {
    if (instance.parent == nullptr) return {};
    const Yaml* wire = instance.used_as->in.find_exactly(input);
    if (wire == nullptr || input == instance.used_as->each) return {};
    return follow(*instance.parent, *wire, port);
  }

  FlatPipeline& flat_;
  std::map<std::pair<const Instance*, const NodeDecl*>, int> loops_;
  std::vector<std::tuple<const Instance*, Place, std::string>> trail_;
};

}  // namespace

void connect_wires(const Instance& root, FlatPipeline& flat) { Wiring(flat).connect(root); }

}  // namespace slicegraph
