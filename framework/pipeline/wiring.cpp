#include "framework/pipeline/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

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
  return decl.use.text.find('$') != std::string::npos;
}

class Wiring {
 public:
  explicit Wiring(FlatPipeline& flat) : flat_(flat) {}

  void connect(const Instance& instance) {
    for (const NodeDecl& decl : instance.file->nodes) {
      const Instance::Entry& entry = instance.entries.at(decl.id);
      if (entry.kind == Instance::Entry::Kind::node) {
        connect_node(instance, decl, flat_.nodes[entry.node]);
        continue;
      }
      for (const Yaml& wire : decl.in.items) {
        for (const Yaml& item : wire.is_list() ? wire.items : std::vector{wire}) {
          follow(instance, item);
        }
      }
      if (entry.pipeline) {
        // What a parameter names need not fit a node that is off: a metric may take no weights.
        if (entry.pipeline->switched_on || !is_chosen_by_user(decl)) {
          check_input_names(decl, entry.pipeline->file->path.filename().string(),
                            entry.pipeline->file->inputs);
        }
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

  void check_input_names(const NodeDecl& decl, std::string_view use,
                         const std::vector<std::string>& valid) {
    for (const Yaml& wire : decl.in.items) {
      if (std::ranges::count(valid, wire.key) > 0) continue;
      fail(wire.key_place,
           fmt::format("{} has no input {}{}", use, in_quotes(wire.key), suggest(wire.key, valid)));
    }
  }

  void connect_node(const Instance& instance, const NodeDecl& decl, FlatNode& node) {
    const auto& slots = node.instance->input_slots;
    if (node.switched_on || !is_chosen_by_user(decl))
      check_input_names(decl, node.about.name, port_names(slots));
    for (const InputSlot* slot : slots) {
      const PortInfo& port = slot->info;
      const Yaml* given = decl.in.find_exactly(port.name);
      std::vector<Yaml> wires;
      if (given != nullptr)
        wires = port.many && given->is_list() ? given->items : std::vector{*given};

      auto& connected = node.inputs.emplace_back();
      for (const Yaml& wire : wires) {
        connected.push_back(
            {name_of(wire), wire.place, follow_into(instance, decl, port.name, wire)});
      }
      if (wires.empty() && port.required) {
        connected.push_back({"", decl.place,
                             fail(decl.place, fmt::format("node '{}' needs the input '{}' ({})",
                                                          decl.id, port.name, port.type))});
      }
    }
  }

  Sources follow(const Instance& instance, const Yaml& wire) {
    // Wires that only pass through inputs and outputs of pipelines can form a loop with no node.
    const std::pair step{&instance, wire.place.text()};
    if (std::ranges::count(trail_, step) > 0) {
      return fail(wire.place, "cycle: the wire " + in_quotes(name_of(wire)) + " leads to itself");
    }
    trail_.push_back(step);
    Sources sources = wire.is_scalar() ? follow_name(instance, wire) : follow_first(instance, wire);
    trail_.pop_back();
    return sources;
  }

  Sources follow_first(const Instance& instance, const Yaml& wire) {
    const Yaml* first = wire.find("first");
    if (first == nullptr || !first->is_list() || first->items.empty() || wire.items.size() != 1) {
      return fail(wire.place, "a wire is 'node', 'node.port' or '{first: [wire, ...]}'");
    }
    Sources sources;
    for (const Yaml& item : first->items) {
      const Sources more = follow(instance, item);
      sources.insert(sources.end(), more.begin(), more.end());
    }
    return sources;
  }

  Sources follow_name(const Instance& instance, const Yaml& wire) {
    if (std::ranges::count(instance.file->inputs, wire.text) > 0) {
      return follow_input(instance, wire.text);
    }
    const std::string id = wire.text.substr(0, wire.text.find('.'));
    const auto found = instance.entries.find(id);
    if (found == instance.entries.end()) {
      std::vector<std::string> valid = instance.file->inputs;
      for (const NodeDecl& decl : instance.file->nodes) valid.push_back(decl.id);
      return fail(wire.place, "there is no node " + in_quotes(id) + suggest(id, valid));
    }
    const Instance::Entry& entry = found->second;
    if (entry.kind == Instance::Entry::Kind::off) return {};
    if (entry.kind == Instance::Entry::Kind::unknown) return {{.kind = Source::Kind::unknown}};

    std::vector<std::string> ports;
    if (entry.pipeline) {
      for (const Yaml& output : entry.pipeline->file->outputs.items) ports.push_back(output.key);
    } else {
      ports = port_names(flat_.nodes[entry.node].instance->output_slots);
    }
    if (ports.empty()) return fail(wire.place, "node " + in_quotes(id) + " has no output");
    const std::string port = id == wire.text ? ports.front() : wire.text.substr(id.size() + 1);
    const std::size_t index = std::ranges::find(ports, port) - ports.begin();
    if (index == ports.size()) {
      return fail(wire.place, fmt::format("node '{}' has no output {}{}", id, in_quotes(port),
                                          suggest(port, ports)));
    }
    Sources sources = entry.pipeline
                          ? follow(*entry.pipeline, entry.pipeline->file->outputs.items[index])
                          : Sources{{.from = {entry.node, index}}};
    if (entry.pipeline && !entry.pipeline->switched_on) return {};
    const NodeDecl& decl = *std::ranges::find(instance.file->nodes, id, &NodeDecl::id);
    return decl.each.empty() ? sources
                             : through_loop(std::move(sources), &Source::gathers, instance, decl);
  }

  Sources follow_into(const Instance& instance, const NodeDecl& decl, const std::string& input,
                      const Yaml& wire) {
    Sources sources = follow(instance, wire);
    return input == decl.each ? through_loop(std::move(sources), &Source::scatters, instance, decl)
                              : sources;
  }

  /// Marks wires as entering or leaving the loop of a node with `each`.
  Sources through_loop(Sources sources, int Source::*way, const Instance& instance,
                       const NodeDecl& decl) {
    const int loop = loops_.try_emplace({&instance, &decl}, loops_.size()).first->second;
    for (Source& source : sources) {
      if (source.scatters != no_loop || source.*way != no_loop)
        return fail(decl.place,
                    fmt::format("node '{}' passes a list straight on, or nests 'each'", decl.id));
      source.*way = loop;
    }
    return sources;
  }

  Sources follow_input(const Instance& instance, const std::string& name) {
    if (instance.parent == nullptr) return {{.kind = Source::Kind::unknown}};
    const NodeDecl& decl = *instance.used_as;
    if (const Yaml* wire = decl.in.find_exactly(name))
      return follow_into(*instance.parent, decl, name, *wire);
    return {
        {.kind = Source::Kind::unwired,
         .if_needed = {decl.place, fmt::format("node '{}' needs the input '{}'", decl.id, name)}}};
  }

  FlatPipeline& flat_;
  std::map<std::pair<const Instance*, const NodeDecl*>, int> loops_;
  std::vector<std::pair<const Instance*, std::string>> trail_;
};

}  // namespace

void connect_wires(const Instance& root, FlatPipeline& flat) { Wiring(flat).connect(root); }

}  // namespace slicegraph
