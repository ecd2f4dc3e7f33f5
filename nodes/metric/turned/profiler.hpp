#pragma once
#include <functional>

#include "data/limits.hpp"
#include "geometry/whole_grid.hpp"

namespace slicegraph {

/// What is to be found in each pose of a part, in whole numbers.
struct ProfileTask {
  enum class Kind {
    /// For each step, 1 more than the largest value of a face there; 0 if it has no sloped one.
    maxima,
    /// For the faces that look down, and then for the others: the second differences of the area
    /// that each step shows from above. Each takes two words, the low one first, and wraps around.
    areas,
  };

  Kind kind;
  Mesh part;
  WholeGrid grid;
  /// For maxima, a face's value by its n_z. Without a curve it is |n_z| itself.
  std::vector<whole::CurvePiece> curve;
  /// A factor for each triangle, which for areas is its own. Empty if all are `whole::one`.
  std::vector<int> weights;
  /// A face shows the area |n_z| * weight / 2^area_shift.
  int area_shift = 0;
  /// What a value, or an area in the model's own coordinates, stands for.
  std::function<double(double)> meaning;

  [[nodiscard]] bool is_weighted() const { return kind == Kind::maxima && !weights.empty(); }
  [[nodiscard]] int weight_of(std::size_t triangle) const {
    return weights.empty() ? whole::one : weights[triangle];
  }
  [[nodiscard]] std::size_t word_count(const whole::View& view) const {
    return kind == Kind::maxima ? view.step_count : 4 * (std::size_t{3} + view.step_count);
  }
};

/// Finds a part's profile in any pose. Whichever processor it uses, the numbers are the same.
class Profiler {
 public:
  static constexpr std::string_view type_name = "Profiler";
  using Words = std::vector<std::uint32_t>;

  explicit Profiler(ProfileTask task) : task_(std::move(task)) {}
  virtual ~Profiler() = default;

  [[nodiscard]] const ProfileTask& task() const { return task_; }
  /// Any number of threads may call it.
  [[nodiscard]] virtual Words profile(const whole::View& view) const = 0;

  /// The view of its part as `placed` has it.
  /// @throws BadInput if that is plainly another part, or its task is of another kind.
  [[nodiscard]] whole::View view_of(const Mesh& placed, const Limits& limits,
                                    ProfileTask::Kind kind) const;

 private:
  ProfileTask task_;
};

using ProfilerPtr = std::shared_ptr<const Profiler>;

}  // namespace slicegraph
