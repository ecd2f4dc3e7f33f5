#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "support/errors.hpp"

namespace slicegraph {
namespace {

/// Each byte that is no part of a character becomes U+FFFD. Leaving it out could turn µm into m.
std::string valid_utf8(std::string bytes) {
  const auto is_ascii = [](char c) { return (c & 0x80) == 0; };
  if (std::ranges::count_if(bytes, is_ascii) == std::ssize(bytes)) return bytes;
  using Json = nlohmann::json;
  std::string text;
  for (auto at = bytes.begin(); at != bytes.end();) {
    const auto from = std::find_if_not(at, bytes.end(), is_ascii);
    text.append(at, from);
    at = std::find_if(from, bytes.end(), is_ascii);
    const std::string quoted =
        Json(std::string(from, at)).dump(-1, ' ', false, Json::error_handler_t::replace);
    text.append(quoted, 1, quoted.size() - 2);
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes, std::string_view source) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
      bytes.substr(0, 2).find('\0') != std::string::npos)
    throw BadInput("{}:1: is UTF-16, or no text at all; save it as UTF-8", source);
  if (bytes.starts_with(mark)) bytes.erase(0, mark.size());
  unify_line_ends(bytes);
  return valid_utf8(std::move(bytes));
}

bool is_name(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) && std::ranges::all_of(text, is_name_char);
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lower(c);
  return result;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, [](char x, char y) { return lower(x) == lower(y); });
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> pieces;
  while (true) {
    const std::size_t end = text.find(separator);
    pieces.push_back(trim(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + separator.size());
  }
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (i > 0) text += separator;
    text += pieces[i];
  }
  return text;
}

std::string_view take_word(std::string_view& text) {
  std::size_t begin = 0;
  while (begin < text.size() && is_space(text[begin])) ++begin;
  std::size_t end = begin;
  while (end < text.size() && !is_space(text[end])) ++end;
  const std::string_view word = text.substr(begin, end - begin);
  text.remove_prefix(end);
  return word;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  const auto continues_character = [](char c) { return (c & 0xC0) == 0x80; };
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  return fmt::format("'{}{}'", one_line(text.substr(0, length)), length < text.size() ? "..." : "");
}

std::string list_some(const std::vector<std::string>& items) {
  constexpr std::size_t most = 5;
  if (items.size() < 2) return join(items, "");
  const std::size_t listed = std::min(items.size() - 1, most - 1);
  return join({items.data(), items.data() + listed}, ", ") + " and " +
         (items.size() > most ? fmt::format("{} more", items.size() - listed) : items.back());
}

std::string one_line(std::string_view text) {
  std::string line = valid_utf8(std::string(text));
  std::ranges::replace_if(
      line, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, '?');
  for (const std::string_view separator : {"\xC2\x85", "\xE2\x80\xA8", "\xE2\x80\xA9"}) {
    for (auto at = line.find(separator); at != std::string::npos; at = line.find(separator, at))
      line.replace(at, separator.size(), "?");
  }
  return line;
}

std::string escape_markup(std::string_view text) {
  constexpr std::string_view special = "<>&\"'";
  constexpr std::array entities{"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
  std::string markup;
  for (const char c : one_line(text)) {
    if (const std::size_t which = special.find(c); which != std::string_view::npos) {
      markup += entities[which];
    } else {
      markup += c;
    }
  }
  return markup;
}

}  // namespace slicegraph
