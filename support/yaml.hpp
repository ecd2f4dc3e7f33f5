#pragma once
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// Where something was written: `file:line:column`, or only a source such as "command line".
struct Place {
  std::string_view source;  ///< It is kept for good, since places are copied with every value.
  int line = 0;
  int column = 0;

  Place() = default;
  explicit Place(const std::string& where, int line_number = 0, int column_number = 0);

  [[nodiscard]] std::string text() const;
  bool operator==(const Place&) const = default;
};

/// Something wrong with a file, and where.
struct Fault {
  Place place;
  std::string what;

  [[nodiscard]] std::string text() const { return place.text() + ": " + what; }
};

/// One line for each different fault, in the order of their places.
[[nodiscard]] std::string list_faults(std::vector<Fault> faults);

/// A YAML value that knows its place. Scalars stay text, so `010` and `no` mean what the reader of
/// the value says they mean. Aliases and `<<` merges are already expanded.
struct Yaml {
  enum class Kind { null, scalar, list, map };

  Kind kind = Kind::null;
  Place place;
  std::string text;         ///< Of a scalar.
  std::vector<Yaml> items;  ///< Of a list or a map, in the file's order.
  std::string key;          ///< Of a map's item.
  Place key_place;

  [[nodiscard]] static Yaml scalar(std::string text, Place place);

  [[nodiscard]] bool is_null() const { return kind == Kind::null; }
  [[nodiscard]] bool is_scalar() const { return kind == Kind::scalar; }
  [[nodiscard]] bool is_list() const { return kind == Kind::list; }
  [[nodiscard]] bool is_map() const { return kind == Kind::map; }

  /// A map's item, or null.
  [[nodiscard]] const Yaml* find_exactly(std::string_view name) const;
  /// For keywords: the item in any letter case if there is none in this; or null.
  [[nodiscard]] const Yaml* find(std::string_view name) const;
};

/// Reads one of our YAML files: a map that states its format version as `slicegraph: 1`.
/// Adds what is wrong to `faults`. The result is null if nothing more can be learned from the file.
[[nodiscard]] Yaml read_versioned_yaml(const std::filesystem::path& path,
                                       std::vector<Fault>& faults);

/// Adds a fault for each key of `map` that is not among `valid`.
void check_keys(const Yaml& map, const std::vector<std::string>& valid, std::vector<Fault>& faults);

}  // namespace slicegraph
