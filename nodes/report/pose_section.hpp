#pragma once
#include <string>

#include "data/poses.hpp"

namespace slicegraph {

/// HTML: the best poses, drawn, and both halves of the sphere of directions, coloured by score.
[[nodiscard]] std::string pose_section(const Poses& poses);

}  // namespace slicegraph
