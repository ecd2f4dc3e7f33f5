#include "contour/contour_errors.hpp"

#include <numeric>
#include <optional>

#include "contour/distance_error.hpp"
#include "contour/layer_fill.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/raster.hpp"
#include "sample/scan_columns.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Shares of a voxel are summed as whole multiples of this, so that their order does not matter.
constexpr double share_unit = 0x1p-22;
constexpr std::uint8_t on_contour = 1;

/// The pixels of a region. Those whose centres lie on its boundary, where rounding alone decides,
/// have the value `on_contour`.
Mask pixels_of(const Region& region, const PixelGrid& grid) {
  const auto shifted = [&](double steps) {
    PixelGrid other = grid;
    other.x += steps * grid_step;
    other.y += steps * grid_step * 0.43;
    return rasterize(region, other);
  };
  Mask mask;
  for_each_stretch<std::uint8_t, std::uint8_t>(
      shifted(-6), shifted(6), [&](int row, int begin, int end, const auto* a, const auto* b) {
        extend(mask, {row, begin, end, a != nullptr && b != nullptr ? whole_pixel : on_contour});
      });
  mask.shrink_to_fit();
  return mask;
}

std::int64_t built_pixels(const Mask& mask) {
  std::int64_t count = 0;
  for (const auto& run : mask) count += run.value == whole_pixel ? run.end - run.begin : 0;
  return count;
}

/// What a run of fills adds to the error, if all of the mask is first taken to be built in vain.
std::int64_t correction(const Run<Fill>& fill, std::span<const Mask::value_type>& mask) {
  const auto units = [](double share) { return static_cast<std::int64_t>(share / share_unit); };
  const std::int64_t solid = units(fill.value.solid);
  const std::int64_t empty = units(fill.value.empty);
  const auto place = [](const auto& run) { return std::pair(run.row, run.end); };
  const std::pair start(fill.row, fill.begin);
  if (mask.size() > 8 && place(mask[8]) <= start)
    mask = {std::ranges::upper_bound(mask, start, {}, place), mask.end()};
  while (!mask.empty() && place(mask[0]) <= start) mask = mask.subspan(1);

  std::int64_t sum = solid * (fill.end - fill.begin);
  for (const auto& run : mask) {
    if (run.row != fill.row || run.begin >= fill.end) break;
    const std::int64_t cost = run.value == whole_pixel ? empty - units(1) : std::min(solid, empty);
    sum += (cost - solid) * (std::min(run.end, fill.end) - std::max(run.begin, fill.begin));
  }
  return sum;
}

/// The layers in which the contour gains most over the middle section, its worst, and some
/// ordinary ones.
std::vector<int> example_layers(const ContourErrors& errors) {
  constexpr int of_each_kind = 3;
  const int count = errors.layers->plan.layer_count();
  std::vector<int> layers(count);
  std::iota(layers.begin(), layers.end(), 0);
  std::ranges::stable_sort(layers, std::greater(), [&](int layer) {
    return std::pair(errors.middle.distance[layer] - errors.own.distance[layer],
                     errors.own.distance[layer]);
  });
  layers.resize(std::min(count, of_each_kind - 1));
  const std::vector<double>& own = errors.own.distance;
  layers.push_back(static_cast<int>(std::ranges::max_element(own) - own.begin()));
  for (int i = 1; i <= of_each_kind; ++i) layers.push_back(count * i / (of_each_kind + 1));
  std::ranges::sort(layers);
  layers.erase(std::unique(layers.begin(), layers.end()), layers.end());
  return layers;
}

}  // namespace

std::vector<std::vector<double>> volume_errors(
    const std::vector<const std::vector<Region>*>& contours, const Columns& columns,
    const Plan& plan, const Weights* weights, const Progress& progress) {
  const std::size_t sets = contours.size();
  std::vector<Mask> masks(sets * plan.layer_count());  // By layer, then by set.
  parallel_for(masks.size(), [&](std::size_t i) {
    masks[i] = pixels_of((*contours[i % sets])[i / sets], columns.grid());
  });

  struct Worker {
    std::optional<LayerFiller> filler;
    std::vector<std::int64_t> sums;
  };
  std::vector<PerWorker<Worker>> workers(worker_count());
  for (Worker& worker : workers) {
    worker.filler.emplace(columns, plan, weights, 0, plan.layer_count());
    worker.sums.resize(masks.size());
  }
  scan_columns(columns, progress, [&](const ColumnBand& band, std::size_t index) {
    Worker& worker = workers[index];
    std::vector<std::span<const Mask::value_type>> ahead(masks.begin(), masks.end());
    worker.filler->fills(band, [&](int layer, const Run<Fill>& run) {
      for (std::size_t i = layer * sets; i < (layer + 1) * sets; ++i)
        worker.sums[i] += correction(run, ahead[i]);
    });
  });

  std::vector<std::vector<double>> errors(sets);
  for (std::size_t i = 0; i < masks.size(); ++i) {
    std::int64_t sum = 0;
    for (const Worker& worker : workers) sum += worker.sums[i];
    const double pixels =
        static_cast<double>(built_pixels(masks[i])) + static_cast<double>(sum) * share_unit;
    errors[i % sets].push_back(pixels * columns.grid().pixel * columns.grid().pixel *
                               plan.limits.height(plan.thickness(static_cast<int>(i / sets))));
  }
  return errors;
}

ContourErrors contour_errors(const std::shared_ptr<const Layers>& layers,
                             const LayeredMesh& layered, const Columns& columns,
                             const Weights* weights, const Progress& progress) {
  const Plan& plan = layers->plan;
  const std::vector<Region> middle = contours_by(section_at(0.5), layered);
  const std::vector<Region> bottom = contours_by(section_at(0), layered);
  const std::vector contours{&layers->regions, &middle, &bottom};
  ContourErrors errors{layers, {layers->rule}, {"middle"}, {"bottom"}};
  const std::array rules{&errors.own, &errors.middle, &errors.bottom};

  auto plain = volume_errors(contours, columns, plan, nullptr);
  auto weighted = weights != nullptr ? volume_errors(contours, columns, plan, weights)
                                     : decltype(plain)(rules.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    rules[i]->volume = std::move(plain[i]);
    rules[i]->weighted_volume = std::move(weighted[i]);
    rules[i]->distance.resize(plan.layer_count());
  }
  for_each_layer(plan.layer_count(), progress, [&](int layer) {
    const DistanceError distance(shadow_of(layered, layer));
    for (std::size_t i = 0; i < rules.size(); ++i)
      rules[i]->distance[layer] =
          distance.of(visible_contour(layered, layer, (*contours[i])[layer]));
  });
  for (const int layer : example_layers(errors)) {
    Shadow shadow = shadow_of(layered, layer);
    errors.examples.push_back(
        {layer, std::move(shadow.outer), std::move(shadow.inner), middle[layer]});
  }
  return errors;
}

Plan measured_plan(const ContourErrors& errors) {
  Plan plan = errors.layers->plan;
  constexpr auto quantity = CostInfo::Quantity::contour_error;
  Measure distance{{"contour_distance", "mm", CostInfo::Kind::extent, {}, quantity},
                   errors.own.distance};
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    distance.total += distance.layers[layer] * plan.limits.height(plan.thickness(layer));
  plan.measures.push_back(std::move(distance));
  const std::vector<double>& volumes = errors.own.volume;
  plan.measures.push_back({CostInfo::of_volume("contour_volume", quantity), volumes,
                           std::accumulate(volumes.begin(), volumes.end(), 0.0)});
  return plan;
}

}  // namespace slicegraph
