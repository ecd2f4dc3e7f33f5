#include "framework/sweep/channel.hpp"

#include <sys/socket.h>

#include "support/bytes.hpp"

namespace slicegraph {

void send_message(const Descriptor& socket, const nlohmann::json& message) {
  std::string body;
  nlohmann::json::to_cbor(message, body);
  std::string bytes;
  put<std::endian::native>(bytes, body.size());
  bytes += body;
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t sent = send(socket.number(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    rest.remove_prefix(std::max<ssize_t>(sent, 0));
  }
}

std::optional<nlohmann::json> receive_message(const Descriptor& socket) {
  std::array<char, sizeof(std::size_t)> size{};
  if (!socket.read(size)) return std::nullopt;
  std::string body(std::bit_cast<std::size_t>(size), '\0');
  if (!socket.read(body)) return std::nullopt;
  return nlohmann::json::from_cbor(body);
}

}  // namespace slicegraph
