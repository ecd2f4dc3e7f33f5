#pragma once
#include <filesystem>
#include <string>

namespace slicegraph {

/// "xxh128:" and the hash of a file's bytes, as the `xxh128sum` command prints it.
/// @throws BadInput if the file cannot be read.
[[nodiscard]] std::string file_hash(const std::filesystem::path& path);

}  // namespace slicegraph
