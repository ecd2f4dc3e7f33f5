#pragma once

#include <optional>
#include <string>

#include "data/limits.hpp"

namespace slicegraph {

/// What picks one plan from among all those that hold the limits.
struct PlanObjective {
  enum class Kind {
    knee,           ///< The least error, at the knee of the curve.
    fewest_layers,  ///< Within a tolerance or a quality.
    count,          ///< The least error with `amount` layers.
    error,          ///< The fewest layers with a total error within `amount`.
    time,           ///< The least error within `amount` seconds.
    least_time,     ///< The least time with a total error within `amount`.
  };

  Kind kind = Kind::knee;
  double amount = 0;
  /// The thickness in mm of the uniform layers whose time or error is to be the amount.
  std::optional<double> like_uniform;
  std::string given_as;  ///< Such as "layers=200"; empty for the first two kinds.

  [[nodiscard]] static PlanObjective count(int layers);
  [[nodiscard]] static PlanObjective error(double most);
  [[nodiscard]] static PlanObjective time(double seconds);
  [[nodiscard]] static PlanObjective same_time_as(double thickness);
  [[nodiscard]] static PlanObjective same_error_as(double thickness);

  [[nodiscard]] bool has_amount() const { return kind > Kind::fewest_layers; }
  [[nodiscard]] bool bounds_error() const {
    return kind == Kind::error || kind == Kind::least_time;
  }
  [[nodiscard]] bool needs_clock() const { return kind == Kind::time || kind == Kind::least_time; }
};

/// What the user asks of a plan, before any cost is known.
struct PlanRequest {
  static constexpr std::string_view type_name = "PlanRequest";

  PlanObjective objective;
  bool bounds_mean = false;  ///< The objective's error was written as a length.
  std::optional<double> tolerance;
  bool tolerance_is_length = false;
  std::optional<double> quality;
  bool allow_excess = false;
  bool only_if_better = false;
  bool is_stated =
      false;  ///< Otherwise any objective, tolerance or quality is a pipeline's default.
};

}  // namespace slicegraph
