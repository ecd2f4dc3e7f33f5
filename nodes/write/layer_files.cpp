#include "write/layer_files.hpp"

#include <fmt/core.h>

#include "data/plan_check.hpp"
#include "delaunay/triangulate.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/polygons.hpp"
#include "support/bytes.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr std::int32_t part_id = 1;

void add_ascii_layer(std::string& text, double z, const Region& region) {
  text += fmt::format("$$LAYER/{}\n", decimals(z, 6));
  for (const Ring& ring : region) {
    text += fmt::format("$$POLYLINE/{},{},{}", part_id, area(ring) > 0 ? 1 : 0, ring.size() + 1);
    for (std::size_t i = 0; i <= ring.size(); ++i) {
      for (const double coordinate : {ring[i % ring.size()].x, ring[i % ring.size()].y})
        (text += ',') += decimals(coordinate, 4);
    }
    text += '\n';
  }
}

void add_binary_layer(std::string& bytes, double z, const Region& region) {
  constexpr std::uint16_t long_layer = 127;
  constexpr std::uint16_t long_polyline = 130;
  put(bytes, long_layer);
  put(bytes, static_cast<float>(z));
  for (const Ring& ring : region) {
    put(bytes, long_polyline);
    put(bytes, part_id);
    put(bytes, std::int32_t{area(ring) > 0 ? 1 : 0});
    put(bytes, static_cast<std::int32_t>(ring.size() + 1));
    for (std::size_t i = 0; i <= ring.size(); ++i) {
      put(bytes, static_cast<float>(ring[i % ring.size()].x));
      put(bytes, static_cast<float>(ring[i % ring.size()].y));
    }
  }
}

void add_prism(MeshData& mesh, const Region& region, const Tiling& tiling, double bottom,
               double top) {
  const auto base = static_cast<std::uint32_t>(mesh.vertices.size());
  for (const Vec2& p : tiling.points) {
    mesh.vertices.push_back({p.x, p.y, bottom});
    mesh.vertices.push_back({p.x, p.y, top});
  }
  const auto low = [&](std::size_t point) { return base + 2 * static_cast<std::uint32_t>(point); };
  for (const auto& [a, b, c] : tiling.triangles) {
    mesh.triangles.push_back({low(a), low(c), low(b)});
    mesh.triangles.push_back({low(a) + 1, low(b) + 1, low(c) + 1});
  }
  std::size_t first = 0;
  for (const Ring& ring : region) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const std::uint32_t from = low(first + i);
      const std::uint32_t to = low(first + (i + 1) % ring.size());
      mesh.triangles.push_back({from, to, to + 1});
      mesh.triangles.push_back({from, to + 1, from + 1});
    }
    first += ring.size();
  }
}

}  // namespace

std::string common_layer_interface(const Layers& layers, Encoding encoding) {
  const Plan& plan = layers.plan;
  require_valid(plan);
  Rect extent = bounds(layers);
  if (extent.min.x > extent.max.x) extent = {{}, {}};
  const bool ascii = encoding == Encoding::ascii;
  std::string file = fmt::format(
      "$$HEADERSTART\n$${}\n$$UNITS/1.0\n$$VERSION/200\n$$LABEL/{},part\n"
      "$$DIMENSION/{},{},{},{},{},{}\n$$LAYERS/{}\n$$HEADEREND{}",
      ascii ? "ASCII" : "BINARY", part_id, decimals(extent.min.x, 4), decimals(extent.min.y, 4),
      decimals(plan.z(0), 6), decimals(extent.max.x, 4), decimals(extent.max.y, 4),
      decimals(plan.z(plan.layer_count()), 6), plan.layer_count() + 1,
      ascii ? "\n$$GEOMETRYSTART\n" : "");
  const auto add_layer = ascii ? add_ascii_layer : add_binary_layer;
  add_layer(file, plan.z(0), {});
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    add_layer(file, plan.z(layer + 1), layers.regions[layer]);
  if (ascii) file += "$$GEOMETRYEND\n";
  return file;
}

Mesh stack_of(const Layers& layers) {
  const Plan& plan = layers.plan;
  require_valid(plan);
  const auto& regions = layers.regions;
  const auto repeats = [&](int layer) { return layer > 0 && regions[layer] == regions[layer - 1]; };
  std::vector<Tiling> tilings(regions.size());
  for_each_layer(plan.layer_count(), no_progress, [&](int layer) {
    if (!repeats(layer)) tilings[layer] = tile(regions[layer]);
  });

  // Enough for single precision to tell apart.
  const double hair = std::max(1e-5, 3e-7 * plan.z(plan.layer_count()));
  MeshData mesh;
  for (int first = 0, end = 1; first < plan.layer_count(); first = end++) {
    while (end < plan.layer_count() && repeats(end)) ++end;
    add_prism(mesh, regions[first], tilings[first], plan.z(first),
              plan.z(end) + (end < plan.layer_count() ? hair : 0));
  }
  if (mesh.triangles.empty()) throw Infeasible("every layer is empty, so there is no stack");
  return Mesh(std::move(mesh));
}

}  // namespace slicegraph
