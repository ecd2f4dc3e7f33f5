#include <bit>
#include <cstring>

#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/split_polygon.hpp"
#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/parallel.hpp"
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

/// A corner as the file has it: the bits of three floats.
using Corner = std::array<std::uint32_t, 3>;

/// Reads consecutive records, and returns the corners that their triangles number from 0. Like
/// `Welder`, it knows only those that it has met lately, but it needs no conversion to find them.
std::vector<Corner> read_piece(const InputFile& file, std::size_t first,
                               std::span<Triangle> triangles) {
  constexpr std::size_t records_at_once = 1024;
  constexpr int table_bits = 15;
  constexpr std::uint32_t exponent = 0x7F800000;
  std::vector<std::uint32_t> recent(std::size_t{1} << table_bits);
  // No corner is NaN, so the empty slots, which name this one, match none.
  std::vector<Corner> corners{{~0U, ~0U, ~0U}};
  corners.reserve(triangles.size());
  std::vector<char> bytes;
  for (std::size_t done = 0; done < triangles.size();) {
    bytes.resize(std::min(records_at_once, triangles.size() - done) * record_size);
    file.read(header_size + (first + done) * record_size, bytes);
    for (std::size_t offset = 0; offset < bytes.size(); offset += record_size, ++done) {
      for (std::size_t i = 0; i < 3; ++i) {
        // The normal that leads each record is ignored: writers often get it wrong.
        const auto bits = [&](std::size_t axis) {
          std::uint32_t word = 0;
          std::memcpy(&word, &bytes[offset + (i + 1) * sizeof(Corner) + axis * sizeof word],
                      sizeof word);
          return word;
        };
        const std::uint32_t x = bits(0);
        const std::uint32_t y = bits(1);
        const std::uint32_t z = bits(2);
        if (std::max({x & exponent, y & exponent, z & exponent}) == exponent) {
          throw BadInput("{}: triangle {} has a coordinate that is NaN or infinite", file.name(),
                         first + done + 1);
        }
        const std::uint64_t hash =
            (std::uint64_t{x} << 32 | y) * 0x9E3779B97F4A7C15 + z * 0xC2B2AE3D27D4EB4F;
        std::uint32_t& slot = recent[(hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> (64 - table_bits)];
        const Corner& known = corners[slot];
        if (((known[0] ^ x) | (known[1] ^ y) | (known[2] ^ z)) != 0) {
          slot = static_cast<std::uint32_t>(corners.size());
          corners.push_back({x, y, z});
        }
        triangles[done][i] = slot - 1;
      }
    }
  }
  return {corners.begin() + 1, corners.end()};
}

MeshData read_records(const InputFile& file, std::size_t count) {
  constexpr std::size_t piece_size = 1 << 16;
  if (count > most_triangles)
    throw BadInput("{}: more than {} triangles", file.name(), most_triangles);
  MeshData mesh;
  mesh.triangles.resize(count);
  const auto triangles_of = [&](std::size_t piece) {
    return std::span(mesh.triangles)
        .subspan(piece * piece_size, std::min(piece_size, count - piece * piece_size));
  };
  std::vector<std::vector<Corner>> pieces((count + piece_size - 1) / piece_size);
  parallel_in_order(pieces.size(), [&](std::size_t piece) {
    pieces[piece] = read_piece(file, piece * piece_size, triangles_of(piece));
  });

  std::vector<std::uint32_t> starts{0};
  for (const auto& corners : pieces)
    starts.push_back(starts.back() + static_cast<std::uint32_t>(corners.size()));
  mesh.vertices.resize(starts.back());
  parallel_for(pieces.size(), [&](std::size_t piece) {
    Vec3* vertex = &mesh.vertices[starts[piece]];
    for (const auto& [x, y, z] : pieces[piece])
      *vertex++ = {std::bit_cast<float>(x), std::bit_cast<float>(y), std::bit_cast<float>(z)};
    for (Triangle& triangle : triangles_of(piece)) {
      for (std::uint32_t& corner : triangle) corner += starts[piece];
    }
  });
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
    return file.head(2) == "\xFF\xFE";  // Reading it as text will say that it is UTF-16.
  }
}

}  // namespace

MeshData read_stl(const InputFile& file) {
  return is_text(file) ? read_text(file.text(), file.name()) : read_binary(file);
}

}  // namespace slicegraph
