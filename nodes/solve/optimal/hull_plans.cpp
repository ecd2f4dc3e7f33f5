#include "solve/optimal/hull_plans.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

#include "solve/graph/explain.hpp"
#include "solve/optimal/priced_path.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

double slice_count(const SliceGraph& graph) { return 1.0 * graph.top() * graph.width(); }

class OneEach : public SliceCost {
 public:
  explicit OneEach(const SliceCost& like) : SliceCost({"layers"}, like.z_step(), like.top()) {}
  void row(int /*start*/, int /*thinnest*/, std::span<double> errors) const override {
    std::ranges::fill(errors, 1);
  }
};

/// The method of Eisner and Severance: the price of a chord's slope gives the vertex that lies
/// farthest below it, and so two further chords.
class HullSearch {
 public:
  explicit HullSearch(const SliceGraph& graph) : graph_(graph.with_table()) {
    // Small tables are searched side by side. A large one keeps the threads busy by itself.
    const double spare_bytes = std::min(64e6, graph.limits().max_memory / 4);
    const auto fitting =
        static_cast<std::size_t>(spare_bytes / (slice_count(graph) * sizeof(double)));
    const auto count = std::make_shared<OneEach>(graph.cost());
    while (searches_.size() < std::clamp<std::size_t>(fitting, 1, worker_count()))
      searches_.emplace_back(graph_, count);
  }

  void find_ends() {
    // A price that outweighs any error rounds the errors away, and gives just some plan with the
    // fewest layers. Any price above that plan's error has as few, and gives the best of them.
    const Vertex rough = at_price(0, std::ldexp(1, 600));
    add(rough.total > 0 ? at_prices({2 * rough.total, 1e-12 * rough.total}) : std::vector{rough});
    if (vertices_.size() > 1) chords_ = {{vertices_.begin()->first, vertices_.rbegin()->first}};
  }

  void split_chords() {
    const auto slope_of = [&](const std::pair<int, int>& chord) {
      const auto [few, many] = chord;
      return (vertices_.at(few).total - vertices_.at(many).total) / (many - few);
    };
    std::erase_if(chords_, [&](const auto& chord) {
      return chord.second - chord.first < 2 || slope_of(chord) <= 0;
    });
    // Of the counts along an edge at a chord's slope, the knee is the first.
    std::vector<double> prices(chords_.size());
    std::ranges::transform(chords_, prices.begin(),
                           [&](const auto& chord) { return with_slack(slope_of(chord)); });
    const std::vector<Vertex> found = at_prices(prices);
    std::vector<std::pair<int, int>> halves;
    for (std::size_t i = 0; i < found.size(); ++i) {
      const auto [few, many] = chords_[i];
      if (const int count = found[i].count(); few < count && count < many)
        halves.insert(halves.end(), {{few, count}, {count, many}});
    }
    add(found);
    chords_ = std::move(halves);
  }

  std::vector<std::vector<int>> plans() && {
    std::vector<std::vector<int>> all;
    for (auto& vertex : vertices_) all.push_back(std::move(vertex.second.levels));
    return all;
  }

 private:
  struct Vertex {
    std::vector<int> levels;
    double total = 0;  ///< With the charges for changes.

    [[nodiscard]] int count() const { return static_cast<int>(levels.size()) - 1; }
  };

  Vertex at_price(std::size_t search, double price) {
    const auto levels = searches_[search].cheapest({1, price});
    if (!levels) explain_infeasible(graph_);
    return {*levels, measure(*levels, graph_.cost()).total + graph_.charges(*levels)};
  }

  std::vector<Vertex> at_prices(const std::vector<double>& prices) {
    std::vector<Vertex> found(prices.size());
    parallel_in_order(searches_.size(), [&](std::size_t search) {
      for (std::size_t i = search; i < prices.size(); i += searches_.size())
        found[i] = at_price(search, prices[i]);
    });
    return found;
  }

  void add(const std::vector<Vertex>& found) {
    for (const Vertex& vertex : found) vertices_.try_emplace(vertex.count(), vertex);
  }

  SliceGraph graph_;
  std::deque<PricedPaths> searches_;
  std::map<int, Vertex> vertices_;           ///< By their count.
  std::vector<std::pair<int, int>> chords_;  ///< Between the counts that may have a vertex below.
};

}  // namespace

bool is_hull_quicker(const SliceGraph& graph) {
  constexpr double dear = 2e8;  // Slices, times the counts that reach a level halfway up.
  const Limits& limits = graph.limits();
  const double counts = (1.0 / limits.thinnest() - 1.0 / limits.thickest()) * graph.top() / 2;
  return graph.choice_count() == 1 && slice_count(graph) * counts > dear;
}

std::vector<std::vector<int>> plans_on_hull(const SliceGraph& graph, HullPoints points,
                                            const Progress& progress) {
  // Each round doubles the points, from the two ends up to 129.
  constexpr double slices_to_spend = 1.5e8;
  const int rounds =
      points == HullPoints::knee
          ? 1
          : std::clamp(static_cast<int>(std::log2(slices_to_spend / slice_count(graph))), 3, 7);
  HullSearch search(graph);
  search.find_ends();
  for (int round = 0; round < rounds; ++round) {
    progress(std::ldexp(1, round - rounds));
    search.split_chords();
  }
  return std::move(search).plans();
}

}  // namespace slicegraph
