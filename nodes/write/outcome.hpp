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
  std::vector<std::string> changes;  ///< The settings that had to follow the layers.
  std::string next_step;
  std::vector<std::string> further_folders;  ///< Of plates that have runs of their own.

  /// A draft, from a node before solve.outcome, has only names or a next step.
  [[nodiscard]] bool has_plans() const {
    return !plates.empty() && !plates.front().before.levels.empty();
  }

  static std::optional<std::string> to_cache(const Outcome& value, std::size_t most);
  static Outcome from_cache(std::string_view bytes);
};

/// Two plans by one measure, for people: {"volume error (ideal)", "200 mm³", "133 mm³", "34%
/// less"}.
struct ComparedFigure {
  std::string name;
  std::string before;  ///< Empty if that plan was not measured so, and then the change is too.
  std::string after;
  std::string change;
};

/// Their layers, and every measure that either has.
[[nodiscard]] std::vector<ComparedFigure> side_by_side(const Plan& before, const Plan& after);

/// What the account calls a plate's two plans: "Before" and "After", or "Uniform" and "Planned".
[[nodiscard]] std::pair<const char*, const char*> headings_of(const Outcome::Plate& plate);

/// The outcome in a few plain lines: the gain of each plate and of all, the changes, and the next
/// step.
[[nodiscard]] std::vector<std::string> account_of(const Outcome& outcome);

}  // namespace slicegraph
