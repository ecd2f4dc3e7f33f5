#pragma once
#include "data/limits.hpp"
#include "geometry/face_table.hpp"

namespace slicegraph {

/// The table that makes a mesh quick to turn.
/// @throws BadInput if it is flat, or comes from several files, which have no one best direction.
[[nodiscard]] FaceTable table_for_turning(const Mesh& mesh);

/// The same for callers that are not handed one. The last table is kept for the next call.
[[nodiscard]] std::shared_ptr<const FaceTable> remembered_table(const Mesh& mesh);

/// The mesh at its present size, but in its file's own axes.
[[nodiscard]] Mesh in_own_axes(const Mesh& mesh, const FaceTable& table);

/// That mesh with a direction pointing up, on the bed, as the parameter `up` gives it. If that does
/// not fit a bed of this width and depth, but would after a turn about the vertical, it gets one.
[[nodiscard]] Mesh turned_onto_bed(const Mesh& mesh, const FaceTable& table, const Vec3& up,
                                   const std::vector<double>& build_volume);

/// What a profiler will be asked for those poses, unless the part is less than a step tall.
[[nodiscard]] std::vector<whole::View> views_for(const Mesh& mesh, const FaceTable& table,
                                                 const std::vector<Vec3>& ups,
                                                 const Limits& limits);

}  // namespace slicegraph
