#include "framework/pipeline/param_values.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <set>

#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct TypeWords {
  ParamType type;
  std::string_view name;
  std::string_view expected;
};

constexpr std::array type_words{
    TypeWords{ParamType::flag, "flag", "true or false"},
    TypeWords{ParamType::integer, "integer", "a whole number"},
    TypeWords{ParamType::number, "number", "a number"},
    TypeWords{ParamType::length, "length", "a length such as 0.2, 65um or 0.004in"},
    TypeWords{ParamType::duration, "duration", "a time such as 90s, 45min or 1h30min"},
    TypeWords{ParamType::memory, "memory", "an amount of memory such as 500MB or 4GB"},
    TypeWords{ParamType::amount, "amount", "a number, or a length such as 65um"},
    TypeWords{ParamType::text, "text", "text"},
    TypeWords{ParamType::input_file, "file", "a file"},
    TypeWords{ParamType::output_file, "output", "a file name inside the output folder"},
    TypeWords{ParamType::program, "program", "a program or one of its arguments"},
};

const TypeWords& words_for(ParamType type) {
  return *std::ranges::find(type_words, type, &TypeWords::type);
}

std::string describe_range(const Range& range) {
  const std::string from = (range.excludes_least ? "> " : ">= ") + show(range.least);
  const std::string to = "<= " + show(range.most);
  if (std::isinf(range.least)) return std::isinf(range.most) ? "" : to;
  return std::isinf(range.most) ? from : from + " and " + to;
}

std::optional<double> number_of(std::string_view text, ParamType type) {
  switch (type) {
    case ParamType::flag:
      return parse_flag(text);
    case ParamType::integer: {
      const auto number = parse_number(text);
      const bool whole = number && *number == std::trunc(*number) &&
                         std::abs(*number) <= std::numeric_limits<int>::max();
      return whole ? number : std::nullopt;
    }
    case ParamType::length:
    case ParamType::amount:
      return parse_length(text);
    case ParamType::duration:
      return parse_duration(text);
    case ParamType::memory:
      return parse_memory(text);
    default:
      return parse_number(text);
  }
}

/// @throws BadInput with the words that follow the parameter's name.
ParamValue::Item parse_item(const Yaml& written, const ParamInfo& info) {
  const std::string_view expected = words_for(info.type).expected;
  if (!written.is_scalar()) throw BadInput("must be {}, not a list or a map", expected);
  const std::string_view text = trim(written.text);
  const auto unexpected = [&] {
    return BadInput("must be {}, not {}{}", expected, in_quotes(text), decimal_comma_hint(text));
  };

  if (info.type == ParamType::input_file) {
    if (text.empty()) throw unexpected();
    if (std::ranges::count(info.choices, text) > 0) return {.text = std::string(text)};
    return {.text = path_from(written.place, written.text)};
  }
  if (info.type == ParamType::output_file) {
    const auto path = std::filesystem::path(text).lexically_normal();
    if (!stays_in_folder(path)) throw unexpected();
    return {.text = path};
  }
  if (info.type == ParamType::text || info.type == ParamType::program) {
    if (info.choices.empty()) return {.text = written.text};
    for (const std::string& choice : info.choices) {
      if (equal_ignoring_case(choice, text)) return {.text = choice};
    }
    throw BadInput("cannot be {}{}", in_quotes(text), suggest(text, info.choices));
  }

  const auto number = number_of(text, info.type);
  if (!number) throw unexpected();
  const Range& range = info.range;
  if (*number < range.least || *number > range.most ||
      (range.excludes_least && *number == range.least)) {
    throw BadInput("must be {}, not {}", describe_range(range), text);
  }
  return {.text = std::string(text), .number = *number, .has_unit = !parse_number(text)};
}

