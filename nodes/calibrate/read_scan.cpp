#include "calibrate/read_scan.hpp"

#include "geometry/facets.hpp"
#include "model/read_model.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Scanners put a header or a count above the points, and colours or normals after each.
std::vector<Vec3> points_in_text(const InputFile& file) {
  std::string text = file.text();
  // Where semicolons, tabs or blanks alone set the numbers apart, a comma is a decimal one.
  const std::string_view body = trim(text);
  const std::string_view last = body.substr(body.rfind('\n') + 1);
  const bool has_decimal_commas = last.find_first_of(";\t ") != std::string_view::npos &&
                                  last.find('.') == std::string_view::npos &&
                                  last.find(", ") == std::string_view::npos;
  for (char& c : text)
    c = c == ',' && has_decimal_commas ? '.' : c == ',' || c == ';' || c == '"' ? ' ' : c;
  std::vector<Vec3> points;
  for (LineReader in(text, file.name(), '#'); in.next_line();) {
    const std::array words{in.word(), in.word(), in.word()};
    if (words[0].empty() || (points.empty() && (words[1].empty() || !parse_number(words[0]))))
      continue;
    if (equal_ignoring_case(words[0], "nan")) continue;  // The scanner saw nothing there.
    points.push_back({in.number(words[0]), in.number(words[1]), in.number(words[2])});
  }
  return points;
}

}  // namespace

std::vector<Vec3> read_scan(const std::filesystem::path& path, double unit) {
  constexpr std::size_t fewest = 500;
  constexpr std::size_t enough = 200'000;
  const InputFile file(path);
  MeshData scan;
  if (const auto reader = plain_reader_for(path)) {
    scan = reader(file);
  } else {
    scan.vertices = points_in_text(file);
  }
  // The corners of a coarse mesh lie on the edges of the part, and say little of its faces.
  const bool is_coarse = !scan.triangles.empty() && scan.triangles.size() < enough / 4;
  std::vector<Vec3> points =
      is_coarse ? points_on(Mesh(std::move(scan)), enough) : std::move(scan.vertices);
  if (points.size() < fewest)
    throw BadInput("{}: a scan needs at least {} points, but it has {}", file.name(), fewest,
                   points.size());
  for (Vec3& point : points) point = unit * point;
  return points;
}

std::vector<Vec3> points_on(const Mesh& mesh, std::size_t count) {
  const double share = surface_area(mesh) / static_cast<double>(count);
  std::vector<Vec3> points;
  double covered = 0;
  for (std::size_t face = 0; face < mesh.triangles().size() && share > 0; ++face) {
    const Facet facet = facet_of(mesh, face);
    const auto& [a, b, c] = facet.corners;
    for (covered += facet.area / share; static_cast<double>(points.size()) + 0.5 < covered;) {
      // Multiples of these two fill a square evenly, whose upper half folds into the triangle.
      double u = std::fmod(0.7548776662466927 * static_cast<double>(points.size()), 1);
      double v = std::fmod(0.5698402909980532 * static_cast<double>(points.size()), 1);
      if (u + v > 1) std::tie(u, v) = std::pair(1 - u, 1 - v);
      points.push_back(a + u * (b - a) + v * (c - a));
    }
  }
  return points;
}

}  // namespace slicegraph
