#pragma once
#include <map>
#include <string>

#include "framework/pipeline/flat_pipeline.hpp"
#include "framework/pipeline/library.hpp"
#include "framework/plugins/registry.hpp"

namespace slicegraph {

/// Everything that pipelines can name.
struct Catalog {
  Registry registry;
  Library library;
};

/// A pipeline and the values for its parameters, as on the command line.
struct Request {
  std::string pipeline;
  std::map<std::string, std::string> values;
};

/// What to do with nodes that `when` switches off.
enum class OffNodes {
  skip,   ///< Their plugins stay unloaded, and the parameters that they expose stay unknown.
  check,  ///< They are checked like any other.
};

/// Opens up the requested pipeline into its nodes, with their settings and wires. What is wrong
/// with the pipeline is listed in the result, not thrown.
[[nodiscard]] FlatPipeline expand(const Request& request, Catalog& catalog, OffNodes off_nodes);

/// The place of values that were typed rather than written in a file.
[[nodiscard]] Place command_line();

}  // namespace slicegraph
