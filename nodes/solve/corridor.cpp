#include "solve/corridor.hpp"

#include <algorithm>

namespace slicegraph {
namespace {

/// Levels from `first` to `last`.
struct Span {
  int first;
  int last;
};

class Corridor {
 public:
  explicit Corridor(const SliceGraph& graph)
      : sums_(graph.cost().prefix_sums().begin(), graph.cost().prefix_sums().end()),
        start_(graph.last_start()),
        top_(graph.top()),
        thinnest_(graph.limits().thinnest()),
        reaches_(top_) {
    const Limits& limits = graph.limits();
    sums_.resize(graph.last_end() + 2, sums_.back());
    const double most = graph.most_error();
    auto pin = limits.pins.begin();
    for (int level = start_, end = start_; level < top_; ++level) {
      while (pin != limits.pins.end() && pin->level <= level) ++pin;
      const int highest = std::min({level + limits.thickest(), graph.last_end(),
                                    pin != limits.pins.end() ? pin->level : graph.last_end()});
      end = std::max(end, level);
      while (end < highest && sums_[end + 1] - sums_[level] <= most) ++end;
      reaches_[level] = end;
    }
  }

  /// Returns whether any path reaches the top.
  bool find() {
    // The levels that so many layers reach, and no fewer do.
    boundaries_ = {{{start_, start_}}};
    std::vector<char> reached(reaches_.back() + 2);
    while (boundaries_.back().back().last < top_) {
      std::vector<Span> next;
      int end = 0;
      for_each_level(boundaries_.back(), [&](int level) {
        for (end = std::max(end, level + thinnest_); end <= reaches_[level]; ++end) {
          if (reached[end] == 0) add(next, end);
          reached[end] = 1;
        }
      });
      if (next.empty()) return false;
      boundaries_.push_back(std::move(next));
    }
    // Of those, the ones from which the remaining layers reach the top.
    std::erase_if(boundaries_.back(), [&](const Span& span) { return span.last < top_; });
    boundaries_.back().front().first = std::max(boundaries_.back().front().first, top_);
    for (std::size_t i = boundaries_.size() - 1; i-- > 0;) {
      std::vector<Span> useful;
      auto above = boundaries_[i + 1].begin();
      for_each_level(boundaries_[i], [&](int level) {
        while (above != boundaries_[i + 1].end() && above->last < level + thinnest_) ++above;
        if (above != boundaries_[i + 1].end() &&
            std::max(above->first, level + thinnest_) <= reaches_[level])
          add(useful, level);
      });
      boundaries_[i] = std::move(useful);
    }
    return true;
  }

  [[nodiscard]] SlicePath best(std::span<const double> weights,
                               std::span<const double> traces) const {
    std::vector<double> totals(reaches_.back() + 2, forbidden);
    totals[start_] = 0;
    const auto total_by = [&](int level, int end, double so_far, double below) {
      const int i = end - level - thinnest_;
      return so_far + ((sums_[end] - below) * weights[i] + traces[i]);
    };
    for (std::size_t i = 0; i + 1 < boundaries_.size(); ++i) {
      for_each_level(boundaries_[i], [&](int level) {
        const double so_far = totals[level];
        const double below = sums_[level];
        for (const Span& span : boundaries_[i + 1]) {
          const int last = std::min(span.last, reaches_[level]);
          for (int end = std::max(span.first, level + thinnest_); end <= last; ++end)
            totals[end] = std::min(totals[end], total_by(level, end, so_far, below));
        }
      });
    }
    SlicePath path{
        {static_cast<int>(std::min_element(totals.begin() + top_, totals.end()) - totals.begin())}};
    for (std::size_t i = boundaries_.size() - 1; i-- > 0;) {
      const int end = path.levels.back();
      for_each_level(boundaries_[i], [&](int level) {
        if (path.levels.back() == end && level + thinnest_ <= end && end <= reaches_[level] &&
            total_by(level, end, totals[level], sums_[level]) == totals[end]) {
          path.levels.push_back(level);
        }
      });
    }
    if (start_ > 0) path.levels.push_back(0);
    std::ranges::reverse(path.levels);
    path.choices.resize(path.levels.size() - 1);
    return path;
  }

 private:
  template <class Visit>
  static void for_each_level(const std::vector<Span>& spans, Visit visit) {
    for (const Span& span : spans) {
      for (int level = span.first; level <= span.last; ++level) visit(level);
    }
  }
  static void add(std::vector<Span>& spans, int level) {
    if (spans.empty() || spans.back().last + 1 < level) spans.push_back({level, level});
    spans.back().last = level;
  }

  std::vector<double> sums_;  ///< Also for the levels above the top.
  int start_;
  int top_;
  int thinnest_;
  std::vector<int> reaches_;  ///< For each level, the highest at which a layer from it may end.
  std::vector<std::vector<Span>> boundaries_;
};

}  // namespace

bool has_corridor(const SliceGraph& graph) {
  const Limits& limits = graph.limits();
  const std::span<const double> sums = graph.cost().prefix_sums();
  return !sums.empty() && graph.cost().bounds().empty() && !graph.is_coherent() &&
         !limits.start_below && limits.ranges.empty() &&
         std::ssize(limits.thicknesses) == graph.width() && limits.first_layer < graph.top() &&
         std::ranges::is_sorted(sums) && sums.back() < forbidden;
}

std::optional<SlicePath> fewest_by_corridor(const SliceGraph& graph,
                                            std::span<const double> weights,
                                            std::span<const double> traces) {
  Corridor corridor(graph);
  if (!corridor.find()) return std::nullopt;
  return corridor.best(weights, traces);
}

}  // namespace slicegraph
