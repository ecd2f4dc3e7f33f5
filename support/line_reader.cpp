#include "support/line_reader.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {

LineReader::LineReader(std::string_view text, std::string source, char comment)
    : text_(text), source_(std::move(source)), comment_(comment) {}

bool LineReader::next_line() {
  line_ = {};
  while (line_.empty() && !text_.empty()) {
    line_ = text_.substr(0, text_.find('\n'));
    text_.remove_prefix(std::min(line_.size() + 1, text_.size()));
    ++line_number_;
    if (comment_ != '\0') line_ = line_.substr(0, line_.find(comment_));
    line_ = trim(line_);
  }
  return !line_.empty();
}

std::string_view LineReader::word() { return take_word(line_); }

std::string_view LineReader::word_across_lines() {
  if (line_.empty()) next_line();
  return word();
}

double LineReader::number(std::string_view word) const {
  if (const auto value = parse_number(word)) return *value;
  fail_expecting("a finite number", word);
}

std::int64_t LineReader::integer(std::string_view word) const {
  if (const auto value = parse_integer(word)) return *value;
  fail_expecting("a whole number", word);
}

void LineReader::fail(std::string_view cause) const {
  throw BadInput("{}:{}: {}", source_, line_number_, cause);
}

void LineReader::fail_expecting(std::string_view expected, std::string_view found) const {
  if (found.empty()) {
    fail(fmt::format("expected {}, but the {}", expected,
                     trim(text_).empty() ? "file is cut off" : "line ends"));
  }
  fail(fmt::format("expected {}, found {}{}", expected, in_quotes(found),
                   decimal_comma_hint(found)));
}

}  // namespace slicegraph
