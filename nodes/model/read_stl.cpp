#include <bit>
#include <cstring>

#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/split_polygon.hpp"
#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

static_assert(std::endian::native == std::endian::little, "binary STL is read in place");

constexpr std::size_t header_size = 84;
constexpr std::size_t record_size = 50;

std::size_t stated_count(const InputFile& file) {
  std::uint32_t count = 0;
  file.read(header_size - sizeof count, {reinterpret_cast<char*>(&count), sizeof count});
  return count;
}

MeshData read_records(const InputFile& file, std::size_t count) {
  constexpr std::size_t records_at_once = 2048;
  if (count > most_triangles)
    throw BadInput("{}: more than {} triangles", file.name(), most_triangles);
  MeshData mesh;
  mesh.triangles.reserve(count);
  mesh.vertices.reserve(count);  // Twice what a closed surface has: the welder misses some.
  Welder welder(mesh.vertices);
  std::vector<char> bytes;
  for (std::size_t first = 0; first < count; first += records_at_once) {
    bytes.resize(std::min(records_at_once, count - first) * record_size);
    file.read(header_size + first * record_size, bytes);
    for (std::size_t offset = 0; offset < bytes.size(); offset += record_size) {
      // The normal that leads each record is ignored: writers often get it wrong.
      std::array<std::array<float, 3>, 4> record{};
      std::memcpy(&record, &bytes[offset], sizeof record);
      Triangle& triangle = mesh.triangles.emplace_back();
      for (std::size_t corner = 0; corner < 3; ++corner) {
        const Vec3 p{record[corner + 1][0], record[corner + 1][1], record[corner + 1][2]};
        if (!std::isfinite(p.x + p.y + p.z)) {
          throw BadInput("{}: triangle {} has a coordinate that is NaN or infinite", file.name(),
                         mesh.triangles.size());
        }
        triangle[corner] = welder.index_of(p);
      }
    }
  }
  return mesh;
}

MeshData read_binary(const InputFile& file) {
  const std::string& source = file.name();
  if (file.size() < header_size) {
    throw BadInput("{}: is cut off, or no STL file: it has only {} bytes", source, file.size());
  }
  const std::size_t stated = stated_count(file);
  const std::size_t present = (file.size() - header_size) / record_size;
  const auto is_closed = [](const MeshData& mesh) {
    return !mesh.triangles.empty() && count_open_edges(mesh) == 0;
  };
  if (stated == present) return read_records(file, stated);

  // Either the count is wrong or the length is. A closed surface tells which.
  if (stated > 0 && stated < present) {
    if (MeshData mesh = read_records(file, stated); is_closed(mesh)) return mesh;
  }
  if ((file.size() - header_size) % record_size == 0) {
    if (MeshData mesh = read_records(file, present); is_closed(mesh)) return mesh;
  }
  throw BadInput("{}: is {}: its header counts {} triangles, but it holds {}", source,
                 stated > present ? "cut off, or no STL file" : "damaged", stated, present);
}

MeshData read_text(std::string_view text, const std::string& source) {
  LineReader in(text, source);
  MeshData mesh;
  Welder welder(mesh.vertices);
  std::vector<std::uint32_t> corners;
  bool in_solid = false;
  for (auto word = in.word_across_lines(); !word.empty(); word = in.word_across_lines()) {
    const auto is = [&](std::string_view keyword) { return equal_ignoring_case(word, keyword); };
    if (is("vertex")) {
      const Vec3 p{in.number(in.word()), in.number(in.word()), in.number(in.word())};
      corners.push_back(welder.index_of(p));
    } else if (is("endloop")) {
      if (corners.size() < 3) in.fail("a facet needs three vertices");
      add_polygon(mesh, corners);
      corners.clear();
    } else if (is("normal")) {
      while (!in.rest().empty() && !equal_ignoring_case(in.word(), "outer")) continue;
    } else if (is("solid") || is("endsolid") || is("color")) {
      in_solid = !is("endsolid");
      while (!in.rest().empty()) in.word();
    } else if (is("facet") || is("endfacet")) {
      if (!corners.empty()) in.fail("expected 'endloop'");
    } else if (!is("outer") && !is("loop")) {
      in.fail(trim(in.remaining_text()).empty() ? "the file is cut off"
                                                : "unexpected " + in_quotes(word));
    }
  }
  if (!corners.empty() || (in_solid && count_open_edges(mesh) > 0)) {
    in.fail("the file is cut off before 'endsolid'");
  }
  return mesh;
}

/// Binary files often start with "solid" too, so that word alone does not decide.
bool is_text(const InputFile& file) {
  if (file.size() >= header_size && file.size() == header_size + stated_count(file) * record_size) {
    return false;
  }
  constexpr std::size_t sample_size = 512;
  try {
    const std::string sample = decode_text(file.head(sample_size), "");
    return lower(trim(sample)).starts_with("solid") && sample.find('\0') == std::string::npos;
  } catch (const BadInput&) {
    return false;
  }
}

}  // namespace

MeshData read_stl(const InputFile& file) {
  return is_text(file) ? read_text(file.text(), file.name()) : read_binary(file);
}

}  // namespace slicegraph
