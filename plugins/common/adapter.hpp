#pragma once
#include <array>
#include <string>
#include <vector>

#include "data/limits.hpp"
#include "data/slice_cost.hpp"
#include "data/weights.hpp"
#include "slicegraph/plugin.hpp"
#include "support/errors.hpp"

// What the adapters of several families share.
namespace slicegraph {

[[nodiscard]] inline ParamOptions a_length(Range range, std::string fallback = "") {
  return {ParamType::length, std::move(fallback), range};
}
[[nodiscard]] inline ParamOptions a_duration(Range range, std::string fallback = "") {
  return {ParamType::duration, std::move(fallback), range};
}
[[nodiscard]] inline ParamOptions a_number(Range range, std::string fallback = "") {
  return {.fallback = std::move(fallback), .range = range};
}
/// The first is the default.
[[nodiscard]] inline ParamOptions one_of(std::vector<std::string> choices) {
  return {.fallback = choices.front(), .choices = choices};
}
[[nodiscard]] inline ParamOptions an_output(std::string fallback) {
  return {ParamType::output_file, std::move(fallback)};
}

inline constexpr Range a_share{.least = 0, .most = 1};
inline constexpr Range up_to_a_metre{.least = 0, .most = 1000};

/// For a parameter that means the same to every node that has it.
[[nodiscard]] inline ParamOptions for_all(ParamOptions options) {
  options.is_shared = true;
  return options;
}

[[nodiscard]] inline Param<double> max_gap_of(Node* node) {
  return {node, "max_gap", "Gaps in an open mesh up to this width are closed.",
          for_all(a_length(non_negative, "2"))};
}

template <class T>
[[nodiscard]] Stated<T> stated(const Param<T>& param) {
  constexpr std::array by_origin{Strength::fallback, Strength::machine, Strength::project,
                                 Strength::user};
  return {*param, by_origin.at(static_cast<std::size_t>(param.origin()))};
}

/// A node with the conveniences that ours have in common.
struct Adapter : Node {
  void warn_all(const std::vector<std::string>& warnings) const {
    for (const std::string& warning : warnings) context->warn(warning);
  }

  /// Blames `param` if `action` refuses its input.
  template <class Action>
  static void blame(const ParamSlot& param, Action action) {
    try {
      action();
    } catch (const BadInput& error) {
      reject(param, error.what());
    }
  }

  /// Rejects the second of these that is set.
  static void at_most_one(std::initializer_list<const ParamSlot*> params) {
    const ParamSlot* chosen = nullptr;
    for (const ParamSlot* param : params) {
      if (param->value.items.empty()) continue;
      if (chosen != nullptr) {
        reject(*param,
               fmt::format("give either {} or {}, not both", chosen->info.name, param->info.name));
      }
      chosen = param;
    }
  }
};

/// `cusp` for a wire from the node `measures/cusp`, or from the port `limits.cusp`.
[[nodiscard]] inline std::string last_name_of(const std::string& wire) {
  return wire.substr(wire.find_last_of("./") + 1);
}

/// A bound on a cost, in its unit.
/// @throws BadInput if it was written as a length but the cost is none.
[[nodiscard]] inline double in_unit_of(const SliceCost& cost, const ParamSlot& bound) {
  const ParamValue::Item& item = bound.value.items.at(0);
  return item.has_unit ? cost.info().from_length(item.number, bound.info.name + "=" + item.text)
                       : item.number;
}

}  // namespace slicegraph
