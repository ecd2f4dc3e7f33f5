#pragma once
#include <memory>
#include <vector>

#include "node.hpp"

// A plugin is a shared library named libslicegraph_<family>.so. Each of its source files includes
// this header and names its nodes with SLICEGRAPH_NODE; nothing else is needed.
namespace slicegraph {

namespace detail {

// Hidden, so that each plugin has a list of its own.
[[gnu::visibility("hidden")]] inline std::vector<NodeType>& node_types() {
  static std::vector<NodeType> types;
  return types;
}

template <class T>
[[gnu::visibility("hidden")]] bool register_node() noexcept {
  node_types().push_back(
      {T::about, []() -> std::unique_ptr<Node> { return std::make_unique<T>(); }});
  return true;
}

}  // namespace detail
}  // namespace slicegraph

// The two entry points. The engine calls the second only if it agrees with the first.
extern "C" [[gnu::used, gnu::visibility("default")]] inline int slicegraph_interface_version() {
  return slicegraph::interface_version;
}
extern "C" [[gnu::used, gnu::visibility("default")]] inline const void* slicegraph_node_types() {
  return &slicegraph::detail::node_types();
}

/// Adds a node to the plugin. `Type` derives from Node and has `static constexpr About about`.
#define SLICEGRAPH_NODE(Type) \
  [[maybe_unused]] const bool registered_##Type = ::slicegraph::detail::register_node<Type>()
