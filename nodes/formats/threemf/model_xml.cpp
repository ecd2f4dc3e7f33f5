#include "threemf/model_xml.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <span>

#include "geometry/point_grid.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

constexpr std::string_view content_types =
    R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
<Default Extension="config" ContentType="text/plain"/>
<Default Extension="xml" ContentType="application/xml"/>
<Default Extension="txt" ContentType="text/plain"/>
</Types>
)";

constexpr std::string_view relationships =
    R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)";

constexpr std::size_t longest_line = 96;

/// Adds a line for each item, which `write(item, out)` writes and returns the end of. Fresh memory
/// is slow to touch, so the threads write into the same few pieces again and again.
template <class Item, class Write>
void add_lines(std::string& xml, const std::vector<Item>& items, Write write) {
  constexpr std::size_t piece_size = 2048;
  std::vector<std::string> pieces(4 * worker_count());
  for (std::span<const Item> rest = items; !rest.empty();) {
    const auto batch = rest.first(std::min(rest.size(), pieces.size() * piece_size));
    parallel_pieces(batch.size(), piece_size, [&](std::size_t begin, std::size_t end) {
      std::string& piece = pieces[begin / piece_size];
      piece.resize((end - begin) * longest_line);
      char* out = piece.data();
      for (std::size_t i = begin; i < end; ++i) out = write(batch[i], out);
      piece.resize(out - piece.data());
    });
    for (std::size_t i = 0; i * piece_size < batch.size(); ++i) xml.append(pieces[i]);
    rest = rest.subspan(batch.size());
  }
}

}  // namespace

void add_object(std::string& xml, const Mesh& body, int id, std::string_view attributes) {
  MeshData mesh = welded(body, 1e-8 * length(body.bounds().size()));
  // Room that is never touched takes no memory, and growing would take a second copy.
  const std::size_t room =
      xml.size() + longest_line * (mesh.vertices.size() + mesh.triangles.size());
  if (room > xml.capacity()) xml.reserve(room);
  xml.append(fmt::format("<object id=\"{}\" name=\"{}\" type=\"model\"{}>\n<mesh>\n<vertices>\n",
                         id,
                         escape_markup(body.bodies().size() == 1 && !body.bodies()[0].object.empty()
                                           ? body.bodies()[0].object
                                           : body.name()),
                         attributes));
  add_lines(xml, mesh.vertices, [](const Vec3& p, char* out) {
    return fmt::format_to(out, FMT_COMPILE("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n"),
                          static_cast<float>(p.x), static_cast<float>(p.y),
                          static_cast<float>(p.z));
  });
  mesh.vertices = std::vector<Vec3>();  // Memory peaks at the end of the text.
  xml.append("</vertices>\n<triangles>\n");
  add_lines(xml, mesh.triangles, [](const Triangle& t, char* out) {
    if (t[0] == t[1] || t[1] == t[2] || t[2] == t[0]) return out;
    return fmt::format_to(out, FMT_COMPILE("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n"), t[0],
                          t[1], t[2]);
  });
  xml.append("</triangles>\n</mesh>\n</object>\n");
}

std::string start_model(std::string_view namespaces) {
  return fmt::format(
      R"({}<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"{}>
<metadata name="Application">slicegraph</metadata>
<resources>
)",
      declaration, namespaces);
}

void add_model(ZipWriter& zip, std::string xml, std::string_view items) {
  zip.add("[Content_Types].xml", fmt::format("{}{}", declaration, content_types));
  zip.add("_rels/.rels", fmt::format("{}{}", declaration, relationships));
  xml.append(fmt::format("</resources>\n<build>\n{}</build>\n</model>\n", items));
  zip.add("3D/3dmodel.model", xml);
}

}  // namespace slicegraph
