#pragma once
#include "slicegraph/node.hpp"

namespace slicegraph {

/// Runs a node whose inputs and parameters are set, and makes sure that it sets its outputs, and
/// that their types find no fault with them. If a wire that it requires has turned out empty, it
/// does not run, and its outputs stay empty too.
void run_to_end(Node& node, Context& context);

/// Does what `Node::call` promises.
/// @throws BadInput if the node does not fit the call, or the values do not fit the node.
[[nodiscard]] std::shared_ptr<const void> call_node(const NodeType& type, const Values& values,
                                                    std::string_view output_type,
                                                    std::string_view cpp_type,
                                                    const std::vector<Argument>& inputs,
                                                    Context& context);

struct FlatNode;

/// The message for a node that has failed, be it for one `item` of a list. It names the node only
/// if the user has written that, or its pipeline.
[[nodiscard]] std::string failure_of(const FlatNode& node, std::string_view cause,
                                     std::string_view item = "");

}  // namespace slicegraph
