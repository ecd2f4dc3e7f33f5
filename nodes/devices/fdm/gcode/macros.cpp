#include "fdm/gcode/macros.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

struct MacroValue {
  std::optional<double> number;
  std::string text;
  bool is_whole = false;  ///< Dividing two whole numbers drops the remainder.
};

MacroValue truth(bool holds) { return {holds ? 1 : 0, "", true}; }

/// A recursive-descent parser that computes as it goes.
class MacroExpression {
 public:
  MacroExpression(std::string_view text, const MacroVariables& variables)
      : rest_(text), variables_(variables) {}

  MacroValue whole() {
    MacroValue value = choice();
    if (!trim(rest_).empty())
      throw BadInput("it cannot be read from {} on", in_quotes(trim(rest_)));
    return value;
  }

  static double number_in(const MacroValue& value) {
    if (value.number && std::isfinite(*value.number)) return *value.number;
    throw BadInput("{} is no number", value.number ? "its result" : in_quotes(value.text));
  }

 private:
  bool takes(std::string_view token) {
    rest_ = trim(rest_);
    const bool runs_on = is_name_char(token.back()) && rest_.size() > token.size() &&
                         is_name_char(rest_[token.size()]);
    if (!rest_.starts_with(token) || runs_on) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!takes(token)) throw BadInput("it lacks a {}", in_quotes(token));
  }

  std::string_view up_to(char end) {
    const std::string_view text = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(text.size());
    expect({&end, 1});
    return text;
  }

  MacroValue choice() {
    constexpr int deepest = 50;
    if (++depth_ > deepest) throw BadInput("it is nested too deeply");
    MacroValue value = either();
    if (takes("?")) {
      const MacroValue first = choice();
      expect(":");
      const MacroValue second = choice();
      value = number_in(value) != 0 ? first : second;
    }
    --depth_;
    return value;
  }

  MacroValue either() {
    MacroValue value = both();
    while (takes("||") || takes("or"))
      value = truth(number_in(both()) != 0 || number_in(value) != 0);
    return value;
  }

  MacroValue both() {
    MacroValue value = comparison();
    while (takes("&&") || takes("and"))
      value = truth(number_in(comparison()) != 0 && number_in(value) != 0);
    return value;
  }

  /// Profiles match only such patterns as /.*(ONE|OTHER).*/.
  bool matches(const std::string& text) {
    expect("/");
    std::string_view pattern = up_to('/');
    const bool is_within =
        pattern.size() >= 4 && pattern.starts_with(".*") && pattern.ends_with(".*");
    if (is_within) pattern = pattern.substr(2, pattern.size() - 4);
    const bool is_grouped = pattern.starts_with('(') && pattern.ends_with(')');
    if (is_grouped) pattern = pattern.substr(1, pattern.size() - 2);
    if (pattern.find_first_of(is_grouped ? "\\^$*+?()[]{}" : "\\^$*+?()[]{}|") !=
        std::string_view::npos)
      throw BadInput("its pattern does more than look for words");
    return std::ranges::any_of(split(pattern, "|"), [&](std::string_view word) {
      return is_within ? text.find(word) != std::string::npos : text == word;
    });
  }

  MacroValue comparison() {
    MacroValue left = sum();
    const auto equals = [&](const MacroValue& right) {
      return left.number && right.number ? left.number == right.number : left.text == right.text;
    };
    if (takes("=~")) return truth(matches(left.text));
    if (takes("!~")) return truth(!matches(left.text));
    if (takes("==")) return truth(equals(sum()));
    if (takes("!=") || takes("<>")) return truth(!equals(sum()));
    if (takes("<=")) return truth(number_in(left) <= number_in(sum()));
    if (takes(">=")) return truth(number_in(left) >= number_in(sum()));
    if (takes("<")) return truth(number_in(left) < number_in(sum()));
    if (takes(">")) return truth(number_in(left) > number_in(sum()));
    return left;
  }

  MacroValue sum() {
    MacroValue left = product();
    for (bool adds = false; (adds = takes("+")) || takes("-");) {
      const MacroValue right = product();
      left = {number_in(left) + (adds ? 1 : -1) * number_in(right), "",
              left.is_whole && right.is_whole};
    }
    return left;
  }

  MacroValue product() {
    MacroValue left = factor();
    while (true) {
      const char sign = takes("*") ? '*' : takes("/") ? '/' : takes("%") ? '%' : ' ';
      if (sign == ' ') return left;
      const MacroValue right = factor();
      const double a = number_in(left);
      const double b = number_in(right);
      const bool is_whole = left.is_whole && right.is_whole;
      const double result = sign == '*' ? a * b : sign == '/' ? a / b : std::fmod(a, b);
      left = {is_whole ? std::trunc(result) : result, "", is_whole};
    }
  }

  MacroValue factor() {
    if (takes("!") || takes("not")) return truth(number_in(operand()) == 0);
    if (takes("+") || !takes("-")) return operand();
    const MacroValue value = operand();
    return {-number_in(value), "", value.is_whole};
  }

  MacroValue operand() {
    if (takes("(")) {
      MacroValue value = choice();
      expect(")");
      return value;
    }
    if (takes("\"")) return {std::nullopt, std::string(up_to('"'))};
    const auto is_in_word = [](char c) { return is_name_char(c) || c == '.'; };
    const std::string word(rest_.begin(), std::ranges::find_if_not(rest_, is_in_word));
    rest_.remove_prefix(word.size());
    if (const auto number = parse_number(word))
      return {number, word, parse_integer(word).has_value()};
    if (word == "true" || word == "false") return truth(word == "true");
    return takes("(") ? call(word) : variable(word);
  }

  MacroValue call(const std::string& name) {
    const MacroValue first = choice();
    const double a = name == "is_nil" ? 0 : number_in(first);
    MacroValue result;
    if (name == "is_nil") {
      result = truth(first.text == "nil");
    } else if (name == "min" || name == "max") {
      expect(",");
      const MacroValue second = choice();
      const double b = number_in(second);
      result = {name == "min" ? std::min(a, b) : std::max(a, b), "",
                first.is_whole && second.is_whole};
    } else if (name == "int" || name == "round") {
      result = {name == "int" ? std::trunc(a) : std::round(a), "", true};
    } else if (name == "abs") {
      result = {std::abs(a), "", first.is_whole};
    } else {
      throw BadInput("we lack the function {}", in_quotes(name));
    }
    expect(")");
    return result;
  }

  MacroValue variable(const std::string& name) {
    const auto found = variables_.find(name);
    if (found == variables_.end()) throw BadInput("{} has no value", in_quotes(name));
    const std::vector<std::string_view> entries = split(found->second, ",");
    std::string_view entry =
        parse_number(entries.front()) || entries.front() == "nil" ? entries.front() : found->second;
    if (takes("[")) {
      const double index = number_in(choice());
      expect("]");
      const bool is_there = index >= 0 && index < static_cast<double>(entries.size());
      entry = entries[is_there ? static_cast<std::size_t>(index) : 0];
    }
    // A file does not tell the types of its settings, but these are whole in every slicer.
    const bool is_whole = name.find("temp") != std::string::npos || name.ends_with("extruder");
    if (entry == "true" || entry == "false") return truth(entry == "true");
    return {parse_number(entry), std::string(entry), is_whole};
  }

  std::string_view rest_;
  const MacroVariables& variables_;
  int depth_ = 0;
};

