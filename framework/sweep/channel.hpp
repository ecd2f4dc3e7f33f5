#pragma once
#include <nlohmann/json.hpp>
#include <optional>

#include "support/descriptor.hpp"

// Messages between a sweep and its worker, over a socket.
namespace slicegraph {

/// The worker finds its end of the socket, and then the sweep's lock, at these descriptors.
inline constexpr int worker_socket = 3;
inline constexpr int worker_lock = 4;

/// A message to a process that has ended is dropped; `receive` tells of that.
void send_message(const Descriptor& socket, const nlohmann::json& message);
/// Nothing once the other process has ended.
[[nodiscard]] std::optional<nlohmann::json> receive_message(const Descriptor& socket);

}  // namespace slicegraph
