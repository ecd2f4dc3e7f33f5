#include "support/json.hpp"

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The library parses any depth, but copies and prints by recursion.
void require_shallow(std::string_view text, std::string_view source) {
  constexpr int deepest_nesting = 64;
  std::ptrdiff_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      i += c == '\\' ? 1 : 0;
    } else if (c == ']' || c == '}') {
      --depth;
    } else if ((c == '[' || c == '{') && ++depth > deepest_nesting) {
      throw BadInput("{}: at byte {}: nested more than {} deep", source, i, deepest_nesting);
    }
  }
}

}  // namespace

nlohmann::json parse_json(std::string_view text, std::string_view source) {
  require_shallow(text, source);
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    throw BadInput("{}: is no valid JSON: {}", source, cause_of(error));
  }
}

std::string cause_of(const nlohmann::json::exception& error) {
  constexpr std::size_t longest = 200;  // It may quote any amount of the input.
  const std::string_view message = error.what();
  return one_line(trim(message.substr(message.find(']') + 1, longest)));
}

}  // namespace slicegraph
