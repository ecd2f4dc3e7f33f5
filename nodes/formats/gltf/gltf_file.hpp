#pragma once
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "gltf/read_gltf.hpp"

namespace slicegraph {

/// What a .gltf or a .glb holds, but for its pictures.
struct GltfFile {
  /// @throws BadInput if it is cut off, needs an extension for its geometry, or points at a URL or
  /// outside its own folder.
  /// @throws nlohmann::json::exception if a field is missing or of the wrong type.
  GltfFile(const std::filesystem::path& path, const NoteFile& note);

  nlohmann::json json;
  std::vector<std::string> buffers;
};

}  // namespace slicegraph
