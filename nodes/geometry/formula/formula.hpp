#pragma once
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace mu {
class Parser;
}

namespace slicegraph {

/// An expression as a user wrote it, with the names that it may use.
struct FormulaText {
  std::string text;
  std::vector<std::string> variables;
  std::vector<std::pair<std::string, double>> constants;

  /// Adds a variable, unless the user has given that name to something else. Returns whether it
  /// did.
  bool offer(const std::string& name);
};

/// A compiled expression. One thread at a time may use it.
class Formula {
 public:
  /// @throws BadInput, naming the character at fault, for a syntax error or an unknown name.
  explicit Formula(const FormulaText& source);
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  ~Formula();

  [[nodiscard]] bool uses(const std::string& variable) const;

  /// Its value, for values of the variables in their order.
  double operator()(std::span<const double> values);

 private:
  std::vector<double> values_;
  std::vector<std::string> used_;
  std::unique_ptr<mu::Parser> parser_;
};

/// Whether a formula's result can serve as an error or a weight: finite and not negative.
[[nodiscard]] bool is_valid_result(double value);

/// Stops the run for a result that is not valid.
/// @throws BadInput, naming the formula, its result and the height.
[[noreturn]] void refuse_result(const std::string& text, double value, double height);

}  // namespace slicegraph
