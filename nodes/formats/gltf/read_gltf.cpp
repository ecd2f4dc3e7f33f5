#include "gltf/read_gltf.hpp"

#include <cstring>
#include <numeric>

#include "gltf/gltf_file.hpp"
#include "model/mesh_building.hpp"
#include "model/read_model.hpp"
#include "model/scene_tally.hpp"
#include "model/split_polygon.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;

/// The format's codes for the types of numbers, and for the ways to join corners.
constexpr int unsigned_byte = 5121;
constexpr int unsigned_short = 5123;
constexpr int unsigned_int = 5125;
constexpr int single_float = 5126;
constexpr int triangle_list = 4;
constexpr int triangle_strip = 5;
constexpr int triangle_fan = 6;

/// An empty list if there is none.
const Json& list_in(const Json& object, const char* key) {
  static const Json none = Json::array();
  return object.contains(key) ? object[key] : none;
}

Transform map_of(const Json& node) {
  const auto numbers = [&](const char* key) {
    return list_in(node, key).get<std::vector<double>>();
  };
  if (const auto m = numbers("matrix"); m.size() == 16)
    return {{{{m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}}}, {m[12], m[13], m[14]}};
  Transform map;
  if (const auto s = numbers("scale"); s.size() == 3)
    map.rows = {{{s[0], 0, 0}, {0, s[1], 0}, {0, 0, s[2]}}};
  if (const auto q = numbers("rotation"); q.size() == 4) {
    const auto [x, y, z, w] = std::array{q[0], q[1], q[2], q[3]};
    map = map.then({{{{1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)},
                      {2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)},
                      {2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)}}}});
  }
  if (const auto t = numbers("translation"); t.size() == 3) map.shift = {t[0], t[1], t[2]};
  return map;
}

class Scene {
 public:
  Scene(const std::filesystem::path& path, const NoteFile& note)
      : file_(path, note), source_(path.string()) {}

  MeshData read(std::vector<std::string>& warnings) && {
    const Transform upright{{{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}}};
    for (const Json& root : list_in(item("scenes", size_in(file_.json, "scene")), "nodes"))
      add(as_size(root), upright, 0);
    if (is_posed_)
      warnings.push_back(source_ + ": its skins and morphs are ignored, so it is in its rest pose");
    return std::move(mesh_);
  }

 private:
  [[nodiscard]] std::size_t as_size(const Json& number) const {
    if (!number.is_number_unsigned())
      throw BadInput("{}: an index or a length in it is no whole number from 0 up", source_);
    return number.get<std::size_t>();
  }
  [[nodiscard]] std::size_t size_in(const Json& object, const char* key) const {
    return object.contains(key) ? as_size(object[key]) : 0;
  }

  [[nodiscard]] const Json& item(const char* key, std::size_t index) const {
    const Json& list = list_in(file_.json, key);
    if (index >= list.size()) throw BadInput("{}: there is no {}[{}]", source_, key, index);
    return list.at(index);
  }

  /// Calls `visit` with the bytes of each element, which has `size` of them.
  template <class Visit>
  void for_each_in(std::size_t index, std::size_t size, Visit visit) const {
    const Json& accessor = item("accessors", index);
    if (accessor.contains("sparse"))
      throw BadInput("{}: accessor {} is sparse, which cannot be read", source_, index);
    const Json& view = item("bufferViews", as_size(accessor.at("bufferView")));
    const std::size_t buffer = as_size(view.at("buffer"));
    if (buffer >= file_.buffers.size())
      throw BadInput("{}: there is no buffers[{}]", source_, buffer);
    const std::string& bytes = file_.buffers[buffer];
    const std::size_t stride = std::max(size_in(view, "byteStride"), size);
    const std::size_t count = as_size(accessor.at("count"));
    // No sum of doubles wraps around.
    const double start = static_cast<double>(size_in(view, "byteOffset")) +
                         static_cast<double>(size_in(accessor, "byteOffset"));
    const double end = start + (static_cast<double>(count) - 1) * static_cast<double>(stride) +
                       static_cast<double>(size);
    if (end > static_cast<double>(bytes.size()))
      throw BadInput("{}: accessor {} reaches past the end of its buffer", source_, index);
    for (std::size_t i = 0; i < count; ++i)
      visit(&bytes[static_cast<std::size_t>(start) + i * stride]);
  }

