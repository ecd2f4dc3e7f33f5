#include "support/units.hpp"

#include <fmt/core.h>

#include <cmath>
#include <initializer_list>
#include <utility>

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Each unit's blank-separated names, and its size.
using Units = std::initializer_list<std::pair<std::string_view, double>>;

std::optional<double> size_of(std::string_view name, Units units) {
  for (auto [names, size] : units) {
    while (!names.empty()) {
      if (equal_ignoring_case(take_word(names), name)) return size;
    }
  }
  return std::nullopt;
}

std::optional<double> seconds_in(std::string_view unit) {
  return size_of(unit, {{"ms", 1e-3},
                        {"s sec second seconds", 1},
                        {"m min mins minute minutes", 60},
                        {"h hr hrs hour hours", 3600},
                        {"d day days", 86400}});
}

std::optional<double> bytes_in(std::string_view unit) {
  return size_of(unit, {{"kb", 1e3}, {"mb", 1e6}, {"gb", 1e9}, {"tb", 1e12}});
}

std::optional<double> parse_with_unit(std::string_view text, std::string_view bare_unit,
                                      std::optional<double> (*unit_size)(std::string_view)) {
  text = trim(text);
  const auto number = take_number(text);
  const auto size = unit_size(text.empty() ? bare_unit : trim(text));
  if (!number || !size || !std::isfinite(*number * *size)) return std::nullopt;
  // 65um and 0.065 must be the same number.
  return *size == 1 ? *number : tidy(*number * *size);
}

}  // namespace

std::optional<double> millimetres_in(std::string_view unit) {
  return size_of(unit, {{"nm", 1e-6},
                        {"um \u00B5m \u03BCm micron", 1e-3},
                        {"mm millimeter millimetre", 1},
                        {"cm centimeter centimetre", 10},
                        {"m meter metre", 1000},
                        {"in inch", 25.4},
                        {"ft foot", 304.8}});
}

std::optional<double> parse_length(std::string_view text) {
  return parse_with_unit(text, "mm", millimetres_in);
}

std::optional<double> parse_memory(std::string_view text) {
  return parse_with_unit(text, "mb", bytes_in);
}

std::optional<double> parse_duration(std::string_view text) {
  text = trim(text);
  if (const auto bare = parse_number(text)) return bare;
  std::optional<double> total;
  while (!text.empty()) {
    const auto number = take_number(text);
    std::size_t length = 0;
    while (length < text.size() && !is_digit(text[length])) ++length;
    const auto size = seconds_in(trim(text.substr(0, length)));
    if (!number || !size) return std::nullopt;
    total = total.value_or(0) + *number * *size;
    text.remove_prefix(length);
  }
  return std::isfinite(total.value_or(0)) ? total : std::nullopt;
}

std::optional<bool> parse_flag(std::string_view text) {
  const std::string word = lower(trim(text));
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  return std::nullopt;
}

std::string show_duration(double seconds) {
  const long long whole = std::llround(seconds);
  if (whole < 60) return show(seconds, 3) + "s";
  if (whole < 3600) return fmt::format("{}min {:02}s", whole / 60, whole % 60);
  return fmt::format("{}h {:02}min {:02}s", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string show_memory(double bytes) {
  return bytes < 1e9 ? show(bytes / 1e6, 3) + " MB" : show(bytes / 1e9, 3) + " GB";
}

}  // namespace slicegraph
