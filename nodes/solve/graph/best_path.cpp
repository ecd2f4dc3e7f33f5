#include "solve/graph/best_path.hpp"

#include <algorithm>
#include <cstdint>

namespace slicegraph {
namespace {

constexpr int levels_between_reports = 4096;

/// What both searches share. Levels are counted from the lowest start.
class Search {
 public:
  Search(const SliceGraph& graph, const Objective& objective, const Progress& progress)
      : graph_(graph),
        objective_(objective),
        progress_(progress),
        base_(graph.first_start()),
        thinnest_(graph.limits().thinnest()),
        width_(graph.width()),
        errors_(width_),
        scores_(width_) {}

 protected:
  void score_row(int start, int choice) {
    if (start % levels_between_reports == 0) progress_(static_cast<double>(start) / graph_.top());
    graph_.errors(start, errors_, choice);
    objective_.score(start, errors_, scores_);
  }

  [[nodiscard]] Score extend(const Score& path, const Score& slice) const {
    return {objective_.by_worst ? std::max(path.major, slice.major) : path.major + slice.major,
            path.minor + slice.minor};
  }

  /// Completes a path that was gathered from the top down.
  [[nodiscard]] SlicePath finish(SlicePath path, int first_choice) const {
    if (graph_.limits().first_layer > 0) {
      path.levels.push_back(0);
      path.choices.push_back(first_choice);
    }
    std::ranges::reverse(path.levels);
    std::ranges::reverse(path.choices);
    return path;
  }

  const SliceGraph& graph_;
  const Objective& objective_;
  const Progress& progress_;
  int base_;
  int thinnest_;
  int width_;
  std::vector<double> errors_;
  std::vector<Score> scores_;
};

/// The state is the level alone.
class PlainSearch : Search {
 public:
  using Search::Search;

  PathSearch run() {
    const std::size_t count = graph_.last_end() - base_ + 1 + graph_.limits().thickest();
    require_memory(graph_.limits(), static_cast<double>(count * (sizeof(Score) + sizeof(int))),
                   "the solver");
    std::vector<Score> best(count);
    std::vector<int> from(count);
    std::fill_n(best.begin(), graph_.last_start() - base_ + 1, Score{0, 0});

    PathSearch result;
    for (int level = base_; level < graph_.top(); ++level) {
      const Score here = best[level - base_];
      if (here.major == forbidden) continue;
      result.highest = level;
      score_row(level, 0);
      const std::size_t first_end = level - base_ + thinnest_;
      for (int i = 0; i < width_; ++i) {
        const Score score = extend(here, scores_[i]);
        if (errors_[i] == forbidden || !(score < best[first_end + i])) continue;
        best[first_end + i] = score;
        from[first_end + i] = level;
      }
    }

    const auto end = std::min_element(best.begin() + std::max(0, graph_.top() - base_), best.end());
    if (end->major == forbidden) return result;
    SlicePath path{{base_ + static_cast<int>(end - best.begin())}};
    while (path.levels.back() > graph_.last_start()) {
      path.levels.push_back(from[path.levels.back() - base_]);
      path.choices.push_back(0);
    }
    return {finish(std::move(path), 0), *end, graph_.top()};
  }
};

/// The state is the level, and the choice and thickness of the layer that ends there.
class CoherentSearch : Search {
 public:
  CoherentSearch(const SliceGraph& graph, const Objective& objective, const Progress& progress)
      : Search(graph, objective, progress),
        states_(static_cast<std::size_t>(graph.choice_count()) * width_),
        ring_size_(graph.limits().reach() + 1),
        charge_(objective.is_steady ? graph.change_charge() : 0) {}

  PathSearch run() {
    const std::size_t starts = std::max(0, graph_.top() - base_);
    require_memory(graph_.limits(),
                   static_cast<double>(states_) *
                       static_cast<double>(starts * sizeof(State) + ring_size_ * sizeof(Score)),
                   "the solver");
    ring_.resize(ring_size_ * states_);
    below_.resize(starts * states_);

    PathSearch result;
    int end = 0;
    State end_state = 0;
    for (int level = base_; level <= graph_.last_end(); ++level) {
      const std::span<Score> arrived = arrivals(level);
      if (level <= graph_.last_start()) start_at(arrived);
      const auto best = std::min_element(arrived.begin(), arrived.end());
      if (best->major == forbidden) continue;
      result.highest = std::min(level, graph_.top());
      if (level < graph_.top()) {
        for (int choice = 0; choice < graph_.choice_count(); ++choice) leave(level, choice);
      } else if (*best < result.score) {
        result.score = *best;
        end = level;
        end_state = static_cast<State>(best - arrived.begin());
      }
      std::ranges::fill(arrived, Score{});
    }
    if (result.score.major != forbidden) result.path = trace(end, end_state);
    return result;
  }

 private:
  /// choice * width + thickness - thinnest.
  using State = std::uint32_t;

  std::span<Score> arrivals(int level) {
    return {&ring_[(level - base_) % ring_size_ * states_], states_};
  }

  /// Every thickness may follow the bed, or a fixed first layer, whose choice is weighed here.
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
        const State state = other * width_ + i;
        if (arrived[state] < arrived[candidates_[i]]) candidates_[i] = state;
      }
    }

    score_row(level, choice);
    const int change = graph_.max_change();
    const auto score_at = [&](int below, int above) {
      const Score score = arrived[candidates_[below]];
      return Score{score.major, score.minor + charge_ * std::abs(above - below)};
    };
    // A charge rises to both sides of a thickness, so each side needs a window of its own.
    slide(arrived, -change, charge_ > 0 ? 0 : change, -charge_, best_below_);
    if (charge_ > 0) slide(arrived, 0, change, charge_, best_thicker_);
    for (int i = 0; i < width_; ++i) {
      int below = best_below_[i];
      if (charge_ > 0 && score_at(best_thicker_[i], i) < score_at(below, i))
        below = best_thicker_[i];
      const Score before = score_at(below, i);
      if (errors_[i] == forbidden || before.major == forbidden) continue;
      const State state = choice * width_ + i;
      arrivals(level + thinnest_ + i)[state] = extend(before, scores_[i]);
      below_[(level - base_) * states_ + state] = candidates_[below];
    }
  }

  /// For each thickness i, the one from i + `from` to i + `to` whose candidate is best once `tilt`
  /// for each step is added to it.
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

  [[nodiscard]] SlicePath trace(int level, State state) const {
    SlicePath path{{level}};
    while (level > graph_.last_start()) {
      level -= thinnest_ + static_cast<int>(state) % width_;
      path.levels.push_back(level);
      path.choices.push_back(static_cast<int>(state) / width_);
      state = below_[(level - base_) * states_ + state];
    }
    return finish(std::move(path), static_cast<int>(state) / width_);
  }

  std::size_t states_;
  std::size_t ring_size_;
  double charge_;
  std::vector<Score> ring_;
  std::vector<State> below_;  ///< For each start and state of a slice, the state below it.
  std::vector<State> candidates_;
  std::vector<int> window_;
  std::vector<int> best_below_;
  std::vector<int> best_thicker_;
};

}  // namespace

PathSearch best_path(const SliceGraph& graph, const Objective& objective,
                     const Progress& progress) {
  if (graph.is_coherent() || (objective.is_steady && graph.change_charge() > 0))
    return CoherentSearch(graph, objective, progress).run();
  return PlainSearch(graph, objective, progress).run();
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
