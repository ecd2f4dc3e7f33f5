#pragma once
#include "data/limits.hpp"
#include "project/rules/plate_groups.hpp"

// What a project asks of a plan, so that its settings mean with other layers what they meant with
// the present ones. Those meet all of it, so it is always feasible.
namespace slicegraph {

struct Requirement {
  /// One way to keep it, on the grid of the limits.
  struct Option {
    std::vector<int> pins;
    std::vector<ThicknessRange> ranges;
  };

  std::string what;             ///< For people: "the colour change or pause at 4 mm".
  std::vector<Option> options;  ///< The best first.
  bool is_essential = false;    ///< Whether a command would be lost without it.
};

struct Requirements {
  std::vector<Requirement> needed;  ///< The most important first, like the next.
  std::vector<int> preferred;       ///< Boundaries that the present layers may lack.
};

/// `mesh` is the group as it is planned.
[[nodiscard]] Requirements requirements_of(const Project& project, const PlateGroup& group,
                                           const Mesh& mesh, const Limits& limits);

}  // namespace slicegraph
