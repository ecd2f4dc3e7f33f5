#pragma once

#include "data/plan.hpp"

namespace slicegraph {

/// What a run has done to a print. The terminal, the report, the studio and Python all tell of
/// this.
struct Outcome {
  static constexpr std::string_view type_name = "Outcome";

  struct Plate {
    std::string name;  ///< Empty for a model that is no project.
    Plan before;       ///< The present layers, or else uniform ones.
    Plan after;
    std::string left_alone;  ///< Why the present layers must stay; empty if they need not.
  };

  std::vector<Plate> plates;
  bool states_gain = false;  ///< Whether the plans were made to beat the layers before them.
  std::vector<std::string> changes;  ///< The settings that had to follow the layers.
  std::string next_step;

  static std::optional<std::string> to_cache(const Outcome& value, std::size_t most);
  static Outcome from_cache(std::string_view bytes);
};

/// The outcome in a few plain lines: any gain of each plate and of all, the changes, and the next
/// step.
[[nodiscard]] std::vector<std::string> account_of(const Outcome& outcome);

}  // namespace slicegraph
