#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers from and to text. Nothing here depends on the locale.
namespace slicegraph {

/// Removes a finite decimal number from the front of `text` and returns it.
std::optional<double> take_number(std::string_view& text);

/// The finite decimal number that is the whole of `text`.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);

/// Advice to append to a message if `text` has a comma between digits; otherwise empty.
[[nodiscard]] std::string_view decimal_comma_hint(std::string_view text);

/// `value` rounded to 12 significant digits, which drops the noise of binary arithmetic:
/// 3 * 0.1 gives 0.3.
[[nodiscard]] double tidy(double value);

/// `value` with at most this many significant digits, and no exponent in everyday ranges.
[[nodiscard]] std::string show(double value, int digits = 9);

/// `value` rounded to at most this many decimals, without zeros at the end. It is fast.
/// @pre Its digits fit 63 bits.
[[nodiscard]] std::string decimals(double value, int count);

/// The least number of four significant digits that is not below `value`, as text. For advice that
/// still holds when it is typed back in.
[[nodiscard]] std::string show_rounded_up(double value);

}  // namespace slicegraph
