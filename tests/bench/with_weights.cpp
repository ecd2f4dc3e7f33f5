#include <fmt/core.h>

#include "bench.hpp"
#include "metric/volume_error.hpp"
#include "metric/weighted_volume_error.hpp"
#include "model/read_model.hpp"
#include "sample/mesh_columns.hpp"
#include "solve/limits/make_limits.hpp"
#include "support/parallel.hpp"
#include "weight/formula_weights.hpp"
#include "weight/regions.hpp"
#include "weight/saliency.hpp"
#include "weight/strokes.hpp"

namespace slicegraph::bench {

bool with_weights(const RealModels& models) {
  constexpr double most_ratio = 3;
  std::vector<std::string> warnings;
  const Mesh mesh = read_model(models.stl("benchy"), 1, warnings);
  const Limits limits = make_limits({});
  // Rows are computed on demand, so all of them are read.
  const auto table_seconds = [&](const Weights* weights) {
    return median_seconds(9, [&] {
      const auto columns = mesh_columns(mesh, limits.pixel);
      const CostPtr cost = weights != nullptr ? weighted_volume_error(*columns, limits, *weights)
                                              : volume_error(*columns, limits);
      parallel_pieces(cost->top(), 128, [&](std::size_t begin, std::size_t end) {
        std::vector<double> row(limits.thicknesses.size());
        for (std::size_t start = begin; start < end; ++start)
          cost->row(static_cast<int>(start), limits.thinnest(), row);
      });
    });
  };
  const Box& box = mesh.bounds();
  const Vec3 centre = 0.5 * (box.min + box.max);
  const double plain = table_seconds(nullptr);
  fmt::print(
      "\n| Weights on benchy | Table, s | Over the plain one | Target {}× |\n|---|---|---|---|\n"
      "| none | {:.3f} | | |\n",
      most_ratio, plain);
  bool all_met = true;
  for (const auto& [name, weights] :
       {std::pair{"saliency", saliency_weights(mesh, 0.1)},
        {"a sphere", sphere_weights(centre, 15, 10, 1)},
        {"a stroke", painted_weights({{{box.min, centre, box.max}, 8, 10}}, 1, {})},
        {"the formula `1 + z / 10`", formula_weights("1 + z / 10", {})}}) {
    const double seconds = table_seconds(weights.get());
    fmt::print("| {} | {:.3f} | {:.1f}× | {} |\n", name, seconds, seconds / plain,
               verdict(seconds <= most_ratio * plain, all_met));
  }
  return all_met;
}

}  // namespace slicegraph::bench
