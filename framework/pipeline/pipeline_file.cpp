#include "framework/pipeline/pipeline_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// The port of `node.port`, or else the whole name.
std::string last_name(const std::string& wire) { return wire.substr(wire.rfind('.') + 1); }

bool names_only(const Yaml& use) {
  return is_choice(use) ? std::ranges::all_of(use.items, names_only) : use.is_scalar();
}

class Reader {
 public:
  explicit Reader(std::vector<Fault>& faults) : faults_(faults) {}

  PipelineFile pipeline(const std::filesystem::path& path) {
    const Yaml root = read_versioned_yaml(path, faults_);
    PipelineFile file{.path = path, .readable = root.is_map()};
    if (!file.readable) return file;
    if (root.find("nodes") == nullptr &&
        (root.find("pipeline") != nullptr || root.find("vary") != nullptr)) {
      faults_.push_back(
          {Place(path), "this is an experiment, not a pipeline; 'slicegraph sweep' runs it"});
      file.readable = false;
      return file;
    }
    check_keys_of(root, {"slicegraph", "about", "expose", "inputs", "params", "nodes", "outputs"},
                  "ask",
                  "put the node under 'nodes', and wire its output to the nodes that need it");
    refuse_nested_choices(root, false);

    file.about = field(root, "about", Yaml::Kind::scalar).text;
    expose_all_ = flag(root, "expose");
    for (const Yaml& input : field(root, "inputs", Yaml::Kind::list).items) read_input(input, file);
    for (const Yaml& item : field(root, "params", Yaml::Kind::map).items) {
      file.params.push_back(param(item));
    }

    for (const Yaml& item : field(root, "nodes", Yaml::Kind::map).items) {
      file.nodes.push_back(node(item));
      if (std::ranges::count(file.inputs, item.key) > 0) {
        faults_.push_back({item.key_place, in_quotes(item.key) + " is already an input's name"});
      }
    }
    if (file.nodes.empty()) faults_.push_back({root.place, "the pipeline has no 'nodes'"});
    file.outputs = field(root, "outputs", Yaml::Kind::map);
    for (const Yaml& output : file.outputs.items) check_name(output.key, output.key_place);
    return file;
  }

 private:
  /// `check_keys`, which says what to write in place of a key that the language has lost.
  void check_keys_of(const Yaml& map, std::vector<std::string> valid, const char* removed,
                     const char* instead) {
    if (const Yaml* item = map.find(removed)) {
      faults_.push_back(
          {item->key_place, fmt::format("'{}' has been removed: {}", removed, instead)});
      valid.emplace_back(removed);
    }
    check_keys(map, valid, faults_);
  }

  void refuse_nested_choices(const Yaml& value, bool is_in_choice) {
    if (is_choice(value) && is_in_choice) {
      faults_.push_back({value.place,
                         "a choice cannot hold another: make the inner one the default of a "
                         "parameter, and write $name here"});
      return;
    }
    for (const Yaml& item : value.items)
      refuse_nested_choices(item, is_in_choice || is_choice(value));
  }

  /// A map's item; null if it is absent or of another kind.
  Yaml field(const Yaml& map, std::string_view key, Yaml::Kind kind) {
    const Yaml* value = map.find(key);
    if (value == nullptr || value->is_null()) return {};
    if (value->kind == kind) return *value;
    const char* expected = kind == Yaml::Kind::map    ? "a map"
                           : kind == Yaml::Kind::list ? "a list"
                                                      : "a single value";
    faults_.push_back({value->place, fmt::format("'{}' must be {}", key, expected)});
    return {};
  }

  bool flag(const Yaml& map, std::string_view key) {
    const Yaml value = field(map, key, Yaml::Kind::scalar);
    const auto parsed = parse_flag(value.text);
    if (value.is_scalar() && !parsed) {
      faults_.push_back({value.place, fmt::format("'{}' must be true or false", key)});
    }
    return parsed.value_or(false);
  }

  std::vector<std::string> words(const Yaml& map, std::string_view key) {
    std::vector<std::string> result;
    for (const Yaml& item : field(map, key, Yaml::Kind::list).items) result.push_back(item.text);
    return result;
  }

  void check_name(const std::string& name, const Place& place) {
    if (is_pipeline_name(name)) return;
    faults_.push_back({place, in_quotes(name) + " is not a name: use letters, digits, _ and -"});
  }

  void read_input(const Yaml& input, PipelineFile& file) {
    const std::string name = last_name(input.text);
    check_name(name, input.place);
    if (std::ranges::count(file.inputs, name) > 0)
      faults_.push_back({input.place, "duplicate input " + in_quotes(name)});
    if (name != input.text) {
      const std::string leader = input.text.substr(0, input.text.rfind('.'));
      if (std::ranges::count(file.inputs, leader) == 0)
        faults_.push_back({input.place, in_quotes(leader) + " is no earlier input"});
      file.comes_with[name] = leader;
    }
    file.inputs.push_back(name);
  }

