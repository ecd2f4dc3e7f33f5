#pragma once
#include "data/limits.hpp"
#include "project/rules/plate_groups.hpp"

// What a project asks of a plan, so that its settings mean with other layers what they meant with
// the present ones. Those hold all of it, so it always leaves a plan.
namespace slicegraph {

struct Hold {
  /// One way to keep it, on the grid of the limits.
  struct Way {
    std::vector<int> pins;
    std::vector<ThicknessRange> ranges;
  };

  std::string what;       ///< For people: "the colour change or pause at 4 mm".
  std::vector<Way> ways;  ///< The best first.
  bool is_vital = false;  ///< Whether a command would be lost without it.
};

struct Holds {
  std::vector<Hold> needed;  ///< The most important first, like the next.
  std::vector<int> wished;   ///< Boundaries that the present layers may lack.
};

/// `mesh` is the group as it is planned.
[[nodiscard]] Holds holds_of(const Project& project, const PlateGroup& group, const Mesh& mesh,
                             const Limits& limits);

}  // namespace slicegraph
