#include "threemf/read_3mf.hpp"

#include "model/cut_at_bed.hpp"
#include "model/mend.hpp"
#include "model/mesh_building.hpp"
#include "model/place.hpp"
#include "model/read_model.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {

MeshData body_of(const BuildItem& item, bool is_cut_at_bed, const std::string& source) {
  constexpr double resting = 1e-3;  // mm
  if (item.body) return *item.body;
  MeshData body;
  std::vector<MeshData> cutters;
  for (const BuildItem::Part& part : item.parts) {
    if (part.role == PartRole::negative) cutters.push_back(part.mesh);
    if (part.role != PartRole::solid) continue;
    if (is_cut_at_bed && part.box.min.z < -resting) {
      const MeshData above = cut_at_bed(part.mesh);
      append(body, above.vertices, above.triangles, {});
    } else {
      append(body, part.mesh.vertices, part.mesh.triangles, {});
    }
  }
  if (cutters.empty() || body.triangles.empty()) return body;
  return subtracted(body, cutters, fmt::format("{}: object {}", source, item.object));
}

Mesh solid_of(const std::vector<const BuildItem*>& items, Layout layout, double stretch,
              const std::filesystem::path& path, std::vector<std::string>& warnings) {
  MeshData all;
  for (const BuildItem* item : items) {
    const MeshData body = body_of(*item, layout != Layout::none, path.string());
    if (body.triangles.empty()) continue;
    all.bodies.push_back(
        {"", all.triangles.size(), body.triangles.size(), item->name, !all.bodies.empty()});
    append(all, body.vertices, body.triangles, {{{{1, 0, 0}, {0, 1, 0}, {0, 0, stretch}}}});
  }
  return as_solid(mended(std::move(all), path.string(), warnings), path, warnings);
}

Mesh read_3mf(const std::filesystem::path& path, std::optional<int> plate,
              std::vector<std::string>& warnings) {
  const XmlPackage package(path);
  Build build = read_build(package, plate.value_or(1));
  if (!plate && build.items.empty()) build = read_build(package);
  const int chosen = build.chosen_plate(plate, path.string());
  if (!plate && build.plate_count > 1) {
    warnings.push_back(fmt::format("{} has {} plates; this is plate={}", path.string(),
                                   build.plate_count, chosen));
  }
  std::vector<const BuildItem*> items;
  for (const BuildItem& item : build.items) {
    if (item.plate == chosen) items.push_back(&item);
  }
  return solid_of(items, build.layout, 1, path, warnings);
}

}  // namespace slicegraph