  [[nodiscard]] std::vector<Vec3> positions(std::size_t index) const {
    const Json& accessor = item("accessors", index);
    if (accessor.at("type") != "VEC3" || accessor.at("componentType") != single_float)
      throw BadInput("{}: the positions in accessor {} are not three floats each", source_, index);
    std::vector<Vec3> points;
    std::array<float, 3> p{};
    for_each_in(index, sizeof p, [&](const char* bytes) {
      std::memcpy(p.data(), bytes, sizeof p);
      points.push_back({p[0], p[1], p[2]});
    });
    return points;
  }

  [[nodiscard]] std::vector<std::uint32_t> corners(const Json& primitive,
                                                   std::size_t vertex_count) const {
    std::vector<std::uint32_t> all;
    if (!primitive.contains("indices")) {
      all.resize(vertex_count);
      std::iota(all.begin(), all.end(), 0);
      return all;
    }
    const std::size_t index = size_in(primitive, "indices");
    const Json& type = item("accessors", index).at("componentType");
    if (type != unsigned_byte && type != unsigned_short && type != unsigned_int)
      throw BadInput("{}: the indices in accessor {} are no unsigned integers", source_, index);
    const std::size_t size = type == unsigned_byte ? 1 : type == unsigned_short ? 2 : 4;
    for_each_in(index, size, [&](const char* bytes) {
      std::uint32_t corner = 0;
      for (std::size_t i = 0; i < size; ++i)
        corner |= std::uint32_t{static_cast<std::uint8_t>(bytes[i])} << (8 * i);
      if (corner >= vertex_count)
        throw BadInput("{}: accessor {} names vertex {}, of {}", source_, index, corner,
                       vertex_count);
      all.push_back(corner);
    });
    return all;
  }

  /// Points and lines give no triangles.
  [[nodiscard]] MeshData mesh_of(const Json& primitive) const {
    const Json& attributes = primitive.at("attributes");
    const std::size_t mode =
        primitive.contains("mode") ? size_in(primitive, "mode") : triangle_list;
    if (!attributes.contains("POSITION") || mode < triangle_list) return {};
    MeshData mesh{positions(size_in(attributes, "POSITION"))};
    const std::vector<std::uint32_t> c = corners(primitive, mesh.vertices.size());
    if (mode == triangle_strip) {
      add_strip(mesh, c);
      return mesh;
    }
    const bool is_fan = mode == triangle_fan;
    for (std::size_t i = 2; i < c.size(); i += is_fan ? 1 : 3)
      mesh.triangles.push_back({c[is_fan ? 0 : i - 2], c[i - 1], c[i]});
    return mesh;
  }

  void add(std::size_t index, const Transform& outer, int depth) {
    const auto require_room = [&](const std::optional<std::string>& excess) {
      if (excess) throw BadInput("{}: at node {}: {}", source_, index, *excess);
    };
    require_room(tally_.add_placement(depth));
    const Json& node = item("nodes", index);
    const Transform map = map_of(node).then(outer);
    for (const Json& child : list_in(node, "children")) add(as_size(child), map, depth + 1);
    if (!node.contains("mesh")) return;
    for (const Json& primitive : list_in(item("meshes", size_in(node, "mesh")), "primitives")) {
      const MeshData own = mesh_of(primitive);
      require_room(tally_.add_mesh(own));
      append(mesh_, own.vertices, own.triangles, map);
      is_posed_ = is_posed_ || node.contains("skin") || primitive.contains("targets");
    }
  }

  GltfFile file_;
  std::string source_;
  SceneTally tally_;
  MeshData mesh_;
  bool is_posed_ = false;
};

}  // namespace

Mesh read_gltf(const std::filesystem::path& path, double unit, std::vector<std::string>& warnings,
               const NoteFile& note) {
  try {
    return as_mended_solid(Scene(path, note).read(warnings), unit, path, warnings);
  } catch (const Json::exception& error) {
    throw BadInput("{}: is no valid glTF: {}", path.string(), cause_of(error));
  }
}

}  // namespace slicegraph
