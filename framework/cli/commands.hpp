#pragma once
#include <filesystem>
#include <string>

#include "framework/pipeline/expand.hpp"

// The commands of the program. Each prints its result, and throws if it cannot do its job.
namespace slicegraph {

void run_command(Catalog& catalog, const Request& request, const std::filesystem::path& output,
                 int threads);
void check_command(Catalog& catalog, const Request& request);
void graph_command(Catalog& catalog, const Request& request);
void nodes_command(Catalog& catalog);
void describe_command(Catalog& catalog, const Request& request);
void schema_command(Catalog& catalog);

}  // namespace slicegraph
