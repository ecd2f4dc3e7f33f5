#include "exchange/wire_values.hpp"

#include <nlohmann/json.hpp>

#include "data/plan_figures.hpp"
#include "data/weights.hpp"
#include "exchange/subjects.hpp"
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/facets.hpp"
#include "geometry/simple_region.hpp"
#include "resin/screen_masks.hpp"
#include "sample/columns.hpp"
#include "support/errors.hpp"
#include "write/plan_json.hpp"

namespace slicegraph::python {
namespace {

using OrderedJson = nlohmann::ordered_json;

std::string text_of(const OrderedJson& json) {
  return json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

template <class... Values>
void append_row(Numbers& rows, Values... values) {
  (rows.push_back(static_cast<double>(values)), ...);
}

/// Null if it is of another type.
template <class T>
const T* value_as(const Results::Value& value) {
  return value.type == T::type_name ? static_cast<const T*>(value.value.get()) : nullptr;
}

template <class T>
const T& beside(const WireValues& values, const std::string& name) {
  const T* found = values.contains(name) ? value_as<T>(values.at(name)) : nullptr;
  if (found == nullptr) throw BadInput("that needs the {} too", name);
  return *found;
}

Message mesh_message(const Mesh& mesh) {
  Message answer{.arrays = std::vector<Numbers>(2)};
  for (std::size_t i = 0; i < mesh.vertex_count(); ++i) {
    const Vec3 vertex = mesh.vertex(i);
    append_row(answer.arrays[0], vertex.x, vertex.y, vertex.z);
  }
  for (const auto& [a, b, c] : mesh.triangles()) append_row(answer.arrays[1], a, b, c);
  return answer;
}

/// The points, where each ring ends among them, and where each layer ends among the rings.
Message layers_message(const Layers& layers) {
  Message answer{.arrays = std::vector<Numbers>(3)};
  for (const Region& region : layers.regions) {
    for (const Ring& ring : region) {
      for (const Vec2& point : ring) append_row(answer.arrays[0], point.x, point.y);
      append_row(answer.arrays[1], answer.arrays[0].size() / 2);
    }
    append_row(answer.arrays[2], answer.arrays[1].size());
  }
  return answer;
}

/// A point is x, y, z, width and speed. A path is where it ends among those, its role, its
/// thickness, and whether it is reached over air.
constexpr std::size_t point_columns = 5;
constexpr std::size_t path_columns = 4;

Message toolpaths_message(const Toolpaths& toolpaths) {
  const Rect& bed = toolpaths.bed;
  Message answer{.text = text_of({{"roles", Toolpath::role_names},
                                  {"flow", toolpaths.flow},
                                  {"bed", {bed.min.x, bed.min.y, bed.max.x, bed.max.y}}}),
                 .arrays = {{}, {}, {}, toolpaths.waits}};
  for (int layer = 0; layer < toolpaths.plan.layer_count(); ++layer) {
    const double top = toolpaths.plan.z(layer + 1);
    for (const Toolpath& path : toolpaths.layers[layer]) {
      for (std::size_t i = 0; i < path.points.size(); ++i) {
        const auto& [at, width, rise] = path.points[i];
        append_row(answer.arrays[0], at.x, at.y, top + rise, width,
                   path.speeds.empty() ? 0 : path.speeds[i]);
      }
      append_row(answer.arrays[1], answer.arrays[0].size() / point_columns, path.role,
                 path.thickness, path.is_reached_over_air);
    }
    append_row(answer.arrays[2], answer.arrays[1].size() / path_columns);
  }
  answer.arrays[3].resize(toolpaths.layers.size());
  return answer;
}

/// With a layer, the pictures from that on, as many as it is efficient to make at once. Each is
/// rows of row, begin, end and value.
Message masks_message(const ScreenMasks& masks, const Message& question) {
  const Screen& screen = masks.screen;
  if (question.arrays.empty())
    return {.text = text_of({{"rows", screen.height()},
                             {"columns", screen.width()},
                             {"pixel", screen.size.x / screen.columns}})};
  Message answer;
  const double last = masks.masks->plan().layer_count() - 1;
  for (Mask& mask : masks.masks->read(
           static_cast<int>(std::clamp(question.arrays[0].at(0), 0.0, last)), no_progress)) {
    Numbers& runs = answer.arrays.emplace_back();
    for (const auto& run : masks.as_picture(std::move(mask)))
      append_row(runs, run.row, run.begin, run.end, run.value);
  }
  return answer;
}

/// The pixel; x and y of each ray; and for each stretch within the solid its ray, its bottom and
/// its top.
Message columns_message(const Columns& columns) {
  Message answer{.arrays = {{columns.grid().pixel}, {}, {}}};
  ColumnBand band;
  for (std::size_t i = 0; i < columns.band_count(); ++i) {
    columns.read(i, band);
    for (const ColumnBand::Ray& ray : band.rays) {
      const auto crossings = band.of(ray);
      for (std::size_t k = 0; k + 1 < crossings.size(); k += 2)
        append_row(answer.arrays[2], answer.arrays[1].size() / 2, crossings[k].z,
                   crossings[k + 1].z);
      const Vec3 foot = band.foot_of(ray.pixel, columns.grid());
      append_row(answer.arrays[1], foot.x, foot.y);
    }
  }
  return answer;
}

Vec3 centre_of(const Facet& facet) {
  return 1.0 / 3 * (facet.corners[0] + facet.corners[1] + facet.corners[2]);
}

/// Rows of a centre, a normal and an area.
Message surface_message(const Surface& surface) {
  Numbers rows;
  std::vector<Facet> facets;
  for (std::size_t piece = 0; piece < surface.piece_count(); ++piece) {
    surface.read(piece, facets);
    for (const Facet& facet : facets) {
      const Vec3 at = centre_of(facet);
      append_row(rows, at.x, at.y, at.z, facet.normal.x, facet.normal.y, facet.normal.z,
                 facet.area);
    }
  }
  return answer_of(std::move(rows));
}

/// At the centre of each face.
Message weights_message(const Weights& weights, const Mesh& mesh) {
  std::vector<Weights::Point> points(mesh.triangles().size());
  for (std::size_t face = 0; face < points.size(); ++face) {
    const Facet facet = facet_of(mesh, face);
    points[face] = {centre_of(facet), facet.normal, facet.face};
  }
  Numbers values(points.size());
  weights.weigh(points, values);
  return answer_of(std::move(values));
}

Message answer_about_cost(const SliceCost& cost, const Limits& limits, const Message& question) {
  cost.require_grid(limits.z_step, limits.top.value_or(cost.top()));
  return CostView{cost, limits}.answer(question);
}

}  // namespace

Message plan_message(const Plan& plan) {
  const auto or_none = [](const std::optional<double>& value) {
    return value ? OrderedJson(*value) : OrderedJson();
  };
  OrderedJson json{{"errors", OrderedJson::object()},
                   {"layer_errors", OrderedJson::array()},
                   {"time_s", nullptr},
                   {"method", plan.method},
                   {"tolerance", or_none(plan.tolerance)},
                   {"lower_bound", or_none(shown_lower_bound(plan))},
                   {"limits", limits_json(plan.limits)}};
  Message answer{.arrays = {plan.heights(), {}}};
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    answer.arrays[1].push_back(plan.limits.height(plan.thickness(layer)));
  for (const Measure& measure : plan.measures) {
    json["layer_errors"].push_back(measure.info.key());
    answer.arrays.push_back(measure.layers);
    for (const auto& [name, total] : totals_of(measure, plan))
      (measure.info.is_print_time() ? json["time_s"] : json["errors"][name]) = total;
  }
  answer.text = text_of(json);
  return answer;
}

Message answer_about(const WireValues& values, const Message& question) {
  const std::size_t slash = question.text.rfind('/');
  const Results::Value& value = values.at(question.text.substr(0, slash));
  const std::string wanted = question.text.substr(slash + 1);
  if (const auto* plan = value_as<Plan>(value)) return plan_message(*plan);
  if (const auto* limits = value_as<Limits>(value)) return {.text = limits_json(*limits)};
  if (const auto* mesh = value_as<Mesh>(value)) return mesh_message(*mesh);
  if (const auto* layers = value_as<Layers>(value))
    return wanted == "plan" ? plan_message(layers->plan) : layers_message(*layers);
  if (const auto* toolpaths = value_as<Toolpaths>(value))
    return wanted == "plan" ? plan_message(toolpaths->plan) : toolpaths_message(*toolpaths);
  if (const auto* masks = value_as<ScreenMasks>(value))
    return wanted == "plan" ? plan_message(masks->masks->plan()) : masks_message(*masks, question);
  if (const auto* columns = value_as<Columns>(value)) return columns_message(*columns);
  if (const auto* surface = value_as<Surface>(value)) return surface_message(*surface);
  if (const auto* weights = value_as<Weights>(value))
    return weights_message(
        *weights, weights->traits().mesh ? *weights->traits().mesh : beside<Mesh>(values, "mesh"));
  if (const auto* cost = value_as<SliceCost>(value))
    return answer_about_cost(*cost, beside<Limits>(values, "limits"),
                             {"ask", wanted, question.arrays});
  throw BadInput("a {} has no arrays", value.type);
}

Layers layers_from(const Message& message, const Layers& like) {
  const Numbers& points = message.arrays.at(0);
  Layers layers{like.plan, like.rule};
  for (std::size_t ring = 0, point = 0; const double last_ring : message.arrays.at(2)) {
    Region& region = layers.regions.emplace_back();
    for (; ring < static_cast<std::size_t>(last_ring); ++ring) {
      region.emplace_back();
      for (; point < static_cast<std::size_t>(message.arrays[1].at(ring)); ++point)
        region.back().push_back({points.at(2 * point), points.at(2 * point + 1)});
    }
  }
  // Tidying would drop an outline that runs the wrong way, so that is refused first.
  Layers::check_on_wire(layers);
  for_each_layer(like.plan.layer_count(), no_progress, [&](int layer) {
    Region& region = layers.regions[layer];
    if (region != like.regions[layer]) region = made_simple(unite(region));
  });
  return layers;
}

Toolpaths toolpaths_from(const Message& message, const Toolpaths& like) {
  Toolpaths toolpaths = like;
  toolpaths.layers.clear();
  for (std::size_t path = 0, point = 0; const double last_path : message.arrays.at(2)) {
    const double top = like.plan.z(
        std::min<int>(static_cast<int>(toolpaths.layers.size()) + 1, like.plan.layer_count()));
    std::vector<Toolpath>& layer = toolpaths.layers.emplace_back();
    for (; path < static_cast<std::size_t>(last_path); ++path) {
      const double* about = &message.arrays[1].at(path_columns * path);
      layer.push_back({static_cast<Toolpath::Role>(about[1]), about[2], {}, about[3] != 0});
      for (; point < static_cast<std::size_t>(about[0]); ++point) {
        const double* row = &message.arrays[0].at(point_columns * point);
        constexpr double rounding = 1e-9;
        layer.back().points.push_back(
            {{row[0], row[1]}, row[3], std::abs(row[2] - top) < rounding ? 0 : row[2] - top});
        layer.back().speeds.push_back(row[4]);
      }
    }
  }
  Toolpaths::check_on_wire(toolpaths);
  return toolpaths;
}

}  // namespace slicegraph::python
