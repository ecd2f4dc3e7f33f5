#pragma once
#include <cstdint>
#include <string>
#include <string_view>

namespace slicegraph {

/// Walks through decoded text by lines and words, and words its errors as `source:line: cause`.
class LineReader {
 public:
  /// `comment`, if given, starts a comment that runs to the end of its line.
  LineReader(std::string_view text, std::string source, char comment = '\0');

  /// Moves to the next line that holds anything. False at the end of the text.
  bool next_line();

  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// What is still unread of this line.
  [[nodiscard]] std::string_view rest() const { return line_; }
  /// The text after this line.
  [[nodiscard]] std::string_view remaining_text() const { return text_; }

  /// The next word of this line; empty when there is none.
  std::string_view word();
  /// The next word, on this line or a later one; empty at the end of the text.
  std::string_view word_across_lines();

  /// @throws BadInput unless `word` is a finite number.
  [[nodiscard]] double number(std::string_view word) const;
  /// @throws BadInput unless `word` is a whole number.
  [[nodiscard]] std::int64_t integer(std::string_view word) const;

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  [[noreturn]] void fail_expecting(std::string_view expected, std::string_view found) const;

  std::string_view text_;
  std::string_view line_;
  std::string source_;
  char comment_;
  std::size_t line_number_ = 0;
};

}  // namespace slicegraph
