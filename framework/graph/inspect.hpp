#pragma once
#include "framework/graph/job.hpp"
#include "slicegraph/command.hpp"

// What `Host` tells a command of a pipeline.
namespace slicegraph {

/// @throws InvalidPipeline
[[nodiscard]] Outline outline_of(const Request& request, Catalog& catalog);

[[nodiscard]] std::vector<std::string> names_for(const std::string& pipeline,
                                                 const std::string& param, Catalog& catalog);

}  // namespace slicegraph