/// The {if}s that are open.
class Branches {
 public:
  explicit Branches(const MacroVariables& variables) : variables_(variables) {}

  [[nodiscard]] bool are_taken() const { return open_.empty() || open_.back() == State::taken; }
  [[nodiscard]] bool are_closed() const { return open_.empty(); }

  /// Returns whether the macro was one of its words.
  bool follow(std::string_view macro) {
    const std::string_view word(macro.begin(), std::ranges::find_if_not(macro, is_name_char));
    if (word != "if" && word != "elsif" && macro != "else" && macro != "endif") return false;
    if (word == "if") open_.push_back(are_taken() ? State::waiting : State::past);
    if (open_.empty()) throw BadInput("it has no {{if}}");
    if (word == "endif") {
      open_.pop_back();
    } else if (open_.back() != State::waiting) {
      open_.back() = State::past;
    } else if (word == "else" ||
               MacroExpression::number_in(
                   MacroExpression(macro.substr(word.size()), variables_).whole()) != 0) {
      open_.back() = State::taken;
    }
    return true;
  }

 private:
  enum class State { waiting, taken, past };
  const MacroVariables& variables_;
  std::vector<State> open_;
};

}  // namespace

std::string expand_macros(std::string_view code, const MacroVariables& variables) {
  Branches branches(variables);
  std::string text;
  for (auto open = code.find('{'); open != std::string_view::npos; open = code.find('{')) {
    if (branches.are_taken()) text += code.substr(0, open);
    const std::size_t close = code.find('}', open);
    const std::string_view macro = trim(code.substr(open + 1, close - open - 1));
    try {
      if (close == std::string_view::npos) throw BadInput("it has no end");
      if (!branches.follow(macro) && branches.are_taken()) {
        const MacroValue value = MacroExpression(macro, variables).whole();
        text +=
            value.number ? decimals(MacroExpression::number_in(value), 5) : one_line(value.text);
      }
    } catch (const BadInput& fault) {
      throw BadInput("{} cannot be filled in: {}", in_quotes("{" + std::string(macro) + "}"),
                     fault.what());
    }
    code.remove_prefix(close + 1);
  }
  if (!branches.are_closed()) throw BadInput("an {{if}} has no {{endif}}");
  return text.append(code);
}

}  // namespace slicegraph
