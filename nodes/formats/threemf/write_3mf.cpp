#include "threemf/write_3mf.hpp"

#include <fmt/format.h>
#include <utility>

#include "data/plan_check.hpp"
#include "geometry/each_layer.hpp"
#include "support/numbers.hpp"
#include "threemf/model_xml.hpp"

namespace slicegraph {
namespace {

void add_slice(std::string& xml, double top, const Region& region) {
  const auto out = std::back_inserter(xml);
  fmt::format_to(out, "<s:slice ztop=\"{}\"{}>\n", show(top), region.empty() ? "/" : "");
  if (region.empty()) return;
  xml += "<s:vertices>\n";
  for (const Ring& ring : region) {
    for (const Vec2& p : ring)
      fmt::format_to(out, "<s:vertex x=\"{}\" y=\"{}\"/>\n", decimals(p.x, 4), decimals(p.y, 4));
  }
  xml += "</s:vertices>\n";
  std::size_t first = 0;
  for (const Ring& ring : region) {
    fmt::format_to(out, "<s:polygon startv=\"{}\">\n", first);
    for (std::size_t i = 1; i <= ring.size(); ++i)
      fmt::format_to(out, "<s:segment v2=\"{}\"/>\n", first + i % ring.size());
    xml += "</s:polygon>\n";
    first += ring.size();
  }
  xml += "</s:slice>\n";
}

}  // namespace

void write_slices(const Mesh& mesh, const Layers& layers, const std::filesystem::path& path) {
  const Plan& plan = layers.plan;
  require_valid(plan);
  std::vector<std::string> slices(plan.layer_count());
  for_each_layer(plan.layer_count(), no_progress, [&](int layer) {
    add_slice(slices[layer], plan.z(layer + 1), layers.regions[layer]);
  });
  std::string model =
      start_model(" xmlns:s=\"http://schemas.microsoft.com/3dmanufacturing/slice/2015/07\"");
  model.append(fmt::format("<s:slicestack id=\"1\" zbottom=\"{}\">\n", show(plan.z(0))));
  for (std::string& slice : slices) model.append(std::exchange(slice, {}));
  model.append("</s:slicestack>\n");
  add_object(model, mesh, 2, " s:slicestackid=\"1\"");
  ZipWriter zip(path);
  add_model(zip, std::move(model), "<item objectid=\"2\"/>\n");
  zip.finish();
}

}  // namespace slicegraph
