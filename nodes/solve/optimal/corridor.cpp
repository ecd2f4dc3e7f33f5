// The fewest layers for the integral of a profile. A breadth-first search over intervals of levels,
// from both ends, leaves a corridor for each boundary, and a dynamic program searches only that.
// `best_path` gives the same plan. With it, `orient` on bunny50 in steps of 2 µm takes 4 times as
// long, and still 2.9 times if it is confined to the corridor.
#include "solve/optimal/corridor.hpp"

#include <algorithm>
#include <string>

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
    sums_.resize(graph.last_end() + 2, sums_.back());
    int level = start_;
    for (const Pin& pin : graph.limits().pins) {
      if (pin.level <= level) continue;
      find_reaches(graph, level, std::min(pin.level, graph.last_end()));
      level = pin.level;
    }
    find_reaches(graph, level, graph.last_end());
  }

  /// Returns whether any path reaches the top.
  bool find() {
    // The levels that so many layers reach, and no fewer do.
    boundaries_ = {{{start_, start_}}};
    std::string reached(reaches_.back() + 1, no);
    while (boundaries_.back().back().last < top_) {
      std::vector<Span> next;
      for_each_start(boundaries_.back(), [&](Span from) {
        claim(reached, {from.first + thinnest_, reaches_[from.last]}, next);
      });
      if (next.empty()) return false;
      boundaries_.push_back(std::move(next));
    }
    // Of those, the ones from which the remaining layers reach the top.
    std::erase_if(boundaries_.back(), [&](const Span& span) { return span.last < top_; });
    boundaries_.back().front().first = std::max(boundaries_.back().front().first, top_);
    for (std::size_t i = boundaries_.size() - 1; i-- > 0;) {
      std::vector<Span> useful;
      for_each_start(boundaries_[i], [&](Span from) {
        for (const Span& above : boundaries_[i + 1]) {
          const auto first = std::lower_bound(reaches_.begin() + from.first,
                                              reaches_.begin() + from.last + 1, above.first);
          add(useful, {static_cast<int>(first - reaches_.begin()),
                       std::min(from.last, above.last - thinnest_)});
        }
      });
      boundaries_[i] = std::move(useful);
    }
    return true;
  }

  [[nodiscard]] int free_layers() const { return static_cast<int>(boundaries_.size()) - 1; }

  [[nodiscard]] SlicePath best(std::span<const double> weights,
                               std::span<const double> tie_breaks) const {
    std::vector<double> totals(reaches_.back() + 2, forbidden);
    totals[start_] = 0;
    const auto total_by = [&](int level, int end, double so_far, double below) {
      const int i = end - level - thinnest_;
      return so_far + ((sums_[end] - below) * weights[i] + tie_breaks[i]);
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
  /// Marks for levels are characters, since a string is searched many bytes at a time.
  static constexpr char no = 0;
  static constexpr char yes = 1;

  /// Fills `reaches_` and `starts_` from level `first` up to `ceiling`, which no layer may cross.
  void find_reaches(const SliceGraph& graph, int first, int ceiling) {
    const double most = graph.most_error();
    const int thickest = graph.limits().thickest();
    const int stop = std::min(ceiling, top_);
    int run_first = first;
    for (int level = first, end = first; level < stop; ++level) {
      const int highest = std::min(level + thickest, ceiling);
      end = std::max(end, level);
      while (end < highest && sums_[end + 1] - sums_[level] <= most) ++end;
      reaches_[level] = end;
      if (end - level >= thinnest_) continue;
      add(starts_, {run_first, level - 1});
      run_first = level + 1;
    }
    add(starts_, {run_first, stop - 1});
  }

  /// Marks the levels of `span`, and adds to `fresh` those that had no mark.
  static void claim(std::string& marks, Span span, std::vector<Span>& fresh) {
    const std::string_view within(marks.data(), span.last + 1);
    for (std::size_t first = within.find(no, span.first); first != std::string_view::npos;
         first = within.find(no, first)) {
      const std::size_t end = std::min(within.find(yes, first), within.size());
      std::fill(marks.data() + first, marks.data() + end, yes);
      add(fresh, {static_cast<int>(first), static_cast<int>(end) - 1});
    }
  }

  /// Visits the pieces of `spans` at which a layer can start. The layers from one piece end at
  /// every level from the lowest to the highest, so it can be taken as a whole.
  template <class Visit>
  void for_each_start(const std::vector<Span>& spans, Visit visit) const {
    for (const Span& span : spans) {
      for (auto start = std::ranges::lower_bound(starts_, span.first, {}, &Span::last);
           start != starts_.end() && start->first <= span.last; ++start)
        visit(Span{std::max(span.first, start->first), std::min(span.last, start->last)});
    }
  }
  template <class Visit>
  static void for_each_level(const std::vector<Span>& spans, Visit visit) {
    for (const Span& span : spans) {
      for (int level = span.first; level <= span.last; ++level) visit(level);
    }
  }
  /// Spans must come in ascending order. They may be empty, or overlap.
  static void add(std::vector<Span>& spans, Span span) {
    if (span.last < span.first) return;
    if (spans.empty() || spans.back().last + 1 < span.first) spans.push_back(span);
    spans.back().last = std::max(spans.back().last, span.last);
  }

  std::vector<double> sums_;  ///< Also for the levels above the top.
  int start_;
  int top_;
  int thinnest_;
  std::vector<int> reaches_;  ///< For each level, the highest at which a layer from it may end.
  std::vector<Span> starts_;  ///< The levels from which at least the thinnest layer fits.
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

std::optional<int> count_by_corridor(const SliceGraph& graph) {
  Corridor corridor(graph);
  return corridor.find() ? std::optional(corridor.free_layers()) : std::nullopt;
}

std::optional<SlicePath> fewest_by_corridor(const SliceGraph& graph,
                                            std::span<const double> weights,
                                            std::span<const double> tie_breaks) {
  Corridor corridor(graph);
  if (!corridor.find()) return std::nullopt;
  return corridor.best(weights, tie_breaks);
}

}  // namespace slicegraph
