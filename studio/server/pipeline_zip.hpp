#pragma once
#include "runs.hpp"

namespace slicegraph {

/// Writes pipeline.zip into `folder`: a pipeline.yaml that makes the run of these values again,
/// with the model and all that was drawn. Each plate that was worked on has a pipeline too.
[[nodiscard]] std::filesystem::path pipeline_zip(const Setup& setup, const Runs& runs,
                                                 const Values& values, const Workspace& workspace,
                                                 const std::filesystem::path& folder);

}  // namespace slicegraph
