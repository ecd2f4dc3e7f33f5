#include "support/csv.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// A line's fields, without quotes and without empty ones at the end.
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
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

/// Told from the last line, since a title may hold anything.
char separator_of(std::string_view text, const std::string& source) {
  std::string_view last;
  for (LineReader in(text, source, '#'); in.next_line();) {
    if (std::ranges::any_of(in.rest(), is_digit)) last = in.rest();
  }
  if (last.find(';') != std::string_view::npos) return ';';
  return fields_of(last, '\t').size() > 1 && last.find(",\t") == std::string_view::npos ? '\t'
                                                                                        : ',';
}

}  // namespace

NumberTable read_number_table(std::string_view text, const std::string& source) {
  const char separator = separator_of(text, source);
  NumberTable table;
  for (LineReader in(text, source, '#'); in.next_line();) {
    auto fields = fields_of(in.rest(), separator);
    if (fields.empty()) continue;
    const auto with_point = [&](std::string field) {
      if (separator != ',') std::ranges::replace(field, ',', '.');
      return field;
    };
    if (table.rows.empty() && !parse_number(with_point(fields.front()))) {
      table.header = std::move(fields);
      continue;
    }
    const std::size_t width = !table.header.empty() ? table.header.size()
                              : !table.rows.empty() ? table.rows.front().values.size()
                                                    : fields.size();
    if (fields.size() != width) {
      in.fail(fmt::format("expected {} fields, found {}{}", width, fields.size(),
                          fields.size() > width ? decimal_comma_hint(in.rest()) : ""));
    }
    auto& row = table.rows.emplace_back(NumberTable::Row{in.line_number()});
    for (const std::string& field : fields) row.values.push_back(in.number(with_point(field)));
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
