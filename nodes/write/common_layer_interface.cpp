#include "write/common_layer_interface.hpp"

#include <fmt/core.h>

#include "data/plan_check.hpp"
#include "geometry/polygons.hpp"
#include "support/bytes.hpp"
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

}  // namespace slicegraph
