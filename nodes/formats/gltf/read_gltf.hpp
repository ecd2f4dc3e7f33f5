#pragma once
#include <filesystem>
#include <functional>

#include "data/mesh.hpp"

namespace slicegraph {

/// Hears of each further file before it is read.
using NoteFile = std::function<void(const std::filesystem::path&)>;

/// The triangles of the scene of a .gltf or a .glb, turned so that its Y is our Z. Each of its
/// units is `unit` mm long.
/// @throws BadInput, naming the file and the place in it; also if it points at a URL, or at a file
/// outside its own folder.
[[nodiscard]] Mesh read_gltf(const std::filesystem::path& path, double unit,
                             std::vector<std::string>& warnings, const NoteFile& note = {});

}  // namespace slicegraph
