#include "support/yaml_fields.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {

Yaml YamlFields::open(const std::filesystem::path& path, std::vector<std::string> keys) {
  Yaml root = read_versioned_yaml(path, faults);
  if (!root.is_map()) finish();
  keys.insert(keys.end(), {"slicegraph", "about"});
  check_keys(root, keys, faults);
  return root;
}

void YamlFields::finish() const {
  if (!faults.empty()) throw BadInput("{}", list_faults(faults));
}

void YamlFields::expected(const Yaml& value, const std::string& what) {
  if (&value == &missing_) return;  // That is already a fault.
  faults.push_back(
      {value.place, fmt::format("{} must be {}{}{}", value.key.empty() ? "this" : value.key, what,
                                value.is_scalar() ? ", not " + in_quotes(value.text) : "",
                                decimal_comma_hint(value.text))});
}

const Yaml& YamlFields::required(const Yaml& map, const char* key) {
  if (const Yaml* value = map.find(key)) return *value;
  faults.push_back({map.place, fmt::format("'{}' is missing here", key)});
  return missing_;
}

const std::vector<Yaml>& YamlFields::list(const Yaml& value) {
  if (value.is_list() && !value.items.empty()) return value.items;
  expected(value, "a list with at least one item");
  return missing_.items;
}

double YamlFields::length(const Yaml& value) {
  const auto parsed = parse_length(value.text);
  if (!parsed) expected(value, "a length");
  return parsed.value_or(1);
}

double YamlFields::positive_length(const Yaml& map, const char* key) {
  const Yaml& value = required(map, key);
  if (const double parsed = length(value); parsed > 0) return parsed;
  expected(value, "above 0");
  return 1;
}

std::vector<double> YamlFields::lengths(const Yaml& value, std::size_t count) {
  std::vector<double> result(count);
  if (!value.is_list() || value.items.size() != count) {
    expected(value, fmt::format("a list of {} lengths", count));
    return result;
  }
  for (std::size_t i = 0; i < count; ++i) result[i] = length(value.items[i]);
  return result;
}

double YamlFields::number(const Yaml& map, const char* key, double least, double most,
                          std::optional<double> fallback) {
  if (fallback && map.find(key) == nullptr) return *fallback;
  const Yaml& value = required(map, key);
  const auto parsed = parse_number(trim(value.text));
  if (parsed && *parsed >= least && *parsed <= most) return *parsed;
  expected(value, fmt::format("a number from {} to {}", least, most));
  return least;
}

std::string YamlFields::choice(const Yaml& map, const char* key,
                               const std::vector<std::string>& choices) {
  const Yaml* value = map.find(key);
  if (value == nullptr) return choices.front();
  for (const std::string& choice : choices) {
    if (equal_ignoring_case(choice, value->text)) return choice;
  }
  expected(*value, join(choices, " or "));
  return choices.front();
}

}  // namespace slicegraph
