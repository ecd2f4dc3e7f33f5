#include "threemf/read_3mf.hpp"
#include "geometry/facets.hpp"
#include "model/mesh_building.hpp"
#include "model/read_model.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "threemf/slicer_project.hpp"

namespace slicegraph {
namespace {

using Role = SlicerProject::Role;

constexpr int deepest_nesting = 32;
constexpr std::size_t most_placements = 1'000'000;
constexpr std::string_view production_namespace =
    "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
constexpr std::string_view materials_namespace =
    "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";

/// An object where a build item or a component puts it.
struct Placement {
  std::string part;
  std::string id;
  Transform map;
};

struct Object {
  std::string name;
  bool is_solid = true;
  MeshData mesh;
  std::vector<Placement> components;
};

/// One model file inside the package.
struct Part {
  double unit = 1;
  std::map<std::string, Object> objects;
  std::vector<std::pair<Placement, bool>> items;  ///< Each with whether it is printable.
};

class PartReader {
 public:
  PartReader(std::string source, std::string name)
      : source_(std::move(source)), name_(std::move(name)) {}

  [[nodiscard]] Part read(pugi::xml_node model) const {
    check_extensions(model);
    const char* unit_name = model.attribute("unit").as_string("millimeter");
    const auto unit = millimetres_in(unit_name);
    if (!unit) fail(model, "unknown unit " + in_quotes(unit_name));

    Part part{.unit = *unit};
    for (const pugi::xml_node node : children_named(child_named(model, "resources"), "object")) {
      Object& object = part.objects[node.attribute("id").value()];
      const std::string_view type = node.attribute("type").as_string("model");
      object.name = node.attribute("name").value();
      object.is_solid = type == "model" || type == "solidsupport";
      object.mesh = mesh(child_named(node, "mesh"));
      for (const auto component : children_named(child_named(node, "components"), "component")) {
        object.components.push_back(placement(component));
      }
    }
    for (const pugi::xml_node item : children_named(child_named(model, "build"), "item")) {
      part.items.emplace_back(placement(item), item.attribute("printable").as_bool(true));
    }
    return part;
  }

 private:
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    throw BadInput("{}: {}, at byte {}: {}", source_, name_, node.offset_debug(), cause);
  }

  void check_extensions(pugi::xml_node model) const {
    std::string_view prefixes = model.attribute("requiredextensions").value();
    for (auto prefix = take_word(prefixes); !prefix.empty(); prefix = take_word(prefixes)) {
      const std::string_view uri = model.attribute(fmt::format("xmlns:{}", prefix).c_str()).value();
      if (uri == production_namespace || uri == materials_namespace) continue;
      fail(model, fmt::format("it requires an extension that cannot be read: {} {}", prefix, uri));
    }
  }

  [[nodiscard]] double number(pugi::xml_node node, std::string_view text) const {
    if (const auto value = parse_number(trim(text))) return *value;
    fail(node, fmt::format("expected a finite number, found {}{}", in_quotes(text),
                           decimal_comma_hint(text)));
  }

