#include "threemf/model_text.hpp"

#include <algorithm>
#include <cstring>

namespace slicegraph {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Finds tags. Only comments, CDATA and processing instructions can hold a "<" that starts none.
class TagFinder {
 public:
  explicit TagFinder(std::string_view xml) : xml_(xml) {
    std::array next{xml.find('!'), xml.find('?')};
    for (std::size_t at = 0; (at = std::ranges::min(next)) != nowhere;) {
      if (at > 0 && xml[at - 1] == '<') {
        const std::string_view rest = xml.substr(at);
        const std::size_t start = at - 1;
        at = std::min(xml.size(), xml.find(rest.starts_with("!--")  ? "-->"
                                           : rest.starts_with("![") ? "]]>"
                                           : rest.starts_with('?')  ? "?>"
                                                                    : ">",
                                           at + 1));
        asides_.emplace(at, start);
      }
      for (std::size_t& own : next) own = own > at ? own : xml.find(xml[own], at + 1);
    }
  }

  /// The first that starts with `start`, among the bytes from `from` up to `to`.
  [[nodiscard]] std::size_t find(std::string_view start, std::size_t from,
                                 std::size_t to = nowhere) const {
    to = std::min(to, xml_.size());
    while (from < to) {
      const void* found = memmem(xml_.data() + from, to - from, start.data(), start.size());
      if (found == nullptr) break;
      from = static_cast<const char*>(found) - xml_.data();
      const auto aside = asides_.upper_bound(from);
      if (aside == asides_.end() || from < aside->second) return from;
      from = aside->first;
    }
    return nowhere;
  }

  /// The ">" of the tag at `at`. An attribute's value may hold one too.
  [[nodiscard]] std::size_t end_of_tag(std::size_t at) const {
    while ((at = xml_.find_first_of("\"'>", at + 1)) != nowhere && xml_[at] != '>') {
      if ((at = xml_.find(xml_[at], at + 1)) == nowhere) break;
    }
    return at;
  }

 private:
  std::string_view xml_;
  std::map<std::size_t, std::size_t> asides_;  ///< Their starts, by their ends.
};

}  // namespace

ModelText::ModelText(std::string xml, std::string place)
    : xml_(std::move(xml)), place_(std::move(place)) {
  constexpr std::size_t piece_size = 1 << 15;  // Its tree stays in the processor's cache.
  const std::string_view text = xml_;
  const TagFinder tags(text);
  std::string outline;
  std::size_t copied = 0;
  for (std::size_t tag = tags.find("<", 0); tag != nowhere; tag = tags.find("<", tag + 1)) {
    const std::string_view name =
        text.substr(tag + 1, text.find_first_of(" \t\r\n/><", tag + 1) - tag - 1);
    const std::string_view prefix = name.substr(0, name.find(':') + 1);
    const std::string_view list = name.substr(prefix.size());
    if (list != "vertices" && list != "triangles") continue;
    const std::size_t begin = tags.end_of_tag(tag) + 1;
    if (begin > 0 && text[begin - 2] == '/') continue;
    const std::size_t end = begin > 0 ? tags.find(fmt::format("</{}", name), begin) : nowhere;
    if (end == nowhere) break;  // The parser will say what is missing.

    const std::string element =
        fmt::format("<{}{}", prefix, list == "vertices" ? "vertex" : "triangle");
    std::vector<Piece>& pieces = lists_[outline.size() + tag + 1 - copied];
    for (std::size_t from = begin; pieces.empty() || from < end; from = pieces.back().end)
      pieces.push_back({from, std::min(end, tags.find(element, from + piece_size, end))});
    outline += text.substr(copied, begin - copied);
    tag = copied = end;
  }
  outline += text.substr(copied);
  const auto result = outline_.load_buffer(outline.data(), outline.size(), pugi::parse_default,
                                           pugi::encoding_utf8);
  if (!result) throw invalid(result, byte_in_whole(result.offset));
}

std::span<const ModelText::Piece> ModelText::pieces_of(pugi::xml_node list) const {
  const auto found = list ? lists_.find(list.offset_debug()) : lists_.end();
  return found == lists_.end() ? std::span<const Piece>() : found->second;
}

pugi::xml_document ModelText::parse(const Piece& piece) const {
  pugi::xml_document document;
  const auto result =
      document.load_buffer(xml_.data() + piece.begin, piece.end - piece.begin,
                           pugi::parse_fragment | pugi::parse_escapes, pugi::encoding_utf8);
  if (!result) throw invalid(result, piece.begin + result.offset);
  return document;
}

std::size_t ModelText::byte_in_whole(std::size_t in_outline) const {
  std::size_t byte = in_outline;
  for (const auto& [tag, pieces] : lists_) {
    if (byte < pieces.front().begin) break;
    byte += pieces.back().end - pieces.front().begin;
  }
  return byte;
}

BadInput ModelText::fault(pugi::xml_node node, std::string_view cause, const Piece* piece) const {
  const std::size_t own = node.offset_debug();
  return BadInput("{}, at byte {}: {}", place_,
                  piece != nullptr ? piece->begin + own : byte_in_whole(own), cause);
}

BadInput ModelText::invalid(const pugi::xml_parse_result& result, std::size_t byte) const {
  return BadInput("{} is not valid XML at byte {}: {}", place_, byte, result.description());
}

}  // namespace slicegraph
