#pragma once
#include "framework/graph/job.hpp"
#include "slicegraph/command.hpp"

// What `describe` and `Host` tell of a pipeline.
namespace slicegraph {

/// The value that a run would use, as it would be typed: given, from a preset, or a default.
[[nodiscard]] std::string value_in_effect(const PublicParam& param, const Job& job);

/// Where that comes from, such as "the command line"; empty for a default.
[[nodiscard]] std::string source_of(const PublicParam& param, const Job& job);

[[nodiscard]] Outline outline_of(const Job& job, Catalog& catalog);

[[nodiscard]] std::vector<std::string> names_for(const std::string& pipeline,
                                                 const std::string& param, Catalog& catalog);

}  // namespace slicegraph
