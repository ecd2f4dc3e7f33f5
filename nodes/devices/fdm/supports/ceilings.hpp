#pragma once
#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// The limits, with a boundary one gap below each pinned level ceiling that will get supports, as
/// far as a plan remains.
[[nodiscard]] Limits with_exact_gaps(Limits limits, const Mesh& mesh, const PathSettings& settings,
                                     std::vector<std::string>& warnings);

}  // namespace slicegraph