  [[nodiscard]] MeshData mesh(pugi::xml_node node) const {
    MeshData result;
    for (const pugi::xml_node vertex : children_named(child_named(node, "vertices"), "vertex")) {
      const auto get = [&](const char* axis) {
        return number(vertex, vertex.attribute(axis).value());
      };
      result.vertices.push_back({get("x"), get("y"), get("z")});
    }
    for (const auto triangle : children_named(child_named(node, "triangles"), "triangle")) {
      const auto get = [&](const char* corner) {
        const std::string_view text = triangle.attribute(corner).value();
        const std::int64_t index = parse_integer(trim(text)).value_or(-1);
        if (index < 0 || index >= std::ssize(result.vertices)) {
          fail(triangle, "there is no vertex " + in_quotes(text));
        }
        return static_cast<std::uint32_t>(index);
      };
      result.triangles.push_back({get("v1"), get("v2"), get("v3")});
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

  std::string source_;
  std::string name_;
};

/// Gathers the triangles of a package's build items.
class Assembler {
 public:
  explicit Assembler(const std::filesystem::path& path)
      : source_(path.string()), package_(path), project_(read_slicer_project(package_)) {}

  MeshData assemble(std::optional<int> plate, std::vector<std::string>& warnings) {
    const std::size_t plate_count = std::max<std::size_t>(1, project_.plates.size());
    const std::size_t chosen = plate.value_or(1);
    if (chosen > plate_count) {
      throw BadInput("{}: there is no plate {}: it has {}", source_, chosen, plate_count);
    }
    if (!plate && plate_count > 1) {
      warnings.push_back(fmt::format("{} has {} plates; this is plate=1", source_, plate_count));
    }

    const Part& root = part(root_name());
    std::map<std::string, int> items_seen;
    for (const auto& [item, printable] : root.items) {
      const SlicerProject::Item key{item.id, items_seen[item.id]++};
      if (printable && (plate_count == 1 || project_.plates[chosen - 1].contains(key))) {
        add_item(item, root.unit);
      }
    }
    return std::move(mesh_);
  }

 private:
  [[nodiscard]] std::string root_name() const {
    if (const auto relations = package_.read("_rels/.rels")) {
      for (const pugi::xml_node relation : relations->document_element()) {
        if (std::string_view(relation.attribute("Type").value()).ends_with("/3dmodel")) {
          return relation.attribute("Target").value();
        }
      }
    }
    return "/3D/3dmodel.model";
  }

  const Part& part(const std::string& name) {
    if (!parts_.contains(name)) {
      const auto document = package_.read(name);
      if (!document) throw BadInput("{}: the model {} is missing", source_, in_quotes(name));
      parts_[name] = PartReader(source_, name).read(document->document_element());
    }
    return parts_.at(name);
  }

  [[nodiscard]] bool is_built(Role role, const std::string& id) const {
    if (role != Role::negative) return role == Role::solid;
    throw BadInput(
        "{}: object {} has a negative part, which cannot be subtracted; export the result as one "
        "mesh from the slicer",
        source_, id);
  }

  void add_item(const Placement& item, double unit) {
    const std::size_t first = mesh_.triangles.size();
    add(item, Transform::scaling(unit), 0);
    if (mesh_.triangles.size() == first) return;
    mesh_.bodies.push_back({"", first, mesh_.triangles.size() - first,
                            part(item.part).objects.at(item.id).name, !mesh_.bodies.empty()});
  }

  void add(const Placement& placement, const Transform& outer, int depth) {
    if (depth > deepest_nesting || ++placements_ > most_placements) {
      throw BadInput(
          "{}: object {} contains itself, or its components are nested more than {} deep "
          "or placed more than {} times",
          source_, placement.id, deepest_nesting, most_placements);
    }
    const auto& objects = part(placement.part).objects;
    const auto found = objects.find(placement.id);
    if (found == objects.end()) {
      throw BadInput("{}: {} has no object {}", source_, placement.part, in_quotes(placement.id));
    }
    const Object& object = found->second;
    if (!object.is_solid) return;
    const Transform map = placement.map.then(outer);
    const std::string project_id = depth == 0 ? placement.id : "";

    add_triangles(object.mesh, map, project_id);
    const auto& roles = project_.components[project_id];
    for (std::size_t i = 0; i < object.components.size(); ++i) {
      if (i >= roles.size() || is_built(roles[i], project_id))
        add(object.components[i], map, depth + 1);
    }
  }

  void add_triangles(const MeshData& mesh, const Transform& map, const std::string& project_id) {
    if (mesh_.triangles.size() + mesh.triangles.size() > most_triangles) {
      throw BadInput("{}: more than {} triangles", source_, most_triangles);
    }
    const auto& runs = project_.runs[project_id];
    if (runs.empty()) return append(mesh_, mesh.vertices, mesh.triangles, map);
    std::vector<Triangle> built;
    for (const SlicerProject::TriangleRun& run : runs) {
      if (run.first > run.last || run.last >= mesh.triangles.size()) {
        throw BadInput("{}: a part of object {} names triangles that it lacks", source_,
                       project_id);
      }
      if (!is_built(run.role, project_id)) continue;
      built.insert(built.end(), &mesh.triangles[run.first], &mesh.triangles[run.last] + 1);
    }
    append(mesh_, mesh.vertices, built, map);
  }

  std::string source_;
  XmlPackage package_;
  SlicerProject project_;
  std::map<std::string, Part> parts_;
  std::size_t placements_ = 0;
  MeshData mesh_;
};

}  // namespace

Mesh read_3mf(const std::filesystem::path& path, std::optional<int> plate,
              std::vector<std::string>& warnings) {
  MeshData items = Assembler(path).assemble(plate, warnings);
  return as_solid(std::move(items), path, warnings);
}

}  // namespace slicegraph
