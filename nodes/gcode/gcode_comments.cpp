#include "gcode/gcode_comments.hpp"

#include <numbers>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// In mm. Beyond these, a comment does not give a diameter.
constexpr double thinnest_filament = 0.01;
constexpr double thickest_filament = 1000;
constexpr double longest_print = 1e9;  ///< In seconds.

LineRole role_named(std::string_view name) {
  const auto has = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&](std::string_view word) { return name.find(word) != std::string_view::npos; });
  };
  if (has({"support", "skirt", "brim", "raft", "tower", "custom", "flush"}))
    return LineRole::not_the_part;
  if (has({"perimeter", "wall"})) return LineRole::wall;
  if (name == "fill" || has({"internal infill", "sparse"})) return LineRole::sparse_fill;
  return has({"fill", "skin", "surface", "bridge", "ironing"}) ? LineRole::fill : LineRole::unknown;
}

/// Such as "1d 2h 3m 4s".
std::optional<double> seconds_in(std::string_view text) {
  constexpr std::string_view units = "dhms";
  constexpr std::array seconds{86'400, 3600, 60, 1};
  double total = 0;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    const auto count = take_number(word);
    const std::size_t unit = word.empty() ? units.size() - 1 : units.find(word.front());
    if (!count || unit == std::string_view::npos) return std::nullopt;
    total += *count * seconds.at(unit);
  }
  return total > 0 && total < longest_print ? std::optional(total) : std::nullopt;
}

}  // namespace

void read_comment(std::string_view comment, GcodeNotes& notes, GcodeMove& next) {
  constexpr std::size_t longest_of_use = 120;
  const std::string whole = lower(trim(comment).substr(0, longest_of_use));
  std::string_view text = whole;
  const auto takes = [&](std::string_view start) {
    if (!text.starts_with(start)) return false;
    text = trim(text.substr(start.size()));
    return true;
  };
  if (takes("layer_change") || takes("change_layer") || takes("layer:")) {
    notes.marks_layers = true;
  } else if (takes("type:") || takes("feature:")) {
    next.role = role_named(text);
  } else if (takes("height:") || takes("layer_height:")) {
    constexpr double thickest_bead = 5;
    const double thickness = take_number(text).value_or(0);
    next.stated_thickness = thickness >= 0.001 && thickness <= thickest_bead ? thickness : 0;
  } else if (takes("use_volumetric_e = 1") || takes("flavor:ultigcode") ||
             takes("flavor:marlin(volumetric)")) {
    notes.filament_diameter = 2 * std::numbers::inv_sqrtpi;  // Each millimetre of E is 1 mm³.
  } else if (takes("estimated printing time (normal mode) =") || takes("time:")) {
    if (const auto seconds = seconds_in(text)) notes.seconds = seconds;
  } else if (takes("model printing time:")) {
    notes.seconds = seconds_in(text.substr(text.rfind(':') + 1));
  } else if (takes("filament_diameter =") || takes("filament_diameter:")) {
    if (const auto diameter = take_number(text);
        diameter >= thinnest_filament && diameter <= thickest_filament)
      notes.filament_diameter = diameter;
  }
}

}  // namespace slicegraph
