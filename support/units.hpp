#pragma once
#include <optional>
#include <string>
#include <string_view>

namespace slicegraph {

/// Millimetres in the named unit: `um`, `mm`, `cm`, `m`, `in`, `ft`, or one of their long names.
[[nodiscard]] std::optional<double> millimetres_in(std::string_view unit);

/// "65um" or "0.004 in" in millimetres. A bare number is millimetres.
[[nodiscard]] std::optional<double> parse_length(std::string_view text);

/// "90s", "2h" or "1h30min" in seconds. A bare number is seconds.
[[nodiscard]] std::optional<double> parse_duration(std::string_view text);

/// "500MB" or "2GB" in bytes. A bare number is megabytes.
[[nodiscard]] std::optional<double> parse_memory(std::string_view text);

/// "1h 07min 25s", which `parse_duration` reads back.
[[nodiscard]] std::string show_duration(double seconds);
[[nodiscard]] std::string show_memory(double bytes);

[[nodiscard]] std::optional<bool> parse_flag(std::string_view text);

}  // namespace slicegraph
