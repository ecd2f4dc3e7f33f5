#include "formula/formula.hpp"

#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

BadInput fault(const std::string& text, std::size_t position, const std::string& cause) {
  return BadInput("in the formula {}, at character {}: {}", in_quotes(text),
                  std::min(position, text.size()) + 1, cause);
}

/// muparser would take `nz = 3` as an assignment, and `0,5` as two expressions.
void refuse_surprises(const std::string& text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
    if (text[i] == ',' && depth == 0) {
      throw fault(text, i, "a comma only separates arguments; write decimals with a point");
    }
    if (std::string_view("<>!=").find(text[i]) != std::string_view::npos && text[i + 1] == '=') {
      ++i;
    } else if (text[i] == '=') {
      throw fault(text, i, "'=' would assign; compare with '=='");
    }
  }
}

std::string explain(const mu::ParserError& error, const mu::Parser& parser,
                    std::vector<std::string> names) {
  std::string token = error.GetToken();
  token.erase(std::ranges::find_if_not(token, is_name_char), token.end());
  const bool is_function = parser.GetFunDef().contains(token);
  if (error.GetCode() != mu::ecUNASSIGNABLE_TOKEN || !is_name(token) || is_function) {
    const std::string& message = error.GetMsg();
    const std::size_t end = std::min(message.find(" found at"), message.find(" at "));
    return lower(message.substr(0, 1)) + message.substr(1, end - 1);
  }
  std::string hint = suggest(token, names);
  for (const auto& function : parser.GetFunDef()) names.push_back(function.first);
  if (const std::string nearest = suggest(token, names); !nearest.empty()) hint = nearest;
  return "unknown name " + in_quotes(token) + hint;
}

}  // namespace

bool FormulaText::offer(const std::string& name) {
  const auto has_name = [&](const auto& constant) { return constant.first == name; };
  if (std::ranges::count(variables, name) > 0 || std::ranges::any_of(constants, has_name))
    return false;
  variables.push_back(name);
  return true;
}

Formula::Formula(const FormulaText& source) : values_(source.variables.size()) {
  // Making and compiling a parser touches a locale that all parsers share.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  parser_ = std::make_unique<mu::Parser>();

  std::vector<std::string> names = source.variables;
  for (const auto& constant : source.constants) names.push_back(constant.first);
  for (const std::string& name : names) {
    if (!is_name(name)) throw BadInput("{} cannot be a name in a formula", in_quotes(name));
    if (std::ranges::count(names, name) > 1 || parser_->GetFunDef().contains(name)) {
      throw BadInput("{} already has a meaning in this formula", in_quotes(name));
    }
  }
  refuse_surprises(source.text);
  try {
    if (std::ranges::count(names, "pi") == 0) parser_->DefineConst("pi", std::numbers::pi);
    for (const auto& [name, value] : source.constants) parser_->DefineConst(name, value);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      parser_->DefineVar(source.variables[i], &values_[i]);
    }
    parser_->SetExpr(source.text);
    parser_->Eval();  // This finds unknown names, which the next line would take for variables.
    for (const auto& variable : parser_->GetUsedVar()) used_.push_back(variable.first);
    parser_->Eval();  // It also drops the compiled form.
  } catch (const mu::ParserError& error) {
    throw fault(source.text, std::max(0, error.GetPos()), explain(error, *parser_, names));
  }
}

Formula::~Formula() = default;

bool Formula::uses(const std::string& variable) const {
  return std::ranges::count(used_, variable) > 0;
}

double Formula::operator()(std::span<const double> values) {
  std::ranges::copy(values, values_.begin());
  return parser_->Eval();
}

bool is_valid_result(double value) { return value >= 0 && std::isfinite(value); }

void refuse_result(const std::string& text, double value, double height) {
  throw BadInput("the formula {} gives {} at height {} mm; it must be finite and not negative",
                 in_quotes(text),
                 std::isnan(value)   ? "NaN"
                 : std::isinf(value) ? "infinity"
                                     : "the negative value " + show(value, 4),
                 show(height, 6));
}

}  // namespace slicegraph
