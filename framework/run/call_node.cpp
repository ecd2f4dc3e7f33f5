#include "framework/run/call_node.hpp"

#include <algorithm>
#include <utility>

#include "framework/pipeline/flat_pipeline.hpp"
#include "framework/pipeline/param_values.hpp"
#include "support/errors.hpp"

namespace slicegraph {

namespace {

/// A value that a node only passes on has been checked before.
bool is_passed_on(const Node& node, const OutputSlot& output) {
  return std::ranges::any_of(node.input_slots, [&](const InputSlot* input) {
    return std::ranges::count(input->wires, output.value, &Wire::value) > 0;
  });
}

}  // namespace

void run_to_end(Node& node, Context& context) {
  bool has_changed = false;
  for (InputSlot* input : node.input_slots) {
    for (Wire& wire : input->wires)
      has_changed |= std::exchange(wire.on, wire.value != nullptr) != (wire.value != nullptr);
    if (input->info.required && std::ranges::none_of(input->wires, &Wire::on)) return;
  }
  if (has_changed) node.check();
  node.context = &context;
  node.run();
  for (const OutputSlot* output : node.output_slots) {
    if (!output->value && !output->info.required) continue;
    if (!output->value) throw std::logic_error("it set no output '" + output->info.name + "'");
    if (output->hooks.check == nullptr || is_passed_on(node, *output)) continue;
    try {
      output->hooks.check(output->value.get());
    } catch (const std::runtime_error& fault) {
      throw BadInput("its output '{}' is faulty: {}", output->info.name, fault.what());
    }
  }
}

std::shared_ptr<const void> call_node(const NodeType& type, const Values& values,
                                      std::string_view output_type, std::string_view cpp_type,
                                      const std::vector<Argument>& inputs, Context& context) {
  const auto node = type.make();
  for (InputSlot* input : node->input_slots) {
    const auto given = std::ranges::find(inputs, input->info.name, &Argument::name);
    if (given != inputs.end() && given->value && given->cpp_type == input->info.cpp_type)
      input->wires = {{given->name, true, given->value}};
  }
  const auto is_lacking = [](const InputSlot* input) {
    return input->info.required && input->wires.empty();
  };
  if (std::ranges::any_of(node->input_slots, is_lacking) || node->output_slots.empty() ||
      node->output_slots.front()->info.type != output_type ||
      (!cpp_type.empty() && node->output_slots.front()->info.cpp_type != cpp_type)) {
    throw BadInput("{} cannot be called: it must need no other input than it gets, and give {}",
                   type.about.name, output_type);
  }

  const Place place(std::string(type.about.name));
  std::vector<Fault> faults;
  Values unused = values;
  for (ParamSlot* param : node->param_slots) {
    const ParamInfo& info = param->info;
    const auto given = unused.extract(info.name);
    const bool is_given = given && !given.mapped().empty();
    const std::string& text = is_given ? given.mapped() : info.fallback;
    param->value =
        parse_param(text.empty() ? Yaml{} : Yaml::scalar(text, place), info, info.name, faults);
    param->value.origin = is_given ? Origin::given : Origin::fallback;
    if (text.empty() && info.required) faults.push_back({place, info.name + " is required"});
  }
  for (const auto& value : unused)
    faults.push_back({place, "it has no parameter '" + value.first + "'"});
  if (!faults.empty()) throw BadInput("{}", list_faults(faults));

  if (program_of(*node) != nullptr)
    throw BadInput("{} cannot be called: it starts a program", type.about.name);

  node->check();
  run_to_end(*node, context);
  return node->output_slots.front()->value;
}

std::string failure_of(const FlatNode& node, std::string_view cause, std::string_view item) {
  const std::string which = item.empty() ? "" : fmt::format("for {}", item);
  std::string prefix = node.is_in_users_pipeline ? fmt::format("{} ({})", node.id, node.about.name)
                       : node.is_users_plugin    ? std::string(node.about.name)
                                                 : "";
  prefix += prefix.empty() || which.empty() ? which : ", " + which;
  return prefix.empty() ? std::string(cause) : fmt::format("{}: {}", prefix, cause);
}

}  // namespace slicegraph
