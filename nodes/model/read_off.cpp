#include <fmt/core.h>

#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/split_polygon.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace slicegraph {

MeshData read_off(const InputFile& file) {
  const std::string text = file.text();
  LineReader in(text, file.name(), '#');

  // The letters before OFF announce colours, normals and texture coordinates, which follow each
  // vertex on its line.
  const std::string keyword = lower(in.word_across_lines());
  const std::size_t off = keyword.find("off");
  if (off == std::string::npos || keyword.find_first_not_of("stcn") != off) {
    in.fail("expected 'OFF', found " + in_quotes(keyword));
  }
  // Some writers put nothing between the keyword and the first count.
  const std::string glued = keyword.substr(off + 3);
  const std::int64_t vertex_count = in.integer(glued.empty() ? in.word_across_lines() : glued);
  const std::int64_t face_count = in.integer(in.word_across_lines());

  const auto next_record = [&](std::int64_t done, std::int64_t count, const char* what) {
    if (in.next_line()) return;
    in.fail(fmt::format("the file is cut off after {} of its {} {}", done, count, what));
  };
  MeshData mesh;
  for (std::int64_t i = 0; i < vertex_count; ++i) {
    next_record(i, vertex_count, "vertices");
    mesh.vertices.push_back({in.number(in.word()), in.number(in.word()), in.number(in.word())});
  }
  std::vector<std::uint32_t> corners;
  for (std::int64_t i = 0; i < face_count; ++i) {
    next_record(i, face_count, "faces");
    corners.clear();
    for (std::int64_t left = in.integer(in.word()); left > 0; --left) {
      const std::int64_t index = in.integer(in.word());
      if (index < 0 || index >= vertex_count) {
        in.fail(fmt::format("there is no vertex {}: the file has {}", index, vertex_count));
      }
      corners.push_back(static_cast<std::uint32_t>(index));
    }
    add_polygon(mesh, corners);
  }
  if (in.next_line())
    in.fail(fmt::format("the header counts {} faces, but more follow", face_count));
  return mesh;
}

}  // namespace slicegraph
