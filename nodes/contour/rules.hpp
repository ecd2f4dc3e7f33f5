#pragma once
#include <functional>

#include "contour/layered_mesh.hpp"

// The rules that choose one layer's contour from a mesh. `majority.hpp` has the one for columns.
namespace slicegraph {

/// Chooses the contour of one layer.
using ContourRuleFunction = std::function<Region(const LayeredMesh&, int layer)>;

/// The section at a `share` of the layer's thickness.
[[nodiscard]] ContourRuleFunction section_at(double share);

enum class ContourError { distance, volume };

/// The section within the layer that has the least of an error (Liu et al., section 3.1).
[[nodiscard]] ContourRuleFunction best_section(ContourError least);

/// The medial axis of the layer's surface, seen from above (section 3.3), or else a section if one
/// has a smaller distance error. So it is never worse than the middle section. Level faces stay
/// level: around them it follows the middle section.
[[nodiscard]] ContourRuleFunction medial_contour(bool refine);

/// The rule of a node such as `medial` or `contour.medial`, with its defaults; empty for a name
/// that is none of these.
[[nodiscard]] ContourRuleFunction rule_named(std::string_view name);

}  // namespace slicegraph
