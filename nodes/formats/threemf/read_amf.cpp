#include "threemf/read_amf.hpp"

#include <map>
#include <numbers>
#include <set>

#include "model/mesh_building.hpp"
#include "model/read_model.hpp"
#include "model/scene_tally.hpp"
#include "support/file.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"
#include "threemf/xml_package.hpp"

namespace slicegraph {
namespace {

std::unique_ptr<pugi::xml_document> document_of(const std::filesystem::path& path) {
  const InputFile file(path);
  if (file.head(2) == "PK") {
    const XmlPackage package(path);
    std::vector<std::string> members = package.keys();
    if (members.size() > 1)
      std::erase_if(members, [](const std::string& key) { return !key.ends_with(".amf"); });
    if (members.empty()) throw BadInput("{}: this zip holds no AMF file", file.name());
    if (members.size() > 1) {
      throw BadInput("{}: this zip holds several AMF files, {}; unzip it, and name those to print",
                     file.name(), one_line(list_some(members)));
    }
    return package.read(members.front());
  }
  const std::string bytes = file.bytes();
  auto document = std::make_unique<pugi::xml_document>();
  if (const auto result = document->load_buffer(bytes.data(), bytes.size()); !result)
    throw BadInput("{}: is not valid XML at byte {}: {}", file.name(), result.offset,
                   result.description());
  return document;
}

class AmfReader {
 public:
  AmfReader(std::string source, pugi::xml_node root) : source_(std::move(source)), root_(root) {}

  MeshData read(std::vector<std::string>& warnings) && {
    for (const pugi::xml_node object : root_.children("object")) {
      if (!objects_.emplace(object.attribute("id").value(), object).second)
        fail(object, "two objects have the id " + in_quotes(object.attribute("id").value()));
    }
    for (const pugi::xml_node group : root_.children("constellation"))
      constellations_.emplace(group.attribute("id").value(), group);
    std::set<pugi::xml_node> placed;
    for (const pugi::xml_node group : root_.children("constellation")) {
      for (const pugi::xml_node instance : group.children("instance"))
        placed.insert(target_of(instance));
    }
    for (const pugi::xml_node node : root_) {
      const std::string_view name = node.name();
      if ((name == "object" || name == "constellation") && !placed.contains(node)) add(node, {}, 0);
    }
    if (has_unprintable_)
      warnings.push_back(source_ + ": the objects that are marked as not printable are left out");
    if (left_out_)
      warnings.push_back(source_ +
                         ": its modifiers, negative parts and support helpers are left out");
    return std::move(mesh_);
  }

  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    throw BadInput("{}: at byte {}: {}", source_, node.offset_debug(), cause);
  }

 private:
  [[nodiscard]] double number(pugi::xml_node parent, const char* name,
                              const char* fallback = "") const {
    const std::string_view text = trim(parent.child(name).text().as_string(fallback));
    if (const auto value = parse_number(text)) return *value;
    fail(parent, fmt::format("{} must be a finite number, not {}{}", name, in_quotes(text),
                             decimal_comma_hint(text)));
  }

  /// Ids should be unique, but most programs count objects and constellations apart.
  [[nodiscard]] pugi::xml_node target_of(pugi::xml_node instance) const {
    const std::string id = instance.attribute("objectid").value();
    for (const auto* nodes : {&objects_, &constellations_}) {
      if (const auto found = nodes->find(id); found != nodes->end()) return found->second;
    }
    fail(instance, "there is no object " + in_quotes(id));
  }

  /// Slic3r and its heirs note the roles of volumes.
  static bool is_printed(pugi::xml_node volume) {
    const auto noted = [&](const char* type) {
      return volume.find_child_by_attribute("metadata", "type", type).text();
    };
    return !noted("slic3r.modifier").as_bool() &&
           std::string_view(noted("slic3r.volume_type").as_string("ModelPart")) == "ModelPart";
  }

