#include "framework/sweep/pivots.hpp"

#include <fmt/core.h>

#include <cmath>

#include "framework/sweep/column_names.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Texts = std::vector<std::string>;

/// Numbers things in the order in which they first appear.
template <class Key>
struct Order {
  std::vector<Key> keys;
  std::map<Key, std::size_t> places;

  std::size_t of(const Key& key) {
    const auto [place, is_new] = places.try_emplace(key, keys.size());
    if (is_new) keys.push_back(key);
    return place->second;
  }
};

TextTable::Cell cell_of(const ResultTable::Line& line, const std::string& column, int digits) {
  if (line.row.status != "ok") return {line.row.status, ""};
  const std::string text = line.text(column);
  const auto number = parse_number(text);
  if (!number) return {text, text};
  // Rounding never takes digits from before the point.
  const int whole = static_cast<int>(std::log10(std::max(1.0, std::abs(*number)))) + 1;
  return {show(*number, std::clamp(whole, digits, 15)), text};
}

/// Nothing if two different runs fall into one cell.
std::optional<TextTable> pivot(const Experiment::Table& layout, const ResultTable& results,
                               const ColumnNames& names) {
  Order<Texts> rows;
  Order<std::string> columns;
  std::map<std::pair<std::size_t, std::size_t>,
           std::pair<std::string, std::vector<TextTable::Cell>>>
      cells;
  bool cells_collide = false;
  Texts shown = layout.rows;
  shown.insert(shown.end(), layout.columns.begin(), layout.columns.end());
  results.for_each(layout.mean, shown, [&](const ResultTable::Line& line) {
    Texts key;
    for (const std::string& name : layout.rows) key.push_back(names.value(line, name));
    auto& [run, values] = cells[{rows.of(key), columns.of(names.label(line, layout.columns))}];
    cells_collide = cells_collide || (!run.empty() && run != line.run.id);
    if (!run.empty()) return;
    run = line.run.id;
    for (const std::string& name : layout.values)
      values.push_back(cell_of(line, name, layout.digits));
  });
  if (cells_collide) return std::nullopt;

  TextTable table{.label_count = layout.rows.size()};
  for (const std::string& name : layout.rows) table.heads.push_back({"", names.words(name)});
  for (const std::string& name : layout.values) {
    for (const std::string& column : columns.keys) {
      table.heads.push_back(column.empty() ? TextTable::Head{"", names.title(name)}
                                           : TextTable::Head{names.title(name), column});
    }
  }
  for (std::size_t row = 0; row < rows.keys.size(); ++row) {
    std::vector<TextTable::Cell>& line = table.rows.emplace_back();
    for (const std::string& text : rows.keys[row]) line.push_back({text, text});
    for (std::size_t value = 0; value < layout.values.size(); ++value) {
      for (std::size_t column = 0; column < columns.keys.size(); ++column) {
        const auto found = cells.find({row, column});
        line.push_back(found != cells.end() ? found->second.second[value] : TextTable::Cell{});
      }
    }
  }
  return table;
}

}  // namespace

std::vector<NamedTable> pivots_of(const ResultTable& table, std::vector<std::string>& warnings) {
  const ColumnNames names(table);
  std::vector<NamedTable> tables;
  std::set<std::string> taken;
  for (Experiment::Table layout : table.experiment.tables) {
    Texts used = layout.rows;
    used.insert(used.end(), layout.columns.begin(), layout.columns.end());
    names.check(used, "for a table", warnings);
    names.check(layout.values, "for a table", warnings);
    used.push_back(layout.mean);
    std::optional<TextTable> made = pivot(layout, table, names);
    // No run may hide another, so whatever else varies gets rows of its own.
    for (const Texts& more : {names.other_settings(used), Texts{"run"}}) {
      if (made) break;
      layout.rows.insert(layout.rows.end(), more.begin(), more.end());
      made = pivot(layout, table, names);
    }
    tables.push_back(
        {file_name_for(layout.name.empty() ? join(layout.values, " ") : layout.name, taken),
         std::move(made).value_or(TextTable{})});
  }
  return tables;
}

}  // namespace slicegraph
