#include "solve/gcode_heights.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "support/errors.hpp"
#include "support/line_reader.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The numbers after the letters of one command.
class Words {
 public:
  Words(std::string_view code, const LineReader& in) {
    for (code = trim(code); !code.empty(); code = trim(code)) {
      if (code.front() == '(') {
        code.remove_prefix(std::min(code.find(')'), code.size() - 1) + 1);
        continue;
      }
      const char letter = lower(code.front());
      // An E ends the number before it: it is the extruder, never an exponent.
      const std::string_view digits =
          code.substr(1, code.find_first_not_of("+-.,0123456789", 1) - 1);
      if (letter < 'a' || letter > 'z') return;
      if (!digits.empty()) values_[letter - 'a'] = in.number(digits);
      code.remove_prefix(1 + digits.size());
      // Other commands may be followed by any text.
      if (letter != 'n' && !(*this)['g']) return;
    }
  }

  [[nodiscard]] std::optional<double> operator[](char letter) const {
    return values_[letter - 'a'];
  }

 private:
  std::array<std::optional<double>, 'z' - 'a' + 1> values_;
};

class Printer {
 public:
  double z = 0;

  /// Returns whether the command lays filament.
  bool obey(const Words& words) {
    const double g = words['g'].value_or(-1);
    if (words['m'] == 82 || words['m'] == 83) relative_e_ = words['m'] == 83;
    if (g == 90 || g == 91) relative_ = g == 91;
    if (g == 20 || g == 21) unit_ = g == 20 ? 25.4 : 1;
    if (g == 92) {
      e_ = words['e'].value_or(e_);
      if (words['z']) z = *words['z'] * unit_;
    }
    if (g < 0 || g > 3) return false;
    if (words['z']) z = tidy(*words['z'] * unit_ + (relative_ ? z : 0));
    const double before = e_;
    if (words['e']) e_ = *words['e'] + (relative_ || relative_e_ ? e_ : 0);
    return e_ > before && (words['x'] || words['y'] || g >= 2);
  }

 private:
  double e_ = 0;
  double unit_ = 1;
  bool relative_ = false;
  bool relative_e_ = false;
};

bool marks_layer(std::string_view comment) {
  const std::string text = lower(trim(comment));
  return text.starts_with("layer_change") || text.starts_with("change_layer") ||
         text.starts_with("layer:");
}

}  // namespace

std::vector<double> gcode_heights(std::string_view text, const std::string& source) {
  constexpr std::size_t most_purge_heights = 3;
  constexpr int most_climbs_in_a_row = 20;
  std::vector<double> heights;
  Printer printer;
  bool marked = false;
  int climbs = 0;
  for (LineReader in(text, source); in.next_line();) {
    const std::size_t semicolon = std::min(in.rest().find(';'), in.rest().size());
    if (!marked && semicolon < in.rest().size() && marks_layer(in.rest().substr(semicolon + 1))) {
      marked = true;
      heights.clear();
    }
    const double before = printer.z;
    if (!printer.obey(Words(in.rest().substr(0, semicolon), in))) continue;
    climbs = printer.z > before ? climbs + 1 : 0;
    if (climbs > most_climbs_in_a_row) in.fail("this is a spiral, which has no layers");
    if (printer.z <= 0 || printer.z != before) continue;

    if (!marked && heights.size() <= most_purge_heights) {
      std::erase_if(heights, [&](double height) { return height > printer.z; });
    }
    if (heights.empty() || printer.z > heights.back()) {
      heights.push_back(printer.z);
    } else if (!std::ranges::binary_search(heights, printer.z)) {
      in.fail(fmt::format(
          "it prints at {} mm after {} mm; objects with layers of their own have no one plan",
          show(printer.z), show(heights.back())));
    }
  }
  if (heights.empty()) throw BadInput("{}: this G-code extrudes no layers", source);
  return heights;
}

}  // namespace slicegraph
