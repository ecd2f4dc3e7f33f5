#include "metric/face_exchange.hpp"

#include <fmt/format.h>

#include "formula/formula.hpp"
#include "geometry/facets.hpp"
#include "support/csv.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

std::vector<double> from_csv(const std::string& text, const std::string& source) {
  const NumberTable table = read_number_table(text, source);
  const auto column = table.rows.front().values.size() == 1 ? 0 : table.column("density");
  if (!column)
    throw BadInput("{}:{}: expected one column, or one named density", source,
                   table.rows.front().line);
  std::vector<double> values;
  values.reserve(table.rows.size());
  for (const NumberTable::Row& row : table.rows) values.push_back(table.number(row, *column));
  return values;
}

std::vector<double> from_json(const std::string& text, const std::string& source) {
  try {
    return parse_json(text, source).get<std::vector<double>>();
  } catch (const nlohmann::json::exception& error) {
    throw BadInput("{}: expected a JSON list of numbers: {}", source, cause_of(error));
  }
}

}  // namespace

std::string faces_text(const Mesh& mesh, ExchangeFormat format) {
  const bool is_csv = format == ExchangeFormat::csv;
  const std::string_view row =
      is_csv
          ? "{}{},{},{},{:.9g},{:.9g},{:.9g},{:.9g},{:.9g},{:.9g}\n"
          : R"({}{{"nx":{},"ny":{},"nz":{},"x":{:.9g},"y":{:.9g},"z":{:.9g},"bottom":{:.9g},"top":{:.9g},"area":{:.9g}}})";
  std::string text = is_csv ? "nx,ny,nz,x,y,z,bottom,top,area\n" : "[";
  for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
    const Facet facet = facet_of(mesh, i);
    const auto& [low, middle, high] = facet.corners;
    const Vec3 centre = 1.0 / 3 * (low + middle + high);
    fmt::format_to(std::back_inserter(text), fmt::runtime(row), is_csv || i == 0 ? "" : ",\n",
                   facet.normal.x, facet.normal.y, facet.normal.z, centre.x, centre.y, centre.z,
                   low.z, high.z, facet.area);
  }
  if (!is_csv) text += "]\n";
  return text;
}

std::vector<double> read_face_densities(std::string answer, ExchangeFormat format,
                                        std::size_t triangles, const std::string& source) {
  const std::string text = decode_text(std::move(answer), source);
  std::vector<double> values =
      format == ExchangeFormat::csv ? from_csv(text, source) : from_json(text, source);
  if (values.size() != triangles)
    throw BadInput("{}: has {} densities, but the part has {} faces", source, values.size(),
                   triangles);
  if (const auto bad = std::ranges::find_if_not(values, is_valid_result); bad != values.end())
    throw BadInput("{}: the density {} for face {} is out of range", source, show(*bad),
                   bad - values.begin() + 1);
  return values;
}

}  // namespace slicegraph