  const MeshData& mesh_of(pugi::xml_node object) {
    const auto [entry, is_new] = meshes_.try_emplace(object);
    MeshData& mesh = entry->second;
    if (!is_new) return mesh;
    for (const pugi::xml_node vertex : object.child("mesh").child("vertices").children("vertex")) {
      const pugi::xml_node at = vertex.child("coordinates");
      if (at.empty()) fail(vertex, "a vertex has no coordinates");
      mesh.vertices.push_back({number(at, "x"), number(at, "y"), number(at, "z")});
    }
    for (const pugi::xml_node volume : object.child("mesh").children("volume")) {
      left_out_ = left_out_ || !is_printed(volume);
      if (!is_printed(volume)) continue;
      for (const pugi::xml_node triangle : volume.children("triangle")) {
        const auto corner = [&](const char* name) {
          const double index = number(triangle, name);
          if (index < 0 || index >= static_cast<double>(mesh.vertices.size()) ||
              index != std::trunc(index))
            fail(triangle, "there is no vertex " + show(index));
          return static_cast<std::uint32_t>(index);
        };
        mesh.triangles.push_back({corner("v1"), corner("v2"), corner("v3")});
      }
    }
    return mesh;
  }

  /// Turns about X, Y and Z in that order, and then a shift. Slic3r and PrusaSlicer add a scale,
  /// and have their angles in radians.
  [[nodiscard]] Transform map_of(pugi::xml_node instance) const {
    const bool is_prusas = !instance.child("scalex").empty() || !instance.child("scale").empty();
    const auto get = [&](const char* name) { return number(instance, name, "0"); };
    const auto scale = [&](const char* name, const char* mirror) {
      return number(instance, "scale", "1") * number(instance, name, "1") *
             number(instance, mirror, "1");
    };
    const auto turn = [&](const char* name) {
      const double angle = get(name) * (is_prusas ? 1 : std::numbers::pi / 180);
      return std::pair(std::cos(angle), std::sin(angle));
    };
    const auto [cx, sx] = turn("rx");
    const auto [cy, sy] = turn("ry");
    const auto [cz, sz] = turn("rz");
    return Transform{{{{scale("scalex", "mirrorx"), 0, 0},
                       {0, scale("scaley", "mirrory"), 0},
                       {0, 0, scale("scalez", "mirrorz")}}}}
        .then({{{{1, 0, 0}, {0, cx, -sx}, {0, sx, cx}}}})
        .then({{{{cy, 0, sy}, {0, 1, 0}, {-sy, 0, cy}}}})
        .then({{{{cz, -sz, 0}, {sz, cz, 0}, {0, 0, 1}}},
               {get("deltax"), get("deltay"), get("deltaz")}});
  }

  void add(pugi::xml_node node, const Transform& map, int depth) {
    if (const auto excess = tally_.add_placement(depth)) fail(node, *excess);
    const MeshData& own = mesh_of(node);
    if (const auto excess = tally_.add_mesh(own)) fail(node, *excess);
    append(mesh_, own.vertices, own.triangles, map);
    for (const pugi::xml_node instance : node.children("instance")) {
      const bool is_printable = number(instance, "printable", "1") != 0;
      has_unprintable_ = has_unprintable_ || !is_printable;
      if (is_printable) add(target_of(instance), map_of(instance).then(map), depth + 1);
    }
  }

  std::string source_;
  pugi::xml_node root_;
  std::map<std::string, pugi::xml_node> objects_;
  std::map<std::string, pugi::xml_node> constellations_;
  std::map<pugi::xml_node, MeshData> meshes_;
  SceneTally tally_;
  MeshData mesh_;
  bool left_out_ = false;
  bool has_unprintable_ = false;
};

}  // namespace

Mesh read_amf(const std::filesystem::path& path, std::vector<std::string>& warnings) {
  const auto document = document_of(path);
  const pugi::xml_node root = document->document_element();
  AmfReader reader(path.string(), root);
  if (!equal_ignoring_case(root.name(), "amf")) reader.fail(root, "expected <amf>");
  const std::string name = lower(root.attribute("unit").as_string("millimeter"));
  const auto unit = millimetres_in(name == "feet" ? "foot" : name);
  if (!unit) reader.fail(root, "unknown unit " + in_quotes(name));
  return as_mended_solid(std::move(reader).read(warnings), *unit, path, warnings);
}

}  // namespace slicegraph
