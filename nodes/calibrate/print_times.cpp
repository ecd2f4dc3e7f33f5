#include "calibrate/print_times.hpp"

#include <algorithm>
#include <cmath>

#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/heading.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct TimeColumn {
  std::size_t index = 0;
  std::string unit;

  /// `52min`, `0:52:10` as a spreadsheet has it, or a number in the column's unit.
  [[nodiscard]] double seconds_in(const CsvLine& line, const std::string& source) const {
    std::string text = index < line.fields.size() ? line.fields[index] : "";
    const std::string written = text;
    if (const auto parts = split(written, ":"); parts.size() == 3)
      text = fmt::format("{}h{}min{}s", parts[0], parts[1], parts[2]);
    const auto seconds = parse_duration(parse_number(text) ? text + unit : text);
    if (seconds > 0) return *seconds;
    throw BadInput("{}:{}: expected a time such as 52min or 0:52:10, not {}", source, line.number,
                   in_quotes(written));
  }
};

std::optional<TimeColumn> time_column(const CsvLine& header, std::string_view name) {
  for (std::size_t i = 0; i < header.fields.size(); ++i) {
    if (const Heading heading(header.fields[i]); heading.name.starts_with(name))
      return TimeColumn{i, heading.unit};
  }
  return std::nullopt;
}

}  // namespace

PrintTimes read_print_times(const std::filesystem::path& path) {
  constexpr double widest_ratio = 5;
  const std::string source = path.string();
  std::optional<TimeColumn> stated;
  std::optional<TimeColumn> measured;
  std::vector<double> ratios;
  double all_stated = 0;
  double all_measured = 0;
  for (const CsvLine& line : read_csv_lines(InputFile(path).text(), source)) {
    if (!stated || !measured) {
      stated = time_column(line, "stated");
      measured = time_column(line, "measured");
      continue;
    }
    const double ours = stated->seconds_in(line, source);
    const double real = measured->seconds_in(line, source);
    if (std::max(real / ours, ours / real) > widest_ratio) {
      throw BadInput("{}:{}: {} and {} are no times of one print; check their units", source,
                     line.number, show_duration(ours), show_duration(real));
    }
    ratios.push_back(real / ours);
    all_stated += ours;
    all_measured += real;
  }
  if (ratios.empty())
    throw BadInput("{}: expected the columns stated and measured, and a row for each print",
                   source);
  PrintTimes times{ratios.size(), all_measured / all_stated};
  for (const double ratio : ratios)
    times.worst = std::max(times.worst, std::abs(ratio / times.factor - 1));
  return times;
}

}  // namespace slicegraph
