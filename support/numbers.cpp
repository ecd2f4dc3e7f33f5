#include "support/numbers.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "support/text.hpp"

namespace slicegraph {
namespace {

std::string_view without_plus(std::string_view text) {
  return text.size() > 1 && text[0] == '+' && text[1] != '-' ? text.substr(1) : text;
}

double round_to_digits(double value, int digits) {
  return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

}  // namespace

std::optional<double> take_number(std::string_view& text) {
  const std::string_view digits = without_plus(text);
  double value = 0;
  const auto result = fast_float::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (result.ec != std::errc() || !std::isfinite(value)) return std::nullopt;
  text.remove_prefix(result.ptr - text.data());
  return value;
}

std::optional<double> parse_number(std::string_view text) {
  const auto value = take_number(text);
  return text.empty() ? value : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  text = without_plus(text);
  const char* end = text.data() + text.size();
  std::int64_t value = 0;
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

std::string_view decimal_comma_hint(std::string_view text) {
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ',' && is_digit(text[i - 1]) && is_digit(text[i + 1])) {
      return " (write decimals with a point, not a comma)";
    }
  }
  return "";
}

double tidy(double value) { return round_to_digits(value, 12); }

std::string show(double value, int digits) {
  // Adding zero turns -0 into 0.
  return fmt::format("{:.15g}", round_to_digits(value, digits) + 0.0);
}

std::string decimals(double value, int count) {
  double scale = 1;
  for (int i = 0; i < count; ++i) scale *= 10;
  auto digits = static_cast<std::uint64_t>(std::llrint(std::abs(value) * scale));
  const bool negative = value < 0 && digits > 0;
  for (; count > 0 && digits % 10 == 0; --count) digits /= 10;
  std::array<char, 48> text{};
  std::size_t start = text.size();
  for (int place = 0; digits > 0 || place <= count; ++place, digits /= 10) {
    if (place == count && count > 0) text[--start] = '.';
    text[--start] = static_cast<char>('0' + digits % 10);
  }
  if (negative) text[--start] = '-';
  return {text.data() + start, text.size() - start};
}

std::string show_rounded_up(double value) {
  if (!(value > 0) || !std::isfinite(value)) return show(value);
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 3);
  return show(std::ceil(tidy(value / unit)) * unit);
}

}  // namespace slicegraph
