#pragma once
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// The error of a slice that must not be used.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

struct CostInfo {
  /// How the errors of layers make a plan's total.
  enum class Kind {
    amount,  ///< Volumes and times are summed.
    extent,  ///< Heights and ratios are each weighted by their layer's thickness in mm.
  };

  /// What it measures, as far as other nodes act on that.
  enum class Quantity {
    other,
    volume_error,
    built_volume_error,  ///< That of the stair steps and of the beads' round edges together.
    contour_error,       ///< Of finished contours, and not of slices.
  };

  std::string name;  ///< Such as "volume".
  std::string unit;  ///< Such as "mm", "um", "mm3" or "s"; empty for a ratio.
  Kind kind = Kind::amount;
  /// The tolerance to solve for if none is given, where the metric has one of its own.
  std::optional<double> tolerance;
  Quantity quantity = Quantity::other;

  /// That of a plan's one print time, whichever model or clock gives it.
  [[nodiscard]] static CostInfo print_time() { return {"time", "s"}; }
  /// In mm³.
  [[nodiscard]] static CostInfo of_volume(std::string name,
                                          Quantity quantity = Quantity::volume_error) {
    return {.name = std::move(name), .unit = "mm3", .quantity = quantity};
  }

  /// The name in files, such as "volume_mm3".
  [[nodiscard]] std::string key() const { return unit.empty() ? name : name + "_" + unit; }
  /// A value with its unit, for people: "101.9 mm³".
  [[nodiscard]] std::string describe(double value) const;
  [[nodiscard]] std::string unit_symbol() const;
  /// A length of so many millimetres in its own unit.
  /// @throws std::runtime_error, naming `what`, if that unit is no length.
  [[nodiscard]] double from_length(double millimetres, const std::string& what) const;
  [[nodiscard]] bool is_time() const { return unit == "s"; }
  [[nodiscard]] bool is_print_time() const { return key() == print_time().key(); }
};

class SliceCost;

/// A reason why a cost forbids slices: another cost would exceed `most`.
struct CostBound {
  std::shared_ptr<const SliceCost> cost;
  double most = 0;
  std::string given_as;     ///< What the user asked for, such as "max_cusp=0.1"; it may be empty.
  bool is_default = false;  ///< Nobody asked for it, so a fixed first layer may miss it in silence.
  /// If it only keeps to the thicknesses that the error is known for: the least and the most steps.
  std::optional<std::pair<int, int>> known_steps;
};

/// The error of every slice of a part that some Limits allow. It is all that a solver knows of a
/// metric. Any number of threads may read it.
class SliceCost {
 public:
  static constexpr std::string_view type_name = "SliceCost";

  SliceCost(CostInfo info, double z_step, int top)
      : info_(std::move(info)), z_step_(z_step), top_(top) {}
  virtual ~SliceCost() = default;

  [[nodiscard]] const CostInfo& info() const { return info_; }
  [[nodiscard]] double z_step() const { return z_step_; }
  /// The level of the part's top.
  [[nodiscard]] int top() const { return top_; }

  /// Sets `errors[i]` to the error of the slice that starts at the level `start` and is
  /// `thinnest + i` steps thick. Slices may reach below the bed and above the top.
  virtual void row(int start, int thinnest, std::span<double> errors) const = 0;

  /// If the error is the integral of a profile: its value from the bed to each level up to the top.
  /// Otherwise empty.
  [[nodiscard]] virtual std::span<const double> prefix_sums() const { return {}; }

  /// The error per millimetre of height in the step above `level`, if the cost comes from a
  /// profile. Otherwise that of the slice of `probe` steps that starts there.
  [[nodiscard]] virtual double density(int level, int probe) const;
  [[nodiscard]] virtual bool has_profile() const { return !prefix_sums().empty(); }

  /// The error of building nothing above `level`, for plans that stop short of the top.
  [[nodiscard]] virtual double unbuilt_above(int /*level*/) const { return 0; }

  /// Why it forbids slices, so that a solver can say which bound to loosen.
  [[nodiscard]] virtual std::vector<CostBound> bounds() const { return {}; }
  /// The cost that this one equals wherever it forbids nothing.
  [[nodiscard]] virtual const SliceCost& unbounded() const { return *this; }

  [[nodiscard]] double at(int start, int end) const {
    double error = 0;
    row(start, end - start, {&error, 1});
    return error;
  }

  /// What a layer's error is multiplied by in a plan's total.
  [[nodiscard]] double weight(int thickness) const {
    return info_.kind == CostInfo::Kind::amount ? 1 : thickness * z_step_;
  }

  /// @throws BadInput unless this cost counts in steps of `z_step` up to `top`.
  void require_grid(double z_step, int top) const;

 private:
  CostInfo info_;
  double z_step_;
  int top_;
};

using CostPtr = std::shared_ptr<const SliceCost>;

/// The bounds of all these costs.
[[nodiscard]] std::vector<CostBound> bounds_of(const std::vector<CostPtr>& costs);

}  // namespace slicegraph
