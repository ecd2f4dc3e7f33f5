#pragma once
#include <filesystem>
#include <vector>

#include "data/mesh.hpp"

namespace slicegraph {

/// The points of a scan, times `unit`. It is a PLY, an OBJ, an OFF or an STL, with or without
/// faces, or else text with x, y and z at the start of each line.
/// @throws BadInput, naming the file and the place in it.
[[nodiscard]] std::vector<Vec3> read_scan(const std::filesystem::path& path, double unit);

/// So many points on the triangles, spread evenly by area. They are the same on every run.
[[nodiscard]] std::vector<Vec3> points_on(const Mesh& mesh, std::size_t count);

}  // namespace slicegraph
