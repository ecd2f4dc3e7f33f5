#include "framework/sweep/column_names.hpp"

#include <fmt/core.h>

#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {

std::optional<double> number_in(std::string_view text) {
  const auto length = parse_length(text);
  return length ? length : parse_duration(text);
}

ColumnNames::ColumnNames(const ResultTable& table) : table_(table) {
  const auto note = [&](const Experiment::Settings& settings) {
    for (const auto& [name, value] : settings) {
      std::error_code ignored;
      const std::string folder = std::filesystem::is_regular_file(value.text, ignored)
                                     ? value.shown.substr(0, value.shown.rfind('/') + 1)
                                     : "";
      if (std::string& known = folders_.try_emplace(name, folder).first->second; known != folder)
        known.clear();
    }
  };
  note(table.experiment.fixed);
  for (const auto& axis : table.experiment.axes) std::ranges::for_each(axis, note);
}

std::pair<std::string, std::string> ColumnNames::parts_of(const std::string& column) const {
  if (std::ranges::count(table_.experiment.names, column) > 0)
    return {column, table_.unit_of(column)};
  for (const auto& [ending, unit] : {std::pair<std::string_view, const char*>("_mm3", "mm³"),
                                     {"_mm2", "mm²"},
                                     {"_mm", "mm"},
                                     {"_um", "µm"},
                                     {"_s", "s"}}) {
    if (column.ends_with(ending))
      return {column.substr(0, column.size() - ending.size()),
              column.starts_with(relative_prefix) ? "" : unit};
  }
  return {column, ""};
}

std::string ColumnNames::words(const std::string& column) const {
  std::string name = parts_of(column).first;
  std::ranges::replace(name, '_', ' ');
  return name;
}

std::string ColumnNames::title(const std::string& column) const {
  const std::string unit = parts_of(column).second;
  return words(column) + (unit.empty() ? "" : ", " + unit);
}

std::string ColumnNames::value(const ResultTable::Line& line, const std::string& column) const {
  const std::string text = line.text(column);
  const auto setting = line.settings.find(column);
  const bool is_bare = setting != line.settings.end() && setting->second.label.empty();
  return text.empty() || !is_bare || !folders_.contains(column)
             ? text
             : text.substr(folders_.at(column).size());
}

std::string ColumnNames::label(const ResultTable::Line& line,
                               const std::vector<std::string>& columns) const {
  std::vector<std::string> pieces;
  for (const std::string& column : columns) {
    const std::string text = value(line, column);
    if (text.empty()) continue;
    const std::string unit = parse_number(text) ? parts_of(column).second : "";
    pieces.push_back(
        number_in(text) && column != "case"
            ? fmt::format("{} {}{}{}", words(column), text, unit.empty() ? "" : " ", unit)
            : text);
  }
  return join(pieces, ", ");
}

std::vector<std::string> ColumnNames::other_settings(const std::vector<std::string>& used) const {
  const Experiment& experiment = table_.experiment;
  std::vector<std::string> others;
  for (const auto& axis : experiment.axes) {
    if (axis.size() < 2) continue;
    const bool is_labelled =
        std::ranges::all_of(axis, [](const auto& each) { return each.contains("case"); });
    for (const std::string& name : experiment.names) {
      const bool is_set =
          std::ranges::any_of(axis, [&](const auto& each) { return each.contains(name); });
      if (is_set && (!is_labelled || name == "case") && std::ranges::count(used, name) == 0)
        others.push_back(name);
    }
  }
  return others;
}

void ColumnNames::check(const std::vector<std::string>& columns, std::string_view purpose,
                        std::vector<std::string>& warnings) const {
  if (!table_.statuses.contains("ok")) return;
  std::vector<std::string> known{"run", "seconds", "work_s"};
  known.insert(known.end(), table_.figures.begin(), table_.figures.end());
  known.insert(known.end(), table_.experiment.names.begin(), table_.experiment.names.end());
  for (const std::string& name : columns) {
    if (name.empty() || std::ranges::count(known, name) > 0) continue;
    warnings.push_back(fmt::format("no run has the column {} {}{}", in_quotes(name), purpose,
                                   suggest(name, known)));
  }
}

std::string file_name_for(std::string_view text, std::set<std::string>& taken) {
  constexpr std::size_t longest = 100;
  std::string stem;
  for (const char c : text.substr(0, longest)) {
    if (is_name_char(c)) {
      stem += lower(c);
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  if (stem.empty()) stem = "unnamed";
  std::string name = stem;
  for (int number = 2; !taken.insert(name).second; ++number)
    name = fmt::format("{}-{}", stem, number);
  return name;
}

}  // namespace slicegraph
