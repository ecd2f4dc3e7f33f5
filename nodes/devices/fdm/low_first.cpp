#include "fdm/low_first.hpp"

#include <algorithm>
#include <stdexcept>

#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// Whether the nozzle on one step would go too deep into the bead of another.
bool would_touch(const PathStep& nozzle, const PathStep& bead, double tip) {
  // The rest of the allowance is for the decimals of G-code, and for joining steps again.
  constexpr double allowed = 0.9 * harmless_contact;
  const double above = std::max(bead.from.z, bead.to.z) - std::min(nozzle.from.z, nozzle.to.z);
  if (bead.width == 0 || above <= allowed) return false;
  const auto way = [](const Vec3& point, const PathStep& step) {
    return length(flat(point) - nearest_on(flat(step.from), flat(step.to), flat(point)));
  };
  // Steps are so short that those which cross have their ends within the tip of each other.
  const double apart = std::min(
      {way(nozzle.from, bead), way(nozzle.to, bead), way(bead.from, nozzle), way(bead.to, nozzle)});
  return above - clearance_at(apart - bead.width / 2, tip) > allowed;
}

/// Calls `visit(a, b)` once for each pair of steps that lie near each other, unless both are flat.
template <class Visit>
void for_each_near_pair(const std::vector<PathStep>& steps, double tip, Visit visit) {
  double longest = 0;
  double widest = 0;
  Box box;
  for (const PathStep& step : steps) {
    longest = std::max(longest, length(flat(step.to) - flat(step.from)));
    widest = std::max(widest, step.width);
    box.include(step.from);
    box.include(step.to);
  }
  const double reach = (tip + widest) / 2 + box.size().z + longest;
  const auto columns = static_cast<std::int64_t>(box.size().x / reach) + 3;
  std::vector<std::pair<std::int64_t, std::size_t>> by_cell;
  by_cell.reserve(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Vec3 place = 1 / reach * (0.5 * (steps[i].from + steps[i].to) - box.min);
    by_cell.emplace_back(
        static_cast<std::int64_t>(place.y) * columns + static_cast<std::int64_t>(place.x), i);
  }
  std::ranges::sort(by_cell);
  for (const auto& [cell, own] : by_cell) {
    if (!steps[own].is_moved()) continue;
    for (const std::int64_t middle : {cell - columns, cell, cell + columns}) {
      auto at = std::ranges::lower_bound(by_cell, std::pair(middle - 1, std::size_t{0}));
      for (; at != by_cell.end() && at->first <= middle + 1; ++at) {
        if (!steps[at->second].is_moved() || at->second > own) visit(own, at->second);
      }
    }
  }
}

class Scheduler {
 public:
  Scheduler(const std::vector<PathStep>& steps, double tip)
      : steps_(steps), waiting_(steps.size()), later_(steps.size()), is_laid_(steps.size()) {
    const auto order = [&](std::size_t low, std::size_t high) {
      if (steps[high].is_fixed || !would_touch(steps[low], steps[high], tip)) return;
      later_[low].push_back(static_cast<std::uint32_t>(high));
      ++waiting_[high];
    };
    for_each_near_pair(steps, tip, [&](std::size_t a, std::size_t b) {
      order(a, b);
      order(b, a);
    });
    paths_.resize(steps.back().path + 1);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      Line& path = paths_[steps[i].path];
      if (path.end == 0) path.first = i;
      path.end = i + 1;
    }
  }

  std::vector<Turn> run() && {
    for (const Line& path : paths_) {
      const auto is_free_step = [](int count) { return count == 0; };
      if (path.end > 0 &&
          std::all_of(&waiting_[path.first], &waiting_[path.end - 1] + 1, is_free_step))
        lay_from({path.first, false});
    }
    while (turns_.size() < steps_.size()) lay_from(nearest_start());
    return std::move(turns_);
  }

 private:
  struct Start {
    Turn turn;
    double penalty = 0;  ///< In mm of travel.
  };
  struct Line {
    std::size_t first = 0;
    std::size_t end = 0;
    std::vector<Start> starts;
    bool has_changed = true;
  };

  [[nodiscard]] bool is_free(std::size_t step) const {
    return !is_laid_[step] && waiting_[step] == 0;
  }
  [[nodiscard]] Vec2 start_of(const Turn& turn) const {
    return flat(turn.is_reversed ? steps_[turn.step].to : steps_[turn.step].from);
  }

  /// Goes on along a path for as long as its steps are ready, that is, wait for no lower one.
  void lay_from(Turn turn) {
    Line& path = paths_[steps_[turn.step].path];
    path.has_changed = true;
    while (is_free(turn.step)) {
      turns_.push_back(turn);
      is_laid_[turn.step] = true;
      for (const std::uint32_t higher : later_[turn.step]) {
        if (--waiting_[higher] == 0) paths_[steps_[higher].path].has_changed = true;
      }
      if (turn.step == (turn.is_reversed ? path.first : path.end - 1)) break;
      turn.step = turn.is_reversed ? turn.step - 1 : turn.step + 1;
    }
    head_ = start_of({turns_.back().step, !turn.is_reversed});
  }

  /// Both ends of each run of ready steps. Splitting a path costs a travel later, and so does
  /// leaving it at a step that is not ready. The shorter the run, the larger that penalty.
  void find_starts(Line& path) const {
    constexpr double cut = 400;  // In mm of travel, for a run of one step.
    path.starts.clear();
    path.has_changed = false;
    for (std::size_t first = path.first, end = 0; first < path.end; first = end + 1) {
      for (end = first; end < path.end && is_free(end);) ++end;
      if (end == first) continue;
      const double share = cut / std::sqrt(static_cast<double>(end - first));
      const double before = first > path.first && !is_laid_[first - 1] ? share : 0;
      const double after = end < path.end && !is_laid_[end] ? share : 0;
      path.starts.push_back({{first, false}, 2 * before + after});
      path.starts.push_back({{end - 1, true}, 2 * after + before});
    }
  }

  Turn nearest_start() {
    Turn best;
    double least = Rect::far;
    for (Line& path : paths_) {
      if (path.has_changed) find_starts(path);
      for (const auto& [turn, penalty] : path.starts) {
        const double way = length(start_of(turn) - head_) + penalty;
        if (way < least) std::tie(least, best) = std::pair(way, turn);
      }
    }
    if (least == Rect::far) throw std::logic_error("the steps of a layer wait for each other");
    return best;
  }

  const std::vector<PathStep>& steps_;
  std::vector<int> waiting_;                       ///< For how many lower steps each one waits.
  std::vector<std::vector<std::uint32_t>> later_;  ///< The steps that wait for each one.
  std::vector<bool> is_laid_;
  std::vector<Line> paths_;
  std::vector<Turn> turns_;
  Vec2 head_;
};

}  // namespace

std::vector<Turn> low_first(const std::vector<PathStep>& steps, double tip) {
  return steps.empty() ? std::vector<Turn>() : Scheduler(steps, tip).run();
}

}  // namespace slicegraph
