#include "contour/layer_fill.hpp"

#include "contour/slabs.hpp"
#include "geometry/facets.hpp"

namespace slicegraph {
namespace {

constexpr Fill whole(bool solid) { return solid ? Fill{1, 0, true} : Fill{}; }

}  // namespace

LayerFiller::LayerFiller(const Columns& columns, const Plan& plan, const Weights* weights,
                         int first, int end)
    : columns_(columns),
      plan_(plan),
      weights_(weights),
      first_(first),
      end_(end),
      top_(top_level(columns.bounds(), plan.limits)),
      run_starts_(end) {}

int LayerFiller::level_of(const Crossing& crossing) const {
  return std::clamp(nearest_level(crossing.z, plan_.limits.z_step), 0, top_);
}

Fill LayerFiller::fill_of(int layer, const ColumnBand& band, std::size_t first, std::size_t end,
                          bool starts_solid) const {
  const int bottom = plan_.levels[layer];
  const int top = plan_.levels[layer + 1];
  const int reach = plan_.limits.reach();
  const auto value = [&](std::size_t i) {
    return weights_ == nullptr ? 1 : (weigher_.below()[i] + weigher_.above()[i]) / 2;
  };
  const auto bend = [&](std::size_t i, int steps) {
    if (weights_ == nullptr) return 0.0;
    return (weigher_.above()[i] - weigher_.below()[i]) / reach * bend_of(steps, reach);
  };
  const Cut middle{(bottom + top) * plan_.limits.z_step / 2};
  bool solid_at_middle = starts_solid;
  std::array<double, 2> sums{};  // Of the side that the ray starts on, and of the other.
  int level = bottom;
  for (std::size_t i = first; i < end; ++i) {
    const int steps = level_of(band.crossings[i]) - level;
    sums[(i - first) % 2] +=
        i == first ? value(i) * steps - bend(i, steps) : (value(i - 1) + value(i)) / 2 * steps;
    level += steps;
    solid_at_middle ^= middle.is_over(band.crossings[i].z);
  }
  sums[(end - first) % 2] += value(end - 1) * (top - level) + bend(end - 1, top - level);
  const double solid = sums[starts_solid ? 0 : 1] / (top - bottom);
  const double empty = sums[starts_solid ? 1 : 0] / (top - bottom);
  return {static_cast<float>(solid), static_cast<float>(empty),
          solid == empty ? solid_at_middle : solid > empty};
}

void LayerFiller::find_steps(const ColumnBand& band, const ColumnBand::Ray& ray, bool rounded) {
  const std::vector<int>& levels = plan_.levels;
  const auto add = [&](int layer, const Fill& fill) {
    if (!steps_.empty() && steps_.back().layer == layer) steps_.pop_back();
    if (fill != (steps_.empty() ? Fill{} : steps_.back().fill)) steps_.push_back({layer, fill});
  };
  if (guesses_.size() < ray.count) guesses_.resize(ray.count, first_);
  const std::size_t last = ray.first + ray.count;
  for (std::size_t i = ray.first; i < last;) {
    const int level = std::max(level_of(band.crossings[i]), levels[first_]);
    if (level >= levels[end_]) break;
    int& layer = guesses_[i - ray.first];
    if (level < levels[layer] || level >= levels[layer + 1])
      layer = static_cast<int>(std::ranges::upper_bound(levels, level) - levels.begin()) - 1;
    const bool starts_solid = (i - ray.first) % 2 == 1;
    if (level == levels[layer]) {
      add(layer, whole(!starts_solid));
      ++i;
      continue;
    }
    std::size_t end = i + 1;
    while (end < last && level_of(band.crossings[end]) < levels[layer + 1]) ++end;
    const Fill fill = fill_of(layer, band, i, end, starts_solid);
    add(layer, rounded ? whole(fill.is_built) : fill);
    add(layer + 1, whole((end - ray.first) % 2 == 1));
    i = end;
  }
}

/// Ends the runs of the layers in which this ray differs from the one before.
void LayerFiller::advance(int row, int column, const Visit& visit) {
  Fill before;
  Fill now;
  auto old_step = previous_.begin();
  auto new_step = steps_.begin();
  for (int layer = first_; layer < end_;) {
    if (old_step != previous_.end() && old_step->layer == layer) before = old_step++->fill;
    if (new_step != steps_.end() && new_step->layer == layer) now = new_step++->fill;
    const int next = std::min(old_step != previous_.end() ? old_step->layer : end_,
                              new_step != steps_.end() ? new_step->layer : end_);
    for (; before != now && layer < next; ++layer) {
      if (before != Fill{}) visit(layer, {row, run_starts_[layer], column, before});
      run_starts_[layer] = column;
    }
    layer = next;
  }
  std::swap(previous_, steps_);
  steps_.clear();
}

void LayerFiller::sweep(const ColumnBand& band, bool rounded, const Visit& visit) {
  if (weights_ != nullptr)
    weigher_.weigh(columns_, band, *weights_, plan_.limits.reach() * plan_.limits.z_step / 2);
  const auto width = static_cast<std::uint32_t>(columns_.grid().columns);
  int row = 0;
  int next_column = 0;
  for (const ColumnBand::Ray& ray : band.rays) {
    const int own_row = band.first_row + static_cast<int>(ray.pixel / width);
    const auto column = static_cast<int>(ray.pixel % width);
    if (own_row != row || column != next_column) advance(row, next_column, visit);
    row = own_row;
    next_column = column + 1;
    find_steps(band, ray, rounded);
    advance(row, column, visit);
  }
  advance(row, next_column, visit);
}

}  // namespace slicegraph
