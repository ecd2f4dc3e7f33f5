// A shortest path in the acyclic graph of slices, by a dynamic program over levels with back
// pointers. Where a slice's score depends on the slice below it, the state includes that slice.
// Otherwise it is the level alone, which pays for its own loop: with the larger state, `orient` on
// upper-arm by the volume error takes 1.7 times as long.
#include "solve/graph/best_path.hpp"

#include <algorithm>
#include <cstdint>

namespace slicegraph {
namespace {

constexpr int levels_between_reports = 4096;

class ShortestPath {
 public:
  ShortestPath(const SliceGraph& graph, const Objective& objective, const Progress& progress)
      : graph_(graph),
        objective_(objective),
        progress_(progress),
        base_(graph.first_start()),
        thinnest_(graph.limits().thinnest()),
        width_(graph.width()),
        charge_(objective.is_steady ? graph.change_charge() : 0),
        errors_(width_),
        scores_(width_) {}

  PathSearch run() && {
    const End end = graph_.is_coherent() || charge_ > 0 ? sweep_slices() : sweep_levels();
    if (end.score.major == forbidden) return {.highest = highest_};
    return {trace(end.level, end.slice), end.score, graph_.top()};
  }

 private:
  /// One of the slices that start or end at a level: choice * width + thickness - thinnest.
  using Slice = std::uint32_t;

  struct End {
    Score score;
    int level = 0;
    Slice slice = 0;
  };

  /// The state is the level alone.
  End sweep_levels() {
    const std::size_t count = graph_.last_end() - base_ + 1 + graph_.limits().thickest();
    require_memory(graph_.limits(), static_cast<double>(count * (sizeof(Score) + sizeof(Slice))),
                   "the solver");
    std::vector<Score> best(count);
    below_.resize(count);
    std::fill_n(best.begin(), graph_.last_start() - base_ + 1, Score{0, 0});

    for (int level = base_; level < graph_.top(); ++level) {
      const Score here = best[level - base_];
      if (here.major == forbidden) continue;
      highest_ = level;
      score_row(level, 0);
      const std::size_t first_end = level - base_ + thinnest_;
      for (Slice i = 0; i < errors_.size(); ++i) {
        const Score score = extend(here, scores_[i]);
        if (errors_[i] == forbidden || !(score < best[first_end + i])) continue;
        best[first_end + i] = score;
        below_[first_end + i] = i;
      }
    }
    const auto end = std::min_element(best.begin() + std::max(0, graph_.top() - base_), best.end());
    return {*end, base_ + static_cast<int>(end - best.begin()), below_[end - best.begin()]};
  }

  /// The state is the level, and the slice that ends there.
  End sweep_slices() {
    states_ = static_cast<std::size_t>(graph_.choice_count()) * width_;
    ring_size_ = graph_.limits().reach() + 1;
    const std::size_t starts = std::max(0, graph_.top() - base_);
    require_memory(graph_.limits(),
                   static_cast<double>(states_) *
                       static_cast<double>(starts * sizeof(Slice) + ring_size_ * sizeof(Score)),
                   "the solver");
    ring_.resize(ring_size_ * states_);
    below_.resize(starts * states_);

    End end;
    for (int level = base_; level <= graph_.last_end(); ++level) {
      const std::span<Score> arrived = arrivals(level);
      if (level <= graph_.last_start()) start_at(arrived);
      const auto best = std::min_element(arrived.begin(), arrived.end());
      if (best->major == forbidden) continue;
      highest_ = std::min(level, graph_.top());
      if (level < graph_.top()) {
        for (int choice = 0; choice < graph_.choice_count(); ++choice) leave(level, choice);
      } else if (*best < end.score) {
        end = {*best, level, static_cast<Slice>(best - arrived.begin())};
      }
      std::ranges::fill(arrived, Score{});
    }
    return end;
  }

  void score_row(int start, int choice) {
    if (start % levels_between_reports == 0) progress_(static_cast<double>(start) / graph_.top());
    graph_.errors(start, errors_, choice);
    objective_.score(start, errors_, scores_);
  }

  [[nodiscard]] Score extend(const Score& path, const Score& slice) const {
    return {objective_.by_worst ? std::max(path.major, slice.major) : path.major + slice.major,
            path.minor + slice.minor};
  }

  std::span<Score> arrivals(int level) {
    return {&ring_[(level - base_) % ring_size_ * states_], states_};
  }

  /// Every thickness may follow the bed, or a fixed first layer, whose choice is scored here.
  void start_at(std::span<Score> arrived) const {
    for (std::size_t state = 0; state < states_; state += width_) {
      const int choice = static_cast<int>(state) / width_;
      const double first = graph_.choice_count() > 1 ? graph_.first_total(choice) : 0;
      for (int i = 0; i < width_; ++i) {
        const double charge = charge_ > 0 ? graph_.first_charge(thinnest_ + i) : 0;
        arrived[state + i] = first == forbidden ? Score{} : Score{0, first + charge};
      }
    }
  }

