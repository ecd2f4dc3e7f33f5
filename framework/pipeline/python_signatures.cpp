#include "framework/pipeline/python_signatures.hpp"

#include <algorithm>
#include <utility>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Takes a whole string or comment from the front of the source, or else one character.
std::string_view take_token(std::string_view& source) {
  std::size_t end = 1;
  if (source.front() == '#') end = source.find('\n');
  if (source.front() == '"' || source.front() == '\'') {
    const std::string_view quote =
        source.substr(0, source.starts_with(std::string(3, source.front())) ? 3 : 1);
    for (end = quote.size(); end < source.size() && !source.substr(end).starts_with(quote); ++end) {
      if (source[end] == '\\') ++end;
    }
    end += quote.size();
  }
  const std::string_view token = source.substr(0, end);
  source.remove_prefix(token.size());
  return token;
}

std::string leading_name(std::string_view text) {
  text = trim(text);
  return {text.begin(), std::ranges::find_if_not(text, is_name_char)};
}

ParamInfo keyword_for(std::string name, std::string_view fallback) {
  ParamInfo info{.name = std::move(name)};
  std::string_view rest = fallback;
  const bool is_string = (fallback.starts_with('"') || fallback.starts_with('\'')) &&
                         take_token(rest).size() >= 2 && rest.empty();
  if (fallback == "True" || fallback == "False") {
    info.type = ParamType::flag;
    info.fallback = lower(fallback);
  } else if (parse_number(fallback)) {
    info.type = ParamType::amount;
    info.fallback = fallback;
  } else if (is_string) {
    info.fallback = fallback.substr(1, fallback.size() - 2);
  }
  return info;
}

/// Reads the arguments up to their closing bracket.
std::vector<ParamInfo> take_keywords(std::string_view& source) {
  std::vector<ParamInfo> keywords;
  std::string declared;
  std::optional<std::string> fallback;
  for (int depth = 1; depth > 0 && !source.empty();) {
    const std::string_view token = take_token(source);
    if (token == "(" || token == "[" || token == "{") ++depth;
    if (token == ")" || token == "]" || token == "}") --depth;
    if (depth == 0 || (depth == 1 && token == ",")) {
      const std::string name = leading_name(std::exchange(declared, ""));
      if (fallback && is_name(name) && !name.starts_with('_'))
        keywords.push_back(keyword_for(name, trim(*fallback)));
      fallback.reset();
    } else if (depth == 1 && token == "=" && !fallback) {
      fallback = "";
    } else if (!token.starts_with('#')) {
      (fallback ? *fallback : declared) += token;
    }
  }
  return keywords;
}

}  // namespace

std::vector<PythonSignature> signatures_in(std::string_view source) {
  constexpr std::string_view word = "def ";
  std::vector<PythonSignature> signatures;
  for (bool starts_line = true; !source.empty();
       starts_line = !source.empty() && take_token(source) == "\n") {
    const std::size_t open =
        starts_line && source.starts_with(word) ? source.find('(') : std::string_view::npos;
    if (open == std::string_view::npos) continue;
    const std::string name = leading_name(source.substr(word.size()));
    source.remove_prefix(open + 1);
    std::erase_if(signatures, [&](const PythonSignature& each) { return each.name == name; });
    signatures.push_back({name, take_keywords(source)});
  }
  return signatures;
}

}  // namespace slicegraph