  ParamDecl param(const Yaml& item) {
    check_name(item.key, item.key_place);
    ParamDecl decl{.info = {.name = item.key}};
    if (!item.is_map() && !item.is_null()) {
      faults_.push_back({item.place, "a parameter is declared by a map, such as {default: 1}"});
      return decl;
    }
    check_keys_of(
        item,
        {"about", "default", "optional", "type", "choices", "or_node", "family", "main", "preset"},
        "settings_of",
        "delete it; a preset may set the parameters of any node, and reaches those that are "
        "exposed");
    if (const Yaml* fallback = item.find("default")) decl.fallback = *fallback;
    decl.info.help = field(item, "about", Yaml::Kind::scalar).text;
    decl.info.fallback = as_typed(decl.fallback);
    decl.info.required = !flag(item, "optional") && item.find("default") == nullptr;
    decl.info.choices = words(item, "choices");
    decl.or_node = flag(item, "or_node");
    decl.family = field(item, "family", Yaml::Kind::scalar).text;
    decl.preset = field(item, "preset", Yaml::Kind::scalar);
    decl.is_main = flag(item, "main");

    const Yaml type = field(item, "type", Yaml::Kind::scalar);
    if (const auto known = type_named(type.text)) {
      decl.info.type = *known;
    } else if (type.is_scalar()) {
      faults_.push_back(
          {type.place, "unknown type " + in_quotes(type.text) + suggest(type.text, type_names())});
    }
    decl.typed = type.is_scalar() || !decl.info.choices.empty();
    if (!decl.typed && (decl.fallback.text == "true" || decl.fallback.text == "false")) {
      decl.info.type = ParamType::flag;
      decl.typed = true;
    }
    return decl;
  }

  void read_use(const Yaml& use, NodeDecl& decl) {
    if (use.is_list() ? std::ranges::all_of(use.items, &Yaml::is_scalar) : names_only(use)) {
      decl.use = use;
      return;
    }
    faults_.push_back({use.place,
                       "'use' is a name, or such as {by: $name, value: a name, otherwise: a name}, "
                       "or a list of names"});
  }

  /// Adds the wires under `key` to the node's inputs, and returns the names of those inputs. In a
  /// list, `mesh` stands for `mesh: mesh`, and `limits.time` for `time: limits.time`.
  std::set<std::string> read_wires(const Yaml& item, std::string_view key, NodeDecl& decl) {
    const Yaml* written = item.find(key);
    const bool is_list = written != nullptr && written->is_list();
    std::set<std::string> names;
    const auto add = [&](const Yaml& wire) {
      if (decl.in.find_exactly(wire.key) != nullptr)
        faults_.push_back({wire.key_place, "the input " + in_quotes(wire.key) + " is wired twice"});
      decl.in.kind = Yaml::Kind::map;
      decl.in.items.push_back(wire);
      names.insert(wire.key);
    };
    for (Yaml wire : is_list ? written->items : field(item, key, Yaml::Kind::map).items) {
      if (is_list && wire.is_map()) {
        std::ranges::for_each(wire.items, add);
        continue;
      }
      if (is_list) {
        wire.key = last_name(wire.text);
        wire.key_place = wire.place;
      }
      add(wire);
    }
    return names;
  }

  void read_each(const Yaml& each, NodeDecl& decl) {
    if (each.is_null()) return;
    if (each.items.size() != 1 || decl.in.find_exactly(each.items[0].key) != nullptr) {
      faults_.push_back({each.place, "'each' wires one input, which 'in' does not, to a list"});
      return;
    }
    decl.each = each.items[0].key;
    decl.in.kind = Yaml::Kind::map;
    decl.in.items.push_back(each.items[0]);
  }

  void read_for(const Yaml& repeat, NodeDecl& decl) {
    if (repeat.is_null()) return;
    if (repeat.items.size() == 1 && !repeat.items[0].is_null() && !decl.use.is_list() &&
        decl.with.find_exactly(repeat.items[0].key) == nullptr) {
      decl.repeat = repeat.items[0];
      return;
    }
    faults_.push_back(
        {repeat.place,
         "'for' gives a list to one parameter of one node, which 'with' does not set"});
  }

  NodeDecl node(const Yaml& item) {
    check_name(item.key, item.key_place);
    NodeDecl decl{.id = item.key, .place = item.key_place};
    if (item.is_map()) {
      check_keys(item,
                 {"use", "in", "offer", "each", "for", "timed_by", "with", "defaults", "when",
                  "expose", "may_fail", "quiet"},
                 faults_);
    }
    if (const Yaml* use = item.find("use"); use == nullptr || use->is_null()) {
      faults_.push_back({item.key_place, "node " + in_quotes(item.key) + " needs 'use'"});
    } else {
      read_use(*use, decl);
    }
    read_wires(item, "in", decl);
    decl.offered = read_wires(item, "offer", decl);
    read_each(field(item, "each", Yaml::Kind::map), decl);
    if (const Yaml* timer = item.find("timed_by"); timer != nullptr && !timer->is_null()) {
      decl.in.kind = Yaml::Kind::map;
      decl.in.items.emplace_back(*timer).key = "timed_by";
    }
    decl.with = field(item, "with", Yaml::Kind::map);
    decl.defaults = field(item, "defaults", Yaml::Kind::map);
    if (const Yaml* when = item.find("when")) {
      decl.when = when->is_null()    ? Yaml::scalar("false", when->place)
                  : is_choice(*when) ? *when
                                     : field(item, "when", Yaml::Kind::scalar);
    }
    read_for(field(item, "for", Yaml::Kind::map), decl);
    decl.quiet = flag(item, "quiet");
    decl.may_fail = flag(item, "may_fail");
    decl.expose = item.find("expose") != nullptr ? flag(item, "expose") : expose_all_;
    return decl;
  }

  std::vector<Fault>& faults_;
  bool expose_all_ = false;
};

}  // namespace

bool is_choice(const Yaml& value) {
  return value.is_map() && value.find("by") != nullptr && value.find("otherwise") != nullptr;
}

bool is_pipeline_name(std::string_view text) {
  const auto allowed = [](char c) { return is_name_char(c) || c == '-'; };
  return !text.empty() && std::ranges::all_of(text, allowed);
}

PipelineFile read_pipeline_file(const std::filesystem::path& path, std::vector<Fault>& faults) {
  return Reader(faults).pipeline(path);
}

}  // namespace slicegraph
