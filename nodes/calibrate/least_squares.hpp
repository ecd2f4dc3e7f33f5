#pragma once
#include <array>
#include <cmath>

namespace slicegraph {

/// The normal equations of a small weighted least-squares problem.
template <std::size_t size>
class LeastSquares {
 public:
  using Vector = std::array<double, size>;

  /// An observation that `residual + slopes · x` is 0.
  void add(const Vector& slopes, double residual, double weight) {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t k = 0; k <= i; ++k) matrix_[i][k] += weight * slopes[i] * slopes[k];
      right_[i] -= weight * slopes[i] * residual;
    }
  }
  void add(const LeastSquares& other) {
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t k = 0; k <= i; ++k) matrix_[i][k] += other.matrix_[i][k];
      right_[i] += other.right_[i];
    }
  }
  /// Holds an unknown towards 0.
  void damp(std::size_t unknown, double weight) { matrix_[unknown][unknown] += weight; }

  /// These two need every unknown to be determined, or damped.
  [[nodiscard]] Vector solution() const { return solved_for(right_); }
  /// That of an unknown, for residuals of variance 1.
  [[nodiscard]] double variance(std::size_t unknown) const {
    Vector unit{};
    unit[unknown] = 1;
    return solved_for(unit)[unknown];
  }

 private:
  /// By Cholesky's method.
  [[nodiscard]] Vector solved_for(Vector x) const {
    std::array<Vector, size> lower = matrix_;
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t k = 0; k <= i; ++k) {
        for (std::size_t j = 0; j < k; ++j) lower[i][k] -= lower[i][j] * lower[k][j];
        lower[i][k] = k < i ? lower[i][k] / lower[k][k] : std::sqrt(lower[i][i]);
      }
      for (std::size_t k = 0; k < i; ++k) x[i] -= lower[i][k] * x[k];
      x[i] /= lower[i][i];
    }
    for (std::size_t i = size; i-- > 0;) {
      for (std::size_t k = i + 1; k < size; ++k) x[i] -= lower[k][i] * x[k];
      x[i] /= lower[i][i];
    }
    return x;
  }

  std::array<Vector, size> matrix_{};  ///< Its lower half.
  Vector right_{};
};

}  // namespace slicegraph
