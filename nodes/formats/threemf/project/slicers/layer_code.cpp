#include "project/slicers/layer_code.hpp"

#include <algorithm>
#include <cmath>

#include "formula/formula.hpp"
#include "project/slicers/layer_settings.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Tokens = std::vector<std::string>;

bool is_among(std::string_view token, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, token) != words.end();
}
bool is_height(std::string_view token) { return is_among(token, {"layer_z", "max_layer_z"}); }
bool is_number_of_layer(std::string_view token) { return token == "layer_num"; }
bool is_comparison(std::string_view token) {
  return is_among(token, {"==", "!=", "<>", "<", "<=", ">", ">="});
}

/// The expressions between the braces of a macro, cut at all that joins conditions or statements.
/// An index, as in temperature[0], is dropped.
std::vector<Tokens> terms_in(std::string_view macro) {
  std::vector<Tokens> terms(1);
  for (macro = trim(macro); !macro.empty(); macro = trim(macro)) {
    const auto is_in_word = [](char c) { return is_name_char(c) || c == '.'; };
    std::size_t size = std::ranges::find_if_not(macro, is_in_word) - macro.begin();
    if (macro[0] == '[') size = std::min(macro.find(']'), macro.size() - 1) + 1;
    if (size == 0) {
      const std::string_view two = macro.substr(0, 2);
      size = is_comparison(two) || is_among(two, {"&&", "||", "\\n"}) ? two.size() : 1;
    }
    const std::string_view token = macro.substr(0, size);
    macro.remove_prefix(size);
    if (is_among(token, {"if", "then", "elsif", "else", "endif", "and", "or", "not", "&&", "||",
                         "!", "?", ":", ";"})) {
      terms.emplace_back();
    } else if (token[0] != '[' && token != "\\n") {
      terms.back().emplace_back(token);
    }
  }
  return terms;
}

/// Without the brackets around it, or those that belong to a neighbouring term.
Tokens unbracketed(Tokens term) {
  auto open = std::ranges::count(term, "(") - std::ranges::count(term, ")");
  for (; open > 0 && term.front() == "("; --open) term.erase(term.begin());
  for (; open < 0 && term.back() == ")"; ++open) term.pop_back();
  return term;
}

class Follower {
 public:
  TestedLayers tested;

  Follower(const ProjectSettings& settings, int filament, const std::vector<double>& tops)
      : settings_(settings), filament_(filament), tops_(tops) {}

  void read(const SettingKey& key) {
    const std::string_view code = settings_.written(key);
    for (std::size_t open = 0; (open = code.find('{', open)) != std::string_view::npos; ++open) {
      const std::string_view macro = code.substr(open + 1, code.find('}', open) - open - 1);
      for (const Tokens& term : terms_in(macro)) {
        if (tested.not_followed.empty() && !follow(unbracketed(term)))
          tested.not_followed = fmt::format("{} has {}", settings_.name_of(key), in_quotes(macro));
      }
    }
  }

 private:
  bool follow(const Tokens& term) {
    const bool counts = std::ranges::any_of(term, is_number_of_layer);
    if (!counts && std::ranges::none_of(term, is_height)) return true;
    if (const auto comparison = std::ranges::find_if(term, is_comparison); comparison != term.end())
      return follow_test({term.begin(), comparison}, {comparison + 1, term.end()}, counts);
    // We cannot tell what tests a variable that is assigned to, nor a remainder.
    if (std::ranges::count(term, "=") + std::ranges::count(term, "%") > 0) return false;
    // A height that is written out keeps its meaning. So does a number for a display, and one in a
    // ramp over the first layers, since those stay.
    return !counts || term == Tokens{"layer_num"} || term == Tokens{"layer_num", "+", "1"} ||
           std::ranges::any_of(settings_treated(Treatment::first_layers, settings_),
                               [&](const LayerSetting& row) {
                                 return std::ranges::count(term, settings_.name_of(row.key)) > 0;
                               });
  }

  [[nodiscard]] std::string as_formula(const Tokens& side) const {
    Tokens words = unbracketed(side);
    for (std::string& word : words) {
      const auto value = settings_.text({word.c_str(), word.c_str(), Per::filament}, filament_);
      if (is_height(word)) word = "layer_z";
      if (value && parse_number(*value)) word = *value;
    }
    return join(words, "");
  }

  /// A comparison changes its outcome only where the difference of its sides changes its sign.
  bool follow_test(const Tokens& left, const Tokens& right, bool counts) {
    constexpr double rounding = 1e-6;
    try {
      Formula difference({fmt::format("({}) - ({})", as_formula(left), as_formula(right)),
                          {"layer_z", "layer_num"}});
      int before = 0;
      for (std::size_t layer = 0; layer < tops_.size(); ++layer) {
        const double value = difference(std::array{tops_[layer], static_cast<double>(layer)});
        const int sign = value > rounding ? 1 : value < -rounding ? -1 : 0;
        if (layer > 0 && sign != before) keep(layer, counts);
        before = sign;
      }
      // Thinner layers could reach a number that the present ones do not.
      constexpr double beyond = 1e6;
      return !counts || difference(std::array{tops_.back(), beyond}) * before >= 0;
    } catch (const BadInput&) {
      return false;
    }
  }

  void keep(std::size_t layer, bool counts) {
    if (counts) {
      tested.by_number = std::max(tested.by_number, layer + 1);
    } else {
      tested.by_height.insert({layer - 1, layer});
    }
  }

  const ProjectSettings& settings_;
  int filament_;
  const std::vector<double>& tops_;
};

/// PrusaSlicer's rules to find and replace text may look for a height or a layer.
bool substitutes_by_layer(const ProjectSettings& settings) {
  const std::string rules = lower(settings.written({"gcode_substitutions"}));
  const auto starts_height = [](char a, char b) { return a == 'z' && (b == ':' || is_digit(b)); };
  return std::ranges::adjacent_find(rules, starts_height) != rules.end() ||
         rules.find("layer") != std::string::npos;
}

}  // namespace

TestedLayers layers_tested_by_code(const ProjectSettings& settings, int filament,
                                   bool changes_filament, const std::vector<double>& tops) {
  Follower follower(settings, filament, tops);
  for (const Treatment kind : {Treatment::code, Treatment::change_code}) {
    if (kind == Treatment::change_code && !changes_filament) continue;
    for (const LayerSetting& row : settings_treated(kind, settings)) follower.read(row.key);
  }
  if (substitutes_by_layer(settings))
    follower.tested.not_followed = "gcode_substitutions look for a height or a layer";
  return std::move(follower.tested);
}

}  // namespace slicegraph
