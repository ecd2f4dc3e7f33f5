#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// The numbers of a CSV file.
struct NumberTable {
  struct Row {
    std::size_t line = 0;
    std::vector<double> values;  ///< NaN for a field that is no number.
    std::string first_text;      ///< The first such field.
  };
  std::vector<std::string> header;  ///< Empty if there is none.
  std::vector<Row> rows;            ///< All of one length, which is the header's.
  std::string source;
  /// The line above the header. It has the names where the last line of text has only units.
  std::vector<std::string> above_header;

  /// The column of this name, in any letter case.
  [[nodiscard]] std::optional<std::size_t> column(std::string_view name) const;
  /// @throws BadInput, naming the line, if that field is no number.
  [[nodiscard]] double number(const Row& row, std::size_t column) const;
};

/// Reads decoded text whose fields are separated by commas, semicolons or tabs. A title may stand
/// above the header, and `#` starts a comment. Decimal commas are read where commas do not
/// separate.
/// @throws BadInput, naming `source` and the line, for a row of another length.
[[nodiscard]] NumberTable read_number_table(std::string_view text, const std::string& source);

/// A line of a CSV file, without the empty fields at its end. Decimal commas are points.
struct CsvLine {
  std::size_t number = 0;
  std::vector<std::string> fields;
};
/// The lines that have any field, by the same rules, for a table that is no list of rows.
[[nodiscard]] std::vector<CsvLine> read_csv_lines(std::string_view text, const std::string& source);

/// Text as one CSV field, which no spreadsheet takes for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

}  // namespace slicegraph
