#include "exchange/subjects.hpp"

#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <random>

#include "geometry/facets.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph::python {
namespace {

using Json = nlohmann::json;

/// `values_of(face)` gives an array with an entry for each column.
template <class Values>
Numbers columns_of(const Mesh& mesh, Values values_of) {
  constexpr std::size_t faces_per_piece = 8192;
  const std::size_t count = mesh.triangles().size();
  Numbers columns(count * std::tuple_size_v<decltype(values_of(0))>);
  parallel_pieces(count, faces_per_piece, [&](std::size_t begin, std::size_t end) {
    for (std::size_t face = begin; face < end; ++face) {
      const auto values = values_of(face);
      for (std::size_t i = 0; i < values.size(); ++i) columns[i * count + face] = values[i];
    }
  });
  return columns;
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

double error_of(const CostView& view, int start, int end) {
  const Limits& limits = view.limits;
  const bool is_first_layer = start == 0 && end == limits.first_layer;
  if (start < lowest_start(limits) || start >= view.cost.top() || end <= 0 ||
      !(is_first_layer || std::ranges::binary_search(limits.thicknesses, end - start)))
    return forbidden;
  return view.error ? view.error(start, end) : view.cost.at(start, end);
}

Numbers table_of(const CostView& view) {
  constexpr std::size_t rows_per_piece = 256;
  const Limits& limits = view.limits;
  const int lowest = lowest_start(limits);
  const std::size_t rows = view.cost.top() - lowest;
  const std::size_t width = limits.thicknesses.size();
  require_memory(limits, static_cast<double>(rows * width * sizeof(double)), "the cost's table");
  Numbers table(rows * width);
  parallel_pieces(rows, rows_per_piece, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      const int start = lowest + static_cast<int>(row);
      for (std::size_t i = 0; i < width; ++i)
        table[row * width + i] = error_of(view, start, start + limits.thicknesses[i]);
    }
  });
  return table;
}

std::string cost_json(const CostView& view) {
  const CostInfo& info = view.cost.info();
  return Json{{"name", info.name},
              {"unit", info.unit},
              {"kind", info.kind == CostInfo::Kind::amount ? "amount" : "extent"},
              {"tolerance", or_null(info.tolerance)},
              {"z_step", view.limits.z_step},
              {"lowest", lowest_start(view.limits)},
              {"top", view.cost.top()},
              {"first_layer", view.limits.first_layer},
              {"thicknesses", view.limits.thicknesses}}
      .dump(-1, ' ', false, Json::error_handler_t::replace);
}

Numbers face_values(const Mesh& mesh, const std::string& name) {
  if (name == "normal") {
    return columns_of(mesh, [&](std::size_t face) {
      const Vec3 normal = facet_of(mesh, face).normal;
      return std::array{normal.x, normal.y, normal.z};
    });
  }
  if (name == "centre") {
    return columns_of(mesh, [&](std::size_t face) {
      const auto [a, b, c] = mesh.corners(face);
      const Vec3 centre = 1.0 / 3 * (a + b + c);
      return std::array{centre.x, centre.y, centre.z};
    });
  }
  if (name == "area")
    return columns_of(mesh,
                      [&](std::size_t face) { return std::array{facet_of(mesh, face).area}; });
  const std::size_t corner = name == "bottom" ? 0 : 2;
  return columns_of(
      mesh, [&](std::size_t face) { return std::array{facet_of(mesh, face).corners[corner].z}; });
}

/// No other table has had it, in this process or another.
double number_for(const std::shared_ptr<const FaceTable>& table) {
  static std::mutex mutex;
  static std::map<std::weak_ptr<const FaceTable>, double, std::owner_less<>> numbers;
  const std::scoped_lock lock(mutex);
  std::erase_if(numbers, [](const auto& entry) { return entry.first.expired(); });
  const auto [entry, is_new] = numbers.try_emplace(table);
  if (std::random_device random; is_new)
    entry->second = std::generate_canonical<double, 64>(random);
  return entry->second;
}

}  // namespace

