#include "threemf/model_part.hpp"

#include "geometry/facets.hpp"
#include "model/mesh_building.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "threemf/model_text.hpp"

namespace slicegraph {
namespace {

using Placement = ModelPart::Placement;
using Piece = ModelText::Piece;

constexpr std::string_view production_namespace =
    "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
constexpr std::string_view materials_namespace =
    "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";

class PartReader {
 public:
  PartReader(std::string name, const ModelText& text) : name_(std::move(name)), text_(text) {}

  [[nodiscard]] ModelPart read(pugi::xml_node model) const {
    check_extensions(model);
    const char* unit_name = model.attribute("unit").as_string("millimeter");
    const auto unit = millimetres_in(unit_name);
    if (!unit) fail(model, "unknown unit " + in_quotes(unit_name));

    ModelPart part{*unit};
    for (const pugi::xml_node entry : children_named(model, "metadata"))
      part.metadata.emplace(entry.attribute("name").value(), entry.text().get());
    int meshes = 0;
    for (const pugi::xml_node node : children_named(child_named(model, "resources"), "object")) {
      const auto [entry, is_new] = part.objects.try_emplace(node.attribute("id").value());
      if (!is_new) fail(node, "two objects have the id " + in_quotes(entry->first));
      ModelPart::Object& object = entry->second;
      const std::string_view type = node.attribute("type").as_string("model");
      object.name = node.attribute("name").value();
      object.is_solid = type == "model" || type == "solidsupport";
      object.mesh = mesh(child_named(node, "mesh"), object.paint);
      if (!object.mesh.triangles.empty()) object.mesh_number = ++meshes;
      for (const auto component : children_named(child_named(node, "components"), "component")) {
        object.components.push_back(placement(component));
      }
    }
    for (const pugi::xml_node item : children_named(child_named(model, "build"), "item")) {
      part.items.push_back({placement(item), item.attribute("printable").as_bool(true),
                            item.attribute("auto_drop").as_bool(true)});
    }
    return part;
  }

 private:
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    throw text_.fault(node, cause);
  }

  void check_extensions(pugi::xml_node model) const {
    std::string_view prefixes = model.attribute("requiredextensions").value();
    for (auto prefix = take_word(prefixes); !prefix.empty(); prefix = take_word(prefixes)) {
      const std::string_view uri = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
      if (uri == production_namespace || uri == materials_namespace) continue;
      fail(model, fmt::format("it requires an extension that cannot be read: {} {}", prefix, uri));
    }
  }

  [[nodiscard]] double number(pugi::xml_node node, std::string_view text,
                              const Piece* piece = nullptr) const {
    if (const auto value = parse_number(trim(text))) return *value;
    throw text_.fault(node,
                      fmt::format("expected a finite number, found {}{}", in_quotes(text),
                                  decimal_comma_hint(text)),
                      piece);
  }

  /// Joins what `read(document, piece)` gives for each piece of a list, by `add`.
  template <class Read, class Add>
  void read_list(pugi::xml_node list, Read read, Add add) const {
    const std::span<const Piece> pieces = text_.pieces_of(list);
    std::vector<decltype(read(list, pieces.front()))> results(pieces.size());
    parallel_in_order(pieces.size(),
                      [&](std::size_t i) { results[i] = read(text_.parse(pieces[i]), pieces[i]); });
    for (auto& result : results) add(std::exchange(result, {}));
  }

  [[nodiscard]] std::vector<Vec3> vertices_in(pugi::xml_node list, const Piece& piece) const {
    std::vector<Vec3> vertices;
    for (const pugi::xml_node vertex : list) {
      if (local_name(vertex.name()) != "vertex") continue;
      pugi::xml_attribute next;
      const auto get = [&](const char* axis) {
        return number(vertex, vertex.attribute(axis, next).value(), &piece);
      };
      vertices.push_back({get("x"), get("y"), get("z")});
    }
    return vertices;
  }

  struct PaintedFaces {
    std::vector<Triangle> triangles;
    std::vector<PaintedTriangle> paint;
  };

  [[nodiscard]] PaintedFaces triangles_in(pugi::xml_node list, const Piece& piece,
                                          std::int64_t vertex_count) const {
    PaintedFaces faces;
    for (const pugi::xml_node triangle : list) {
      if (local_name(triangle.name()) != "triangle") continue;
      pugi::xml_attribute next;
      const auto get = [&](const char* corner) {
        const std::string_view text = triangle.attribute(corner, next).value();
        const std::int64_t index = parse_integer(trim(text)).value_or(-1);
        if (index < 0 || index >= vertex_count)
          throw text_.fault(triangle, "there is no vertex " + in_quotes(text), &piece);
        return static_cast<std::uint32_t>(index);
      };
      for (const pugi::xml_attribute attribute : triangle.attributes()) {
        if (is_colour_attribute(attribute.name()))
          faces.paint.push_back(
              {static_cast<std::uint32_t>(faces.triangles.size()), attribute.value()});
      }
      faces.triangles.push_back({get("v1"), get("v2"), get("v3")});
    }
    return faces;
  }

  [[nodiscard]] MeshData mesh(pugi::xml_node node, std::vector<PaintedTriangle>& paint) const {
    MeshData result;
    read_list(
        child_named(node, "vertices"),
        [&](pugi::xml_node list, const Piece& piece) { return vertices_in(list, piece); },
        [&](const std::vector<Vec3>& more) {
          result.vertices.insert(result.vertices.end(), more.begin(), more.end());
        });
    read_list(
        child_named(node, "triangles"),
        [&](pugi::xml_node list, const Piece& piece) {
          return triangles_in(list, piece, std::ssize(result.vertices));
        },
        [&](PaintedFaces more) {
          for (PaintedTriangle& painted : more.paint) {
            painted.triangle += result.triangles.size();
            paint.push_back(std::move(painted));
          }
          result.triangles.insert(result.triangles.end(), more.triangles.begin(),
                                  more.triangles.end());
        });
    for (PaintedTriangle& painted : paint) {
      for (std::size_t i = 0; i < 3; ++i)
        painted.corners[i] = result.vertices[result.triangles[painted.triangle][i]];
    }
    if (signed_volume(result) < 0) turn_inside_out(result);
    return result;
  }

  [[nodiscard]] Placement placement(pugi::xml_node node) const {
    const auto path = node.find_attribute(
        [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "path"; });
    Placement result{path.as_string(name_.c_str()), node.attribute("objectid").value()};
    std::string_view text = trim(node.attribute("transform").value());
    if (text.empty()) return result;
    // 3MF lists the matrix by what we call columns, and then the shift.
    std::array<double, 12> m{};
    for (double& entry : m) entry = number(node, take_word(text));
    result.map = {{{{m[0], m[3], m[6]}, {m[1], m[4], m[7]}, {m[2], m[5], m[8]}}},
                  {m[9], m[10], m[11]}};
    return result;
  }

  std::string name_;
  const ModelText& text_;
};

}  // namespace

ModelPart read_model_part(const XmlPackage& package, const std::string& name) {
  auto xml = package.bytes(name.starts_with('/') ? name.substr(1) : name);
  if (!xml) throw BadInput("{}: the model {} is missing", package.source(), in_quotes(name));
  const ModelText text(std::move(*xml), fmt::format("{}: {}", package.source(), name));
  return PartReader(name, text).read(text.root());
}

}  // namespace slicegraph
