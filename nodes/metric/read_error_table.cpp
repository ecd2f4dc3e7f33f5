#include <map>
#include <set>

#include "metric/error_table.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/heading.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

bool names_angle(const Heading& heading) { return heading.name.find("angle") != std::string::npos; }
bool names_thickness(const Heading& heading) {
  return heading.name.find("thickness") != std::string::npos || heading.name.starts_with("layer");
}

std::string_view field_of(const CsvLine& line, std::size_t index) {
  return index < line.fields.size() ? std::string_view(line.fields[index]) : "";
}

/// The number that a label starts with, such as `15°` or `0.1 mm`, and the unit after it.
std::optional<std::pair<double, std::string>> number_and_unit(std::string_view label) {
  const auto number = take_number(label);
  const Heading rest(label);
  if (!number || !rest.name.empty()) return std::nullopt;
  return std::pair(*number, rest.unit);
}

class TableReader {
 public:
  TableReader(const std::filesystem::path& path, std::string column)
      : source_(path.string()),
        column_(std::move(column)),
        lines_(read_csv_lines(InputFile(path).text(), source_)) {}

  ErrorTable read() {
    for (auto line = lines_.cbegin(); line != lines_.end() && cells_.empty(); ++line) {
      const std::vector<Heading> headings(line->fields.begin(), line->fields.end());
      const auto angle = std::ranges::find_if(headings, names_angle);
      const auto thickness = std::ranges::find_if(headings, names_thickness);
      if (headings.size() > 2 && angle != thickness &&
          std::max(angle, thickness) != headings.end()) {
        read_rows(line, angle - headings.begin(), thickness - headings.begin());
      } else if (is_grid_header(*line)) {
        read_grid(line);
      }
    }
    if (cells_.empty()) {
      throw BadInput(
          "{}: expected the columns angle_deg, thickness_mm and a value such as ra_um, or a grid "
          "of angles and thicknesses. For errors by height, write metric=csv profile=FILE",
          source_);
    }
    return whole_table();
  }

 private:
  using Line = std::vector<CsvLine>::const_iterator;
  struct Cell {
    double value = 0;
    std::size_t line = 0;
  };

  [[noreturn]] void fail(const CsvLine& line, const std::string& cause) const {
    throw BadInput("{}:{}: {}", source_, line.number, cause);
  }

  [[nodiscard]] double angle_in(const CsvLine& line, std::size_t index,
                                const std::string& unit) const {
    const auto label = number_and_unit(field_of(line, index));
    if (!unit.empty() && unit != "deg") fail(line, "angles must be in degrees, not " + unit);
    if (!label || label->first < 0 || label->first > 180)
      fail(line, "expected an angle from 0 to 180, not " + in_quotes(field_of(line, index)));
    return label->first;
  }

  [[nodiscard]] double thickness_in(const CsvLine& line, std::size_t index,
                                    const std::string& unit) const {
    const auto label = number_and_unit(field_of(line, index));
    const std::string& own = label && !label->second.empty() ? label->second : unit;
    const auto size = millimetres_in(own.empty() ? "mm" : own);
    if (!label || !size || label->first <= 0)
      fail(line, "expected a thickness above 0, not " + in_quotes(field_of(line, index)));
    return tidy(label->first * *size);
  }

  void add(const CsvLine& line, double angle, double thickness, std::size_t index) {
    const std::string place = fmt::format("{} degrees and {} mm", show(angle), show(thickness));
    const std::string_view text = field_of(line, index);
    if (text.empty()) fail(line, "there is no value for " + place);
    const auto value = parse_number(text);
    if (!value || *value < 0) {
      fail(line, fmt::format("the value for {} must be a number that is not negative, not {}{}",
                             place, in_quotes(text), decimal_comma_hint(text)));
    }
    const auto [cell, is_new] = cells_.try_emplace({angle, thickness}, Cell{*value, line.number});
    if (!is_new) {
      fail(line, fmt::format("repeats {} from line {}; give each once, with the mean of its values",
                             place, cell->second.line));
    }
  }

  void require_width(const CsvLine& line, std::size_t width) const {
    if (line.fields.size() <= width) return;
    fail(line, fmt::format("expected {} fields, found {}{}", width, line.fields.size(),
                           decimal_comma_hint(join(line.fields, ","))));
  }

  /// Beside notes and the numbers of samples, the values are those that have a unit.
  [[nodiscard]] std::size_t value_column(const CsvLine& header,
                                         const std::vector<Heading>& headings,
                                         std::vector<std::size_t> others) const {
    std::vector<std::string> names;
    names.reserve(others.size());
    for (const std::size_t i : others) names.push_back(in_quotes(header.fields[i]));
    if (others.size() > 1 || !column_.empty()) {
      std::erase_if(others, [&](std::size_t i) {
        return column_.empty() ? headings[i].unit.empty()
                               : headings[i].name != Heading(column_).name;
      });
    }
    if (others.size() != 1) fail(header, "column=NAME must choose one of " + list_some(names));
    return others.front();
  }

