#include "contour/layer_fill.hpp"

#include "contour/layered_mesh.hpp"
#include "geometry/facets.hpp"

namespace slicegraph {
namespace {

constexpr int no_run = -1;
constexpr int no_more_turns = std::numeric_limits<int>::max();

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
      levels_per_mm_(1 / plan.limits.z_step),
      run_starts_(end, no_run) {}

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

void LayerFiller::tabulate_lone_crossings() {
  const std::vector<int>& levels = plan_.levels;
  lone_.resize(top_ + 1);
  for (int level = 0, layer = first_; level <= top_; ++level) {
    while (layer < end_ && level >= levels[layer + 1]) ++layer;
    if (layer == end_ || level <= levels[layer]) {
      lone_[level] = {.turns = layer};
      continue;
    }
    const int above_middle = 2 * level - levels[layer] - levels[layer + 1];
    lone_[level] = {layer, above_middle <= 0 ? layer : layer + 1};
    if (above_middle == 0) lone_[level].too_high = Cut{level * plan_.limits.z_step}.parting();
  }
}

/// Fails if two of the crossings are inside one layer.
inline bool LayerFiller::find_lone_turns(std::span<const Crossing> ray, int* turns) const {
  const Lone* const table = lone_.data();
  const double per_mm = levels_per_mm_;
  const int top = top_;
  int layer_below = -1;
  for (const Crossing& crossing : ray) {
    // This is `level_of`, without a division or a branch.
    const int level = std::min(std::max(static_cast<int>(crossing.z * per_mm + 0.500001), 0), top);
    const Lone& lone = table[level];
    if (lone.inside == layer_below && lone.inside >= 0) return false;
    layer_below = lone.inside;
    *turns++ = lone.turns + (crossing.z < lone.too_high ? 0 : 1);
  }
  *turns = no_more_turns;
  return true;
}

/// Starts or ends a run in each layer in which this ray differs from the one before. That changes
/// at every turn that only one of them has.
inline void LayerFiller::turn_layers(int row, int column, const Visit& visit) {
  const int* now = turns_.data();
  const int* before = previous_turns_.data();
  const auto next = [&] {
    return *now < *before ? *now++ : *before == no_more_turns ? end_ : *before++;
  };
  while (true) {
    for (; *now == *before; ++now, ++before) {
      if (*now == no_more_turns) return std::swap(previous_turns_, turns_);
    }
    const int first = next();
    for (int layer = first, end = next(); layer < end; ++layer) {
      const int start = run_starts_[layer];
      run_starts_[layer] = start == no_run ? column : no_run;
      if (start != no_run) visit(layer, {row, start, column, whole(true)});
    }
  }
}

/// Calls `add(ray, row, column)` for each ray, and `pause(row, column)` for the pixel after each
/// stretch of them.
template <class Add, class Pause>
void LayerFiller::sweep(const ColumnBand& band, Add add, Pause pause) {
  if (weights_ != nullptr)
    weigher_.weigh(columns_, band, *weights_, plan_.limits.reach() * plan_.limits.z_step / 2);
  const int width = columns_.grid().columns;
  int row = band.first_row;
  int row_start = 0;
  int next_column = 0;
  for (const ColumnBand::Ray& ray : band.rays) {
    const auto pixel = static_cast<int>(ray.pixel);
    if (pixel != row_start + next_column || next_column == width) {
      pause(row, next_column);
      row = band.first_row + pixel / width;
      row_start = pixel - pixel % width;
    }
    add(ray, row, pixel - row_start);
    next_column = pixel - row_start + 1;
  }
  pause(row, next_column);
}

void LayerFiller::fills(const ColumnBand& band, const Visit& visit) {
  sweep(
      band,
      [&](const ColumnBand::Ray& ray, int row, int column) {
        find_steps(band, ray, false);
        advance(row, column, visit);
      },
      [&](int row, int column) { advance(row, column, visit); });
}

void LayerFiller::majorities(const ColumnBand& band, const Visit& visit) {
  if (lone_.empty() && weights_ == nullptr) tabulate_lone_crossings();
  std::ranges::fill(run_starts_, no_run);
  turns_ = previous_turns_ = {no_more_turns};
  sweep(
      band,
      [&](const ColumnBand::Ray& ray, int row, int column) {
        if (turns_.size() <= ray.count) turns_.resize(ray.count + 1);
        if (weights_ != nullptr || !find_lone_turns(band.of(ray), turns_.data())) {
          find_steps(band, ray, true);
          turns_.resize(std::max(turns_.size(), steps_.size() + 1));
          *std::ranges::transform(steps_, turns_.begin(), &Step::layer).out = no_more_turns;
          steps_.clear();
        }
        turn_layers(row, column, visit);
      },
      [&](int row, int column) {
        turns_[0] = no_more_turns;
        turn_layers(row, column, visit);
      });
}

}  // namespace slicegraph
