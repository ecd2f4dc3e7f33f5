#pragma once
#include <map>
#include <string>

#include "framework/pipeline/catalog.hpp"
#include "framework/pipeline/flat_pipeline.hpp"

namespace slicegraph {

/// A pipeline and the values for its parameters, as on the command line.
struct Request {
  std::string pipeline;
  std::map<std::string, std::string> values;
  /// Where a value was written, if not on the command line, for messages. "" is the pipeline's
  /// name.
  std::map<std::string, std::string> places;

  [[nodiscard]] Place place_of(const std::string& name) const;
};

/// What to do with nodes that `when` switches off.
enum class OffNodes {
  skip,   ///< Their plugins stay unloaded, and the parameters that they expose stay unknown.
  check,  ///< They are checked like any other.
};

/// Flattens the requested pipeline into its nodes, with their settings and wires. What is wrong
/// with the pipeline is listed in the result, not thrown.
[[nodiscard]] FlatPipeline expand(const Request& request, Catalog& catalog, OffNodes off_nodes);

/// The place of values that were typed rather than written in a file.
[[nodiscard]] Place command_line();

}  // namespace slicegraph
