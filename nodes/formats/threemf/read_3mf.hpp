#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "threemf/build_items.hpp"

namespace slicegraph {

/// An item's solid parts, less its negative ones.
/// @throws BadInput, naming `source`, if one of them is no proper solid.
[[nodiscard]] MeshData body_of(const BuildItem& item, bool is_cut_at_bed,
                               const std::string& source);

/// What gets printed of these items of the file at `path`: their solid parts, less their negative
/// ones, and in a slicer's project less what is sunk into the bed. Heights are times `stretch`.
[[nodiscard]] Mesh solid_of(const std::vector<const BuildItem*>& items, Layout layout,
                            double stretch, const std::filesystem::path& path,
                            std::vector<std::string>& warnings);

/// The printable items of one plate of a 3MF, in millimetres. Without `plate` it takes the first,
/// and warns if there are more.
/// @throws BadInput, naming the file and the place in it.
[[nodiscard]] Mesh read_3mf(const std::filesystem::path& path, std::optional<int> plate,
                            std::vector<std::string>& warnings);

}  // namespace slicegraph
