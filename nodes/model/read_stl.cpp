#include <bit>
#include <cstring>

#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

static_assert(std::endian::native == std::endian::little, "binary STL is read in place");

constexpr std::size_t header_size = 84;
constexpr std::size_t record_size = 50;

std::size_t stated_count(std::string_view bytes) {
  std::uint32_t count = 0;
  std::memcpy(&count, bytes.data() + header_size - sizeof count, sizeof count);
  return count;
}

MeshData read_records(std::string_view bytes, std::size_t count, const std::string& source) {
  if (count > most_triangles) throw BadInput("{}: more than {} triangles", source, most_triangles);
  MeshData mesh;
  mesh.triangles.resize(count);
  Welder welder(mesh.vertices, count / 2 + 16);
  for (std::size_t i = 0; i < count; ++i) {
    // The normal that leads each record is ignored: writers often get it wrong.
    std::array<std::array<float, 3>, 4> record{};
    std::memcpy(&record, bytes.data() + header_size + i * record_size, sizeof record);
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const Vec3 p{record[corner + 1][0], record[corner + 1][1], record[corner + 1][2]};
      if (!std::isfinite(p.x + p.y + p.z)) {
        throw BadInput("{}: triangle {} has a coordinate that is NaN or infinite", source, i + 1);
      }
      mesh.triangles[i][corner] = welder.index_of(p);
    }
  }
  return mesh;
}

MeshData read_binary(std::string_view bytes, const std::string& source) {
  if (bytes.size() < header_size) {
    throw BadInput("{}: is cut off, or no STL file: it has only {} bytes", source, bytes.size());
  }
  const std::size_t stated = stated_count(bytes);
  const std::size_t present = (bytes.size() - header_size) / record_size;
  const auto is_closed = [](const MeshData& mesh) {
    return !mesh.triangles.empty() && count_open_edges(mesh) == 0;
  };
  if (stated == present) return read_records(bytes, stated, source);

  // Either the count is wrong or the length is. A closed surface tells which.
  if (stated > 0 && stated < present) {
    if (MeshData mesh = read_records(bytes, stated, source); is_closed(mesh)) return mesh;
  }
  if ((bytes.size() - header_size) % record_size == 0) {
    if (MeshData mesh = read_records(bytes, present, source); is_closed(mesh)) return mesh;
  }
  throw BadInput("{}: is {}: its header counts {} triangles, but it holds {}", source,
                 stated > present ? "cut off, or no STL file" : "damaged", stated, present);
}

MeshData read_text(std::string_view text, const std::string& source) {
  LineReader in(text, source);
  MeshData mesh;
  Welder welder(mesh.vertices, text.size() / 400);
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
bool is_text(std::string_view bytes) {
  if (bytes.size() >= header_size &&
      bytes.size() == header_size + stated_count(bytes) * record_size) {
    return false;
  }
  constexpr std::size_t sample_size = 512;
  try {
    const std::string sample = decode_text(std::string(bytes.substr(0, sample_size)), "");
    return lower(trim(sample)).starts_with("solid") && sample.find('\0') == std::string::npos;
  } catch (const BadInput&) {
    return false;
  }
}

}  // namespace

MeshData read_stl(std::string bytes, const std::string& source) {
  if (!is_text(bytes)) return read_binary(bytes, source);
  return read_text(decode_text(std::move(bytes), source), source);
}

}  // namespace slicegraph
