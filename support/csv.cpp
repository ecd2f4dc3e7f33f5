#include "support/csv.hpp"

#include <algorithm>
#include <cmath>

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

}  // namespace

double NumberTable::number(const Row& row, std::size_t column) const {
  if (!std::isnan(row.values[column])) return row.values[column];
  throw BadInput("{}:{}: expected a finite number in field {} of a row with {}{}", source, row.line,
                 column + 1, in_quotes(row.first_text), decimal_comma_hint(row.first_text));
}

NumberTable read_number_table(std::string_view text, const std::string& source) {
  refuse_error_cells(text, source);
  const char separator = separator_of(text, source);
  NumberTable table{.source = source};
  for (LineReader in(text, source, '#'); in.next_line();) {
    auto fields = fields_of(in.rest(), separator);
    const std::size_t padded_width = fields.size();
    fields = unpadded(std::move(fields));
    if (fields.empty()) continue;
    NumberTable::Row row{in.line_number()};
    for (std::string field : fields) {
      if (separator != ',') std::ranges::replace(field, ',', '.');
      row.values.push_back(parse_number(field).value_or(NAN));
      if (std::isnan(row.values.back()) && row.first_text.empty()) row.first_text = field;
    }
    // A line with any number is data, so a spoilt first row is not mistaken for the header.
    if (table.rows.empty() &&
        std::ranges::all_of(row.values, [](double value) { return std::isnan(value); })) {
      table.header = std::move(fields);
      continue;
    }
    const std::size_t width = !table.header.empty() ? table.header.size()
                              : !table.rows.empty() ? table.rows.front().values.size()
                                                    : fields.size();
    if (fields.size() < width && padded_width >= width) {
      row.values.resize(width, NAN);
    } else if (fields.size() != width) {
      in.fail(fmt::format("expected {} fields, found {}{}", width, fields.size(),
                          fields.size() > width ? decimal_comma_hint(in.rest()) : ""));
    }
    table.rows.push_back(std::move(row));
  }
  if (table.rows.empty()) throw BadInput("{}: holds no rows of numbers", source);
  return table;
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
