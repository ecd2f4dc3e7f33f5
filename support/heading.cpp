#include "support/heading.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Signs become letters, and all else that is no part of a name separates words.
std::vector<std::string> heading_words(std::string_view text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  constexpr std::array spellings{Pair{"\u00B5", "u"}, Pair{"\u03BC", "u"}, Pair{"²", "2"},
                                 Pair{"³", "3"}, Pair{"°", " deg "}, Pair{"%", " percent "},
                                 // In a spreadsheet's own encoding, this sign is a stray byte.
                                 Pair{"\uFFFDm", "um"}};
  std::string plain = lower(text);
  for (const auto& [sign, letters] : spellings) {
    for (auto at = plain.find(sign); at != std::string::npos; at = plain.find(sign))
      plain.replace(at, sign.size(), letters);
  }
  std::ranges::replace_if(
      plain, [](char c) { return c == '_' || !is_name_char(c); }, ' ');
  std::vector<std::string> words;
  for (std::string_view rest = plain; !trim(rest).empty();) words.emplace_back(take_word(rest));
  return words;
}

}  // namespace

Heading::Heading(std::string_view text) {
  constexpr std::array units{"nm", "um",  "micron", "microns", "mm",      "cm",      "m",
                             "in", "mm2", "mm3",    "deg",     "degree",  "degrees", "rad",
                             "s",  "min", "h",      "ratio",   "percent", "pct",     "mpa"};
  std::vector<std::string> words = heading_words(text);
  const bool is_bracketed = trim(text).ends_with(')') || trim(text).ends_with(']');
  if (!words.empty() && (is_bracketed || std::ranges::count(units, words.back()) > 0)) {
    unit = words.back();
    words.pop_back();
  }
  if (unit.starts_with("micron")) unit = "um";
  if (unit.starts_with("degree")) unit = "deg";
  name = join(words, "_");
}

}  // namespace slicegraph
