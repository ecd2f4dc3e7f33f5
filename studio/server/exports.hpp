#pragma once
#include "runs.hpp"

namespace slicegraph {

/// The pipeline that this kind of export belongs to; nothing if any has it.
/// @throws BadInput if there is no such kind.
[[nodiscard]] std::optional<std::string> pipeline_of_export(const std::string& kind);

/// Makes the file in the settings' output folder.
[[nodiscard]] std::filesystem::path export_file(const std::string& kind, const Setup& setup,
                                                Workspace& workspace, const RunSettings& settings);

}  // namespace slicegraph
