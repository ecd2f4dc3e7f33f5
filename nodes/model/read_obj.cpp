#include <fmt/core.h>

#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/split_polygon.hpp"
#include "support/line_reader.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The next word of a statement, which a backslash carries on to the next line.
std::string_view next_word(LineReader& in) {
  std::string_view word = in.word();
  while (word.ends_with('\\') && in.rest().empty()) {
    word.remove_suffix(1);
    in.next_line();
    if (word.empty()) word = in.word();
  }
  return word;
}

}  // namespace

MeshData read_obj(const InputFile& file) {
  const std::string text = file.text();
  LineReader in(text, file.name(), '#');
  MeshData mesh;
  std::vector<std::uint32_t> corners;
  while (in.next_line()) {
    const std::string_view keyword = in.word();
    if (equal_ignoring_case(keyword, "v")) {
      mesh.vertices.push_back(
          {in.number(next_word(in)), in.number(next_word(in)), in.number(next_word(in))});
    } else if (equal_ignoring_case(keyword, "f")) {
      corners.clear();
      const auto count = std::ssize(mesh.vertices);
      for (auto word = next_word(in); !word.empty(); word = next_word(in)) {
        const std::int64_t number = in.integer(word.substr(0, word.find('/')));
        if (number == 0 || number > count || number < -count) {
          in.fail(fmt::format("there is no vertex {}: {} have been defined", number, count));
        }
        corners.push_back(static_cast<std::uint32_t>(number > 0 ? number - 1 : count + number));
      }
      if (corners.size() < 3) in.fail("a face needs three vertices; the file may be cut off");
      add_polygon(mesh, corners);
    } else if (equal_ignoring_case(keyword, "surf")) {
      in.fail("free-form surfaces cannot be read; export the model as polygons");
    }
  }
  return mesh;
}

}  // namespace slicegraph