Message answer_about_faces(const Mesh& mesh, const std::shared_ptr<const FaceTable>& table,
                           const std::string& question) {
  if (question == "unturned") return answer_of(face_values(mesh.placed_by({}), "normal"));
  if (question != "count") return answer_of(face_values(mesh, question));
  Numbers numbers{static_cast<double>(mesh.triangles().size())};
  if (!table) return answer_of(numbers);
  numbers.push_back(number_for(table));
  for (const Vec3& row : mesh.placement().rows) {
    const Vec3 unit = 1 / mesh.scale() * row;
    numbers.insert(numbers.end(), {unit.x, unit.y, unit.z});
  }
  return answer_of(numbers);
}

std::string limits_json(const Limits& limits) {
  const auto height = [&](const std::optional<int>& level) {
    return level ? Json(limits.height(*level)) : Json();
  };
  constexpr std::array top_rules{"exact", "cover", "near"};
  Json json{{"z_step", limits.z_step},
            {"thicknesses", Json::array()},
            {"first_layer", limits.height(limits.first_layer)},
            {"start_below", limits.start_below},
            {"top", height(limits.top)},
            {"top_rule", top_rules.at(static_cast<std::size_t>(limits.top_rule))},
            {"pins", Json::array()},
            {"ranges", Json::array()},
            {"max_change", height(limits.max_change)},
            {"max_layer_error", or_null(limits.max_layer_error)}};
  for (const int thickness : limits.thicknesses) json["thicknesses"].push_back(height(thickness));
  for (const Pin& pin : limits.pins) json["pins"].push_back(height(pin.level));
  for (const auto& [from, to, thinnest, thickest] : limits.ranges)
    json["ranges"].push_back({height(from), height(to), height(thinnest), height(thickest)});
  return json.dump();
}

Message CostView::answer(const Message& question) const {
  if (question.text == "cost") return {.text = cost_json(*this)};
  if (question.text == "table") return answer_of(table_of(*this));
  Numbers values;
  if (question.text == "profile") {
    for (int level = 0; level < cost.top(); ++level)
      values.push_back(cost.unbounded().density(level, limits.thinnest()));
    return answer_of(std::move(values));
  }
  const std::string who = "the cost was asked for";
  for (std::size_t i = 0; i < question.arrays.at(0).size(); ++i) {
    values.push_back(error_of(*this, level_of(question.arrays[0][i], limits, who),
                              level_of(question.arrays.at(1).at(i), limits, who)));
  }
  return answer_of(std::move(values));
}

int level_of(double height, const Limits& limits, const std::string& who) {
  constexpr double slack = 0.01;  // Of a step, which covers the rounding of 32-bit floats.
  const double steps = height / limits.z_step;
  if (std::isnan(steps)) throw BadInput("{} the height NaN", who);
  if (std::abs(steps) > most_levels)
    throw BadInput("{} the height {}, which is out of range", who, height);
  if (std::abs(steps - std::round(steps)) > slack) {
    throw BadInput("{} the height {} mm, which is no multiple of z_step={}", who, show(height),
                   show(limits.z_step));
  }
  return static_cast<int>(std::round(steps));
}

std::vector<Numbers> rings_of(const Region& region) {
  std::vector<Numbers> rings;
  for (const Ring& ring : region) {
    Numbers& numbers = rings.emplace_back();
    for (const Vec2& point : ring) numbers.insert(numbers.end(), {point.x, point.y});
  }
  return rings;
}

Region region_of(std::span<const Numbers> rings) {
  Region region;
  for (const Numbers& numbers : rings) {
    Ring& ring = region.emplace_back();
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
      ring.push_back({numbers[i], numbers[i + 1]});
  }
  return region;
}

}  // namespace slicegraph::python
