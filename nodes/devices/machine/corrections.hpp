#pragma once
#include "data/layers.hpp"
#include "data/progress.hpp"

namespace slicegraph {

/// The contours to command, on a machine whose outlines come out `outline_offset` mm too far out.
/// It warns of layers that lose an outline or a hole by that.
[[nodiscard]] std::shared_ptr<const Layers> compensated(std::shared_ptr<const Layers> layers,
                                                        double outline_offset,
                                                        std::vector<std::string>& warnings,
                                                        const Progress& progress = no_progress);

}  // namespace slicegraph
