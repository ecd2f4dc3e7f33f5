#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "data/mesh.hpp"

// One reader for each format. Each throws BadInput, naming `source` and the place, unless every
// coordinate is finite and every index valid.
namespace slicegraph {

inline constexpr std::size_t most_triangles = 200'000'000;

[[nodiscard]] MeshData read_stl(std::string bytes, const std::string& source);
[[nodiscard]] MeshData read_obj(std::string bytes, const std::string& source);
[[nodiscard]] MeshData read_off(std::string bytes, const std::string& source);
[[nodiscard]] MeshData read_ply(std::string bytes, const std::string& source);

/// The printable items of one plate, in millimetres. Without `plate` it takes the first, and warns
/// if there are more.
[[nodiscard]] MeshData read_3mf(const std::filesystem::path& path, std::optional<int> plate,
                                std::vector<std::string>& warnings);

}  // namespace slicegraph
