#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// A height that must be a boundary between layers.
struct Pin {
  enum class Kind { given, range_end, level_face, sharp_change };
  int level = 0;
  Kind kind = Kind::given;
};

/// Narrower limits for every layer that reaches into the span from `from` to `to`.
struct ThicknessRange {
  int from = 0;
  int to = 0;
  int thinnest = 0;
  int thickest = 0;
};

/// Where a plan ends.
enum class TopRule {
  exact,  ///< At the part's top.
  cover,  ///< At or above it, with the first layer that gets there.
  near,   ///< Within a layer of it, on either side. For plans that were made elsewhere.
};

/// Who stated a value, from the weakest.
enum class Strength { fallback, machine, project, user };

template <class T>
struct Stated {
  T value{};
  Strength strength = Strength::fallback;

  [[nodiscard]] bool is_default() const { return strength == Strength::fallback; }
};

/// Something that a plan must hold. A default is a soft constraint: it is relaxed if need be.
struct Constraint {
  /// By priority: where two defaults clash, the later one is relaxed.
  enum class Kind {
    tolerance,  ///< The cost's own.
    exact_top,
    max_change,
    boundary,  ///< At a feature of the part.
    budget,
  };

  Kind kind = Kind::boundary;
  Strength source = Strength::fallback;
  Pin pin;  ///< For a boundary, which is among the limits' pins only if there is room for it.
  double area = 0;         ///< In mm², if its feature is a level face.
  bool is_waived = false;  ///< For a tolerance or a budget, which are not among the limits.

  [[nodiscard]] bool is_soft() const { return source == Strength::fallback; }
};

/// What the machine can do and what the user asks of a plan. Heights are levels, and thicknesses
/// are steps: both are whole multiples of `z_step`.
struct Limits {
  static constexpr std::string_view type_name = "Limits";

  double z_step = 0.01;          ///< mm.
  double pixel = 0.05;           ///< mm between the rays that sample the part.
  std::vector<int> thicknesses;  ///< Ascending, and never empty.
  /// 0 leaves it free. A fixed first layer is exempt from all limits on thickness and error.
  int first_layer = 0;
  bool start_below = false;  ///< Whether a free first layer may start below the part.
  TopRule top_rule = TopRule::exact;
  std::optional<int> top;  ///< The part's top, where the limits are for a particular part.
  std::vector<Pin> pins;   ///< Ascending, each level once.
  std::vector<ThicknessRange> ranges;
  std::optional<int> max_change;          ///< Between the thicknesses of neighbouring layers.
  std::optional<double> max_layer_error;  ///< In the unit of the cost that the plan is solved for.
  bool error_bound_is_length = false;     ///< It was written as one, so the cost must be one.
  double max_memory = 4e9;                ///< Bytes that one table or one solver may take.
  std::vector<Constraint> constraints;    ///< By priority.
  std::vector<std::string> concessions;   ///< The defaults that were relaxed, as warnings.
  /// How much a change of thickness costs the optimal solvers; 0 for nothing.
  double steady = 0;
  bool are_layers_given = false;  ///< Whether a plan or one thickness takes the place of solving.
  int given_thickness = 0;        ///< That thickness; 0 if there is none.

  [[nodiscard]] int thinnest() const { return thicknesses.front(); }
  [[nodiscard]] int thickest() const { return thicknesses.back(); }
  /// The thickest slice that a cost must cover, an unusual first layer included.
  [[nodiscard]] int reach() const { return first_layer > thickest() ? first_layer : thickest(); }

  /// A level in millimetres, free of binary noise: 3 steps of 0.1 give 0.3.
  [[nodiscard]] double height(int level) const;
  /// The level nearest to a height.
  /// @throws BadInput if it is beyond `most_levels`.
  [[nodiscard]] int level(double height) const;

  /// These limits, for a part whose top is at this level.
  /// @throws BadInput if they are already for a part of another height.
  [[nodiscard]] Limits for_top(int level) const;

  /// Adds a pin in its place, unless its level has one.
  void add_pin(const Pin& pin);
  /// Adds a constraint after those of its kind.
  void add(const Constraint& constraint);
  /// Whether a constraint of this kind is only a default, and whether one has been waived.
  [[nodiscard]] bool is_soft(Constraint::Kind kind) const;
  [[nodiscard]] bool waives(Constraint::Kind kind) const;
  /// The constraints on boundaries, the most important first.
  [[nodiscard]] std::vector<Constraint> wanted_boundaries() const;

  /// For messages: "2.35 mm", "the level face at 2.35 mm", "the range 5..8:0.1", "0.1 to 0.3 mm".
  [[nodiscard]] std::string describe(int level) const;
  [[nodiscard]] std::string describe(const Pin& pin) const;
  [[nodiscard]] std::string describe(const ThicknessRange& range) const;
  [[nodiscard]] std::string describe_thicknesses() const;

  static void check_on_wire(const Limits& value);
  static std::optional<std::string> to_cache(const Limits& value, std::size_t most);
  static Limits from_cache(std::string_view bytes);
};

inline constexpr int most_levels = 20'000'000;

/// Rounds half up. The epsilon keeps that so, whatever the last bits of the height are.
/// @pre The result is within `most_levels`.
[[nodiscard]] inline int nearest_level(double height, double z_step) {
  const double steps = height / z_step + 0.500001;
  const auto whole = static_cast<int>(steps);
  return steps < whole ? whole - 1 : whole;
}

/// @throws Infeasible if `bytes` is more than the limits allow, naming `what` and what to coarsen.
void require_memory(const Limits& limits, double bytes, std::string_view what);

/// The largest error that counts as within `bound`. The slack lets 0.2 + 0.2 + 0.2 be within 0.6.
[[nodiscard]] constexpr double with_slack(double bound) { return bound * (1 + 1e-9) + 1e-13; }

}  // namespace slicegraph
