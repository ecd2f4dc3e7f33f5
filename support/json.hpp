#pragma once
#include <nlohmann/json.hpp>
#include <string_view>

namespace slicegraph {

/// Reads decoded text.
/// @throws BadInput, naming `source` and the place, if it is no JSON or is nested too deeply.
[[nodiscard]] nlohmann::json parse_json(std::string_view text, std::string_view source);

/// What went wrong, without the library's code for it.
[[nodiscard]] std::string cause_of(const nlohmann::json::exception& error);

}  // namespace slicegraph
