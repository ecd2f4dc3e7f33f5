#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "data/mesh.hpp"
#include "support/file.hpp"

namespace slicegraph {

/// Reads STL, OBJ, OFF or PLY, by the file's extension, with `unit` millimetres to each of its
/// units.
/// @throws BadInput, naming the file and the place in it.
[[nodiscard]] Mesh read_model(const std::filesystem::path& path, double unit,
                              std::vector<std::string>& warnings);

/// Makes a solid of the triangles that were read from `path`: faces outwards, and a warning if it
/// is not closed.
/// @pre Every vertex is used and in range, as `mended` leaves them.
/// @throws BadInput if they enclose nothing.
[[nodiscard]] Mesh as_solid(MeshData data, const std::filesystem::path& path,
                            std::vector<std::string>& warnings);

/// The reader that `read_model` has for the file's extension; null if it has none.
using PlainReader = MeshData (*)(const InputFile&);
[[nodiscard]] PlainReader plain_reader_for(const std::filesystem::path& path);

/// What `read_model` makes of the triangles in a file whose unit is `unit` mm long.
[[nodiscard]] Mesh as_mended_solid(MeshData data, double unit, const std::filesystem::path& path,
                                   std::vector<std::string>& warnings);

}  // namespace slicegraph
