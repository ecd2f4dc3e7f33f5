#pragma once
#include "data/poses.hpp"

// Each of these takes a mesh from `prepare_for_turning`.
namespace slicegraph {

/// The file's own axes, the faces of the convex hull that the part can rest on, and `count`
/// directions spread evenly. Those are fixed to the part, so that turning it first changes nothing.
[[nodiscard]] std::vector<Direction> directions_to_try(const Mesh& mesh, int count);

/// A direction, also fixed to the part, that is unlikely to be special.
[[nodiscard]] Direction ordinary_direction(const Mesh& mesh);

/// A ring of directions around each of the best poses, at this share of the distance between
/// evenly spread ones.
[[nodiscard]] std::vector<Direction> directions_around(const Poses& poses, double share);

}  // namespace slicegraph