  void leave(int level, int choice) {
    // For each thickness, the best arrival with a choice that this one may lie on.
    const std::span<Score> arrived = arrivals(level);
    candidates_.resize(width_);
    for (int i = 0; i < width_; ++i) candidates_[i] = choice * width_ + i;
    for (int other = 0; other < graph_.choice_count(); ++other) {
      if (other == choice || !graph_.may_follow(other, choice)) continue;
      for (int i = 0; i < width_; ++i) {
        const Slice state = other * width_ + i;
        if (arrived[state] < arrived[candidates_[i]]) candidates_[i] = state;
      }
    }

    score_row(level, choice);
    const int change = graph_.max_change();
    const auto score_at = [&](int below, int above) {
      const Score score = arrived[candidates_[below]];
      return Score{score.major, score.minor + charge_ * std::abs(above - below)};
    };
    // The charge is V-shaped in the thickness, so each side needs a sliding window of its own.
    slide(arrived, -change, charge_ > 0 ? 0 : change, -charge_, best_below_);
    if (charge_ > 0) slide(arrived, 0, change, charge_, best_thicker_);
    for (int i = 0; i < width_; ++i) {
      int below = best_below_[i];
      if (charge_ > 0 && score_at(best_thicker_[i], i) < score_at(below, i))
        below = best_thicker_[i];
      const Score before = score_at(below, i);
      if (errors_[i] == forbidden || before.major == forbidden) continue;
      const Slice state = choice * width_ + i;
      arrivals(level + thinnest_ + i)[state] = extend(before, scores_[i]);
      below_[(level - base_) * states_ + state] = candidates_[below];
    }
  }

  /// A sliding-window minimum: for each thickness i, the one from i + `from` to i + `to` whose
  /// candidate is best once `tilt` for each step is added to it.
  void slide(std::span<const Score> arrived, int from, int to, double tilt,
             std::vector<int>& best) {
    const auto score_of = [&](int i) {
      const Score score = arrived[candidates_[i]];
      return Score{score.major, score.minor + tilt * i};
    };
    best.resize(width_);
    window_.clear();
    std::size_t front = 0;
    for (int i = 0, next = 0; i < width_; ++i) {
      for (; next < width_ && next <= i + to; ++next) {
        while (window_.size() > front && !(score_of(window_.back()) < score_of(next)))
          window_.pop_back();
        window_.push_back(next);
      }
      while (window_[front] < i + from) ++front;
      best[i] = window_[front];
    }
  }

  [[nodiscard]] SlicePath trace(int level, Slice slice) const {
    SlicePath path{{level}};
    while (level > graph_.last_start()) {
      level -= thinnest_ + static_cast<int>(slice) % width_;
      path.levels.push_back(level);
      path.choices.push_back(static_cast<int>(slice) / width_);
      slice = below_[(level - base_) * states_ + slice % states_];
    }
    if (graph_.limits().first_layer > 0) {
      path.levels.push_back(0);
      path.choices.push_back(static_cast<int>(slice) / width_);
    }
    std::ranges::reverse(path.levels);
    std::ranges::reverse(path.choices);
    return path;
  }

  const SliceGraph& graph_;
  const Objective& objective_;
  const Progress& progress_;
  int base_;  ///< The lowest start, from which tables count levels.
  int thinnest_;
  int width_;
  double charge_;
  std::vector<double> errors_;
  std::vector<Score> scores_;
  int highest_ = 0;
  std::size_t states_ = 1;  ///< For each level.
  /// The back pointers: for each level and each state that leaves it, the slice that ends there.
  std::vector<Slice> below_;

  std::size_t ring_size_ = 0;
  std::vector<Score> ring_;
  std::vector<Slice> candidates_;
  std::vector<int> window_;
  std::vector<int> best_below_;
  std::vector<int> best_thicker_;
};

}  // namespace

PathSearch best_path(const SliceGraph& graph, const Objective& objective,
                     const Progress& progress) {
  return ShortestPath(graph, objective, progress).run();
}

Objective any_path() { return price_per_layer(0); }

Objective price_per_layer(double price) {
  return {[price](int /*start*/, std::span<const double> /*errors*/, std::span<Score> scores) {
    std::ranges::fill(scores, Score{price, 0});
  }};
}

Objective least_total(const SliceGraph& graph) {
  return {[cost = graph.shared_cost(), thinnest = graph.limits().thinnest()](
              int /*start*/, std::span<const double> errors, std::span<Score> scores) {
    for (std::size_t i = 0; i < errors.size(); ++i)
      scores[i] = {errors[i] * cost->weight(thinnest + static_cast<int>(i)), 0};
  }};
}

Objective least_worst_layer() {
  return {[](int /*start*/, std::span<const double> errors, std::span<Score> scores) {
            for (std::size_t i = 0; i < errors.size(); ++i) scores[i] = {errors[i], 0};
          },
          true};
}

}  // namespace slicegraph
