#pragma once
#include <memory>
#include <optional>
#include <string>
#include <string_view>

// The types on wires that are plain data, as bytes for the cache. `type` is their `type_name`.
namespace slicegraph {

/// Nothing for any other type, or if the value needs more than `most` bytes.
[[nodiscard]] std::optional<std::string> save_value(std::string_view type, const void* value,
                                                    std::size_t most);

[[nodiscard]] std::shared_ptr<const void> load_value(std::string_view type, std::string_view bytes);

}  // namespace slicegraph
