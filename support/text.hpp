#pragma once
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// UTF-8 with "\n" line ends and no byte-order mark. A stray byte becomes the replacement
/// character.
/// @throws BadInput, naming `source`, if it starts as UTF-16 does.
[[nodiscard]] std::string decode_text(std::string bytes, std::string_view source);

[[nodiscard]] constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr char lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
/// Whether `c` can be part of a name: an ASCII letter, a digit or an underscore.
[[nodiscard]] constexpr bool is_name_char(char c) {
  return is_digit(c) || c == '_' || (lower(c) >= 'a' && lower(c) <= 'z');
}

[[nodiscard]] bool is_name(std::string_view text);
[[nodiscard]] std::string lower(std::string_view text);
[[nodiscard]] bool equal_ignoring_case(std::string_view a, std::string_view b);
[[nodiscard]] std::string_view trim(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text,
                                                  std::string_view separator);
[[nodiscard]] std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// Removes the first blank-separated word from `text` and returns it; empty when none is left.
std::string_view take_word(std::string_view& text);

/// Text from a file, in quotes, made short and printable enough for a one-line message.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// "a, b and c", or the first few and how many more.
[[nodiscard]] std::string list_some(const std::vector<std::string>& items);

/// Valid UTF-8 on one line: control characters and line separators become "?".
[[nodiscard]] std::string one_line(std::string_view text);
/// Text that stays text in HTML and XML, in an element or an attribute.
[[nodiscard]] std::string escape_markup(std::string_view text);

}  // namespace slicegraph
