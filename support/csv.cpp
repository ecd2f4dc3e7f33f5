#include "support/csv.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// A line's fields, without quotes.
std::vector<std::string> fields_of(std::string_view line, char separator) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      fields.emplace_back();
    } else {
      fields.back() += c;
    }
  }
  for (std::string& field : fields) field = std::string(trim(field));
  return fields;
}

/// Without the empty fields at the end, with which spreadsheets pad rows.
std::vector<std::string> unpadded(std::vector<std::string> fields) {
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

/// These would otherwise pass for comments, and their rows be dropped.
void refuse_error_cells(std::string_view text, const std::string& source) {
  if (text.find('#') == std::string_view::npos) return;
  for (LineReader in(text, source); in.next_line();) {
    const std::string_view rest = in.rest().substr(std::min(in.rest().find('#'), in.rest().size()));
    for (const char* cell : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
      if (rest.starts_with(cell))
        in.fail(fmt::format("a cell holds the spreadsheet's error {}", cell));
    }
  }
}

/// Told from the last line, since a title may hold anything.
char separator_of(std::string_view text, const std::string& source) {
  std::string_view last;
  for (LineReader in(text, source, '#'); in.next_line();) {
    if (std::ranges::any_of(in.rest(), is_digit)) last = in.rest();
  }
  if (last.find(';') != std::string_view::npos) return ';';
  return unpadded(fields_of(last, '\t')).size() > 1 && last.find(",\t") == std::string_view::npos
             ? '\t'
             : ',';
}

bool is_text(double value) { return std::isnan(value); }

/// A line that has fields.
struct Record {
  std::vector<std::string> fields;
  std::size_t padded_width = 0;
  NumberTable::Row row;
};

Record record_of(const LineReader& in, char separator) {
  Record record{fields_of(in.rest(), separator), 0, {in.line_number()}};
  record.padded_width = record.fields.size();
  record.fields = unpadded(std::move(record.fields));
  for (std::string field : record.fields) {
    if (separator != ',') std::ranges::replace(field, ',', '.');
    record.row.values.push_back(parse_number(field).value_or(NAN));
    if (is_text(record.row.values.back()) && record.row.first_text.empty())
      record.row.first_text = field;
  }
  return record;
}

/// Reads past any title and the header. A line with a number is data, so that a spoilt
/// first row is not mistaken for either, unless it starts with a word and the header is yet to
/// come.
void take_header(LineReader& in, char separator, NumberTable& table) {
  bool follows_number = false;
  for (LineReader ahead = in; ahead.next_line();) {
    Record record = record_of(ahead, separator);
    const std::vector<double>& values = record.row.values;
    if (values.empty()) continue;
    if (!is_text(values.front())) break;
    if (!std::ranges::all_of(values, is_text)) {
      follows_number = true;
    } else if (follows_number && values.size() == table.header.size()) {
      break;
    } else {
      table.above_header = std::exchange(table.header, std::move(record.fields));
      follows_number = false;
      in = ahead;
    }
  }
}

}  // namespace

std::optional<std::size_t> NumberTable::column(std::string_view name) const {
  for (const auto* names : {&header, &above_header}) {
    for (std::size_t i = 0; i < std::min(names->size(), rows.front().values.size()); ++i) {
      if (equal_ignoring_case((*names)[i], name)) return i;
    }
  }
  return std::nullopt;
}

double NumberTable::number(const Row& row, std::size_t column) const {
  if (!std::isnan(row.values[column])) return row.values[column];
  throw BadInput("{}:{}: expected a finite number in field {} of a row with {}{}", source, row.line,
                 column + 1, in_quotes(row.first_text), decimal_comma_hint(row.first_text));
}

NumberTable read_number_table(std::string_view text, const std::string& source) {
  refuse_error_cells(text, source);
  const char separator = separator_of(text, source);
  LineReader in(text, source, '#');
  NumberTable table{.source = source};
  take_header(in, separator, table);
  for (std::size_t width = table.header.size(); in.next_line();) {
    auto [fields, padded_width, row] = record_of(in, separator);
    if (fields.empty()) continue;
    if (width == 0) width = fields.size();
    if (fields.size() > width || padded_width < width) {
      in.fail(fmt::format("expected {} fields, found {}{}", width, fields.size(),
                          fields.size() > width ? decimal_comma_hint(in.rest()) : ""));
    }
    row.values.resize(width, NAN);
    table.rows.push_back(std::move(row));
  }
  if (table.rows.empty()) throw BadInput("{}: holds no rows of numbers", source);
  return table;
}

std::vector<CsvLine> read_csv_lines(std::string_view text, const std::string& source) {
  refuse_error_cells(text, source);
  const char separator = separator_of(text, source);
  std::vector<CsvLine> lines;
  for (LineReader in(text, source, '#'); in.next_line();) {
    std::vector<std::string> fields = unpadded(fields_of(in.rest(), separator));
    for (std::string& field : fields) {
      if (separator != ',') std::ranges::replace(field, ',', '.');
    }
    if (!fields.empty()) lines.push_back({in.line_number(), std::move(fields)});
  }
  return lines;
}

std::string csv_text(std::string_view text) {
  std::string field(text);
  if (field.find_first_of("=+-@\t\r") == 0) field.insert(0, 1, '\'');
  if (field.find_first_of(",;\"\n\r") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace slicegraph