/// The values in `written`, each with its key if the parameter is a table.
std::vector<Yaml> items_of(const Yaml& written, const ParamInfo& info) {
  if (written.is_null()) return {};
  if (info.shape == ParamShape::single) return {written};
  if (!written.is_scalar()) {
    if (written.is_map() && info.shape == ParamShape::list) return {written};
    if (info.shape == ParamShape::table) return written.items;
    // `[$a, $b]` joins two lists, also where they were typed with commas.
    std::vector<Yaml> items;
    for (const Yaml& item : written.items) {
      const bool is_written_item = item.is_scalar() && item.place.line > 0;
      std::ranges::move(is_written_item ? std::vector{item} : items_of(item, info),
                        std::back_inserter(items));
    }
    return items;
  }
  std::error_code ignored;
  if (info.type == ParamType::input_file &&
      std::filesystem::exists(path_from(written.place, written.text), ignored)) {
    return {written};  // A comma in the name of a file that exists separates nothing.
  }
  std::vector<Yaml> items;
  for (const std::string_view piece : split(written.text, ",")) {
    Yaml& item = items.emplace_back(Yaml::scalar(std::string(piece), written.place));
    if (const auto pair = split(piece, ":"); info.shape == ParamShape::table && pair.size() == 2) {
      item.key = pair[0];
      item.text = pair[1];
    }
  }
  return items;
}

}  // namespace

ParamValue parse_param(const Yaml& written, const ParamInfo& info, const std::string& name,
                       std::vector<Fault>& faults) {
  ParamValue value;
  std::set<std::string> keys;
  for (const Yaml& item : items_of(written, info)) {
    try {
      const bool keyed = info.shape == ParamShape::table;
      if (keyed && item.key.empty()) {
        throw BadInput("takes pairs such as a:1,b:2, not {}", in_quotes(as_typed(item)));
      }
      if (keyed && !keys.insert(item.key).second) {
        throw BadInput("has the key {} twice", in_quotes(item.key));
      }
      value.items.push_back(parse_item(item, info));
      if (keyed) value.items.back().key = item.key;
    } catch (const BadInput& error) {
      faults.push_back({item.place, name + " " + error.what()});
    }
  }
  return value;
}

std::filesystem::path path_from(const Place& place, std::string_view text) {
  // No shell has expanded this in a file, and not every shell does after a sign of equality.
  if (const char* home = std::getenv("HOME"); home != nullptr && text.starts_with("~/"))
    return std::filesystem::path(home).concat(text.substr(1));
  if (place.line == 0) return text;
  std::filesystem::path path = std::filesystem::path(place.source).parent_path();
  for (const auto& part : std::filesystem::path(text)) {
    if (part != ".") path /= part;
  }
  return path;
}

std::string as_typed(const Yaml& value) {
  std::vector<std::string> pieces;
  for (const Yaml& item : value.items) {
    pieces.push_back((value.is_map() ? item.key + ":" : "") + as_typed(item));
  }
  return value.is_scalar() ? value.text : join(pieces, ",");
}

std::string as_typed(const ParamValue& value) {
  std::vector<std::string> pieces;
  pieces.reserve(value.items.size());
  for (const ParamValue::Item& item : value.items)
    pieces.push_back((item.key.empty() ? "" : item.key + ":") + item.text);
  return join(pieces, ",");
}

std::vector<std::string> type_names() {
  std::vector<std::string> names;
  names.reserve(type_words.size());
  for (const TypeWords& words : type_words) names.emplace_back(words.name);
  return names;
}

std::optional<ParamType> type_named(std::string_view name) {
  const auto* found = std::ranges::find(type_words, name, &TypeWords::name);
  return found == type_words.end() ? std::nullopt : std::optional(found->type);
}

std::string describe_type(const ParamInfo& info) {
  std::string text(words_for(info.type).name);
  if (!info.choices.empty()) {
    text = join(info.choices, " | ") + (info.type == ParamType::input_file ? " | " + text : "");
  }
  if (const std::string range = describe_range(info.range); !range.empty()) text += " " + range;
  if (info.shape == ParamShape::single) return text;
  return (info.shape == ParamShape::list ? "list of " : "table of ") + text;
}

}  // namespace slicegraph
