#include "metric/read_profile.hpp"

#include <algorithm>

#include "geometry/interpolate.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/heading.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// A table by angle has two columns too.
void require_heights(const NumberTable& table, std::size_t column) {
  for (const auto* names : {&table.header, &table.above_header}) {
    if (names->size() != 2) continue;
    const Heading heading((*names)[column]);
    const bool is_height =
        heading.name.empty() || heading.name == "z" || heading.name == "h" ||
        heading.name.starts_with("z_") || heading.name == "level" ||
        (heading.name.find("height") != std::string::npos && !heading.name.starts_with("layer"));
    if (is_height && (heading.unit.empty() || heading.unit == "mm")) continue;
    throw BadInput(
        "{}: its column {} is no height in mm; name it z_mm if it is. For a table by angle and "
        "thickness, write metric=FILE",
        table.source, in_quotes((*names)[column]));
  }
}

Polyline points_of(const NumberTable& table, const std::string& source) {
  auto height = table.column("z_mm") ? table.column("z_mm") : table.column("z");
  auto density = table.column("density");
  if (table.rows.front().values.size() == 2) {
    height = height.value_or(density == 0U ? 1 : 0);
    density = 1 - *height;
    require_heights(table, *height);
  } else if (!height || !density) {
    throw BadInput("{}:{}: expected two columns, or columns named z_mm and density", source,
                   table.rows.front().line);
  }
  Polyline points;
  for (const NumberTable::Row& row : table.rows) {
    const double z = table.number(row, *height);
    const double value = table.number(row, *density);
    if (!points.empty() && z < points.back().first) {
      throw BadInput("{}:{}: heights must ascend, but {} follows {}", source, row.line, show(z),
                     show(points.back().first));
    }
    if (value < 0) {
      throw BadInput("{}:{}: the density {} at height {} is negative", source, row.line,
                     show(value), show(z));
    }
    points.emplace_back(z, value);
  }
  return points;
}

}  // namespace

std::vector<double> read_profile(const std::filesystem::path& path, const Limits& limits) {
  const std::string source = path.string();
  const Polyline points = points_of(read_number_table(InputFile(path).text(), source), source);

  // Rows often stand for the middles of bins, so they may stop short by about their own spacing.
  const double low = points.front().first;
  const double high = points.back().first;
  const double margin =
      limits.z_step + (high - low) / static_cast<double>(std::max<std::size_t>(points.size(), 100));
  if (low > margin || high < limits.height(*limits.top) - margin) {
    throw BadInput("{}: the profile spans {} to {} mm, but the part spans 0 to {}", source,
                   show(low), show(high), limits.describe(*limits.top));
  }
  std::vector<double> densities(*limits.top);
  for (int step = 0; step < *limits.top; ++step) {
    densities[step] = interpolate(points, (step + 0.5) * limits.z_step);
  }
  return densities;
}

}  // namespace slicegraph