  void read_rows(Line header, std::size_t angle, std::size_t thickness) {
    std::vector<Heading> headings(header->fields.begin(), header->fields.end());
    auto line = header + 1;
    const auto is_number = [](const std::string& field) {
      return number_and_unit(field).has_value();
    };
    if (line != lines_.end() && std::ranges::none_of(line->fields, is_number)) {
      for (std::size_t i = 0; i < headings.size(); ++i) {
        if (headings[i].unit.empty()) headings[i].unit = Heading(field_of(*line, i)).unit;
      }
      ++line;
    }
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < headings.size(); ++i) {
      if (i != angle && i != thickness && !header->fields[i].empty()) others.push_back(i);
    }
    const std::size_t value = value_column(*header, headings, others);
    value_ = headings[value];
    for (; line != lines_.end(); ++line) {
      require_width(*line, headings.size());
      const double degrees = angle_in(*line, angle, headings[angle].unit);
      add(*line, degrees, thickness_in(*line, thickness, headings[thickness].unit), value);
    }
  }

  static bool is_grid_header(const CsvLine& line) {
    return line.fields.size() > 1 && !number_and_unit(line.fields.front()) &&
           std::all_of(line.fields.begin() + 1, line.fields.end(),
                       [](const std::string& field) { return number_and_unit(field).has_value(); });
  }

  /// The corner may name the rows, the columns and the value, in this order.
  void read_grid(Line header) {
    std::vector<Heading> labels;
    std::string corner = header->fields.front();
    std::ranges::replace(corner, '\\', '/');
    for (const std::string_view piece : split(corner, "/")) labels.emplace_back(piece);
    const bool has_rows_of_angles = names_angle(labels.front()) ||
                                    (!names_thickness(labels.front()) && rows_reach_higher(header));
    for (auto title = header; title != lines_.begin();) {
      for (const std::string& field : (--title)->fields) labels.emplace_back(field);
    }
    labels.emplace_back(std::filesystem::path(source_).stem().string());
    const auto first_that = [&](auto test) {
      const auto found = std::ranges::find_if(labels, test);
      return found != labels.end() ? *found : Heading("");
    };
    value_ = first_that([](const Heading& label) {
      return !label.unit.empty() && !names_angle(label) && !names_thickness(label);
    });
    const std::string degrees = first_that(names_angle).unit;
    const std::string length = first_that(names_thickness).unit;
    for (auto line = header + 1; line != lines_.end(); ++line) {
      require_width(*line, header->fields.size());
      for (std::size_t i = 1; i < header->fields.size(); ++i) {
        const double angle =
            has_rows_of_angles ? angle_in(*line, 0, degrees) : angle_in(*header, i, degrees);
        add(*line, angle,
            has_rows_of_angles ? thickness_in(*header, i, length) : thickness_in(*line, 0, length),
            i);
      }
    }
  }

  /// Angles run to larger numbers than thicknesses in millimetres do.
  [[nodiscard]] bool rows_reach_higher(Line header) const {
    const auto size_of = [](const std::string& field) {
      const auto label = number_and_unit(field);
      return label ? label->first * millimetres_in(label->second).value_or(1) : 0;
    };
    double widest = 0;
    for (const std::string& field : header->fields) widest = std::max(widest, size_of(field));
    return std::any_of(header + 1, lines_.end(),
                       [&](const CsvLine& line) { return size_of(line.fields.front()) > widest; });
  }

  [[nodiscard]] ErrorTable whole_table() const {
    std::set<double> angles;
    std::set<double> thicknesses;
    for (const auto& cell : cells_) {
      angles.insert(cell.first.first);
      thicknesses.insert(cell.first.second);
    }
    if (angles.size() < 2) throw BadInput("{}: a table needs at least two angles", source_);
    ErrorTable table{source_,
                     value_.name,
                     value_.unit,
                     {angles.begin(), angles.end()},
                     {thicknesses.begin(), thicknesses.end()}};
    for (const double angle : angles) {
      std::vector<double>& row = table.values.emplace_back();
      for (const double thickness : thicknesses) {
        if (!cells_.contains({angle, thickness})) {
          throw BadInput("{}: there is no value for {} degrees and {} mm", source_, show(angle),
                         show(thickness));
        }
        row.push_back(cells_.at({angle, thickness}).value);
      }
    }
    for (std::size_t i = table.angles.back() == 90 ? angles.size() - 1 : 0; i-- > 0;) {
      table.angles.push_back(180 - table.angles[i]);
      table.values.push_back(table.values[i]);
    }
    return table;
  }

  std::string source_;
  std::string column_;
  std::vector<CsvLine> lines_;
  Heading value_{""};
  std::map<std::pair<double, double>, Cell> cells_;  ///< By angle and thickness.
};

}  // namespace

ErrorTable read_error_table(const std::filesystem::path& path, const std::string& column) {
  return TableReader(path, column).read();
}

}  // namespace slicegraph
