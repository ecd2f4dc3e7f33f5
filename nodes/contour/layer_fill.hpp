#pragma once
#include "data/masks.hpp"
#include "data/weights.hpp"
#include "sample/crossing_weights.hpp"

namespace slicegraph {

/// What a pixel's column is within one layer.
struct Fill {
  /// The weighted shares of the layer's thickness that are solid and empty. Building the pixel
  /// costs the second, and leaving it out the first.
  float solid = 0;
  float empty = 1;
  bool is_built = false;  ///< By the majority rule. The middle of the layer decides a tie.

  friend bool operator==(const Fill&, const Fill&) = default;
};

/// Turns bands of columns into runs of pixels for each layer, with crossings rounded to levels as
/// the volume error has them. Its time follows the surface, not the volume. It is for one thread.
class LayerFiller {
 public:
  /// `weights` may be null. Only the layers from `first` up to `end` are filled.
  LayerFiller(const Columns& columns, const Plan& plan, const Weights* weights, int first, int end);

  /// Calls `visit(layer, run)` for the pixels that are not wholly empty, in each layer in order.
  using Visit = std::function<void(int, const Run<Fill>&)>;
  void fills(const ColumnBand& band, const Visit& visit);
  /// The same with each pixel wholly solid or empty, by the majority rule.
  void majorities(const ColumnBand& band, const Visit& visit);

 private:
  /// A ray has this fill from this layer up to the next step.
  struct Step {
    int layer;
    Fill fill;
  };

  /// What a crossing at some level does without weights, if it is the only one inside its layer.
  struct Lone {
    int inside = -1;  ///< That layer; none for a level that is a boundary.
    int turns = 0;    ///< The lowest layer that it turns from empty to built, or back.
    /// At a layer's very middle, a crossing from this height up turns only the layer above.
    double too_high = Rect::far;
  };

  template <class Add, class Pause>
  void sweep(const ColumnBand& band, Add add, Pause pause);
  void tabulate_lone_crossings();
  [[nodiscard]] bool find_lone_turns(std::span<const Crossing> ray, int* turns) const;
  void turn_layers(int row, int column, const Visit& visit);
  void find_steps(const ColumnBand& band, const ColumnBand::Ray& ray, bool rounded);
  [[nodiscard]] Fill fill_of(int layer, const ColumnBand& band, std::size_t first, std::size_t end,
                             bool starts_solid) const;
  [[nodiscard]] int level_of(const Crossing& crossing) const;
  void advance(int row, int column, const Visit& visit);

  const Columns& columns_;
  const Plan& plan_;
  const Weights* weights_;
  int first_;
  int end_;
  int top_;
  double levels_per_mm_;
  CrossingWeigher weigher_;
  std::vector<Step> steps_;
  std::vector<Step> previous_;
  std::vector<int> run_starts_;  ///< For each layer, the column at which its open run began.
  std::vector<int> guesses_;     ///< For each crossing of a ray, the layer of the ray before.
  std::vector<Lone> lone_;       ///< For each level.
  /// The layers at which a ray's majority changes, ascending, and those of the ray before. A mark
  /// ends each list.
  std::vector<int> turns_;
  std::vector<int> previous_turns_;
};

}  // namespace slicegraph
