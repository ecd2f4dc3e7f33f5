#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "data/mesh.hpp"

namespace slicegraph {

struct ReadOptions {
  std::optional<double> unit;  ///< Millimetres per unit, for formats that do not say.
  std::optional<int> plate;    ///< Of a slicer's 3MF project, from 1.
};

/// Reads STL, OBJ, OFF, PLY or 3MF, by the file's extension, into a mesh in millimetres that stands
/// on the bed with its faces outwards. Several files are set side by side, in an order that does
/// not depend on theirs.
/// @throws BadInput, naming the file and the place in it.
[[nodiscard]] Mesh read_model(const std::vector<std::filesystem::path>& paths,
                              const ReadOptions& options, std::vector<std::string>& warnings);

}  // namespace slicegraph
