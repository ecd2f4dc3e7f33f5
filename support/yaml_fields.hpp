#pragma once
#include <optional>

#include "support/yaml.hpp"

namespace slicegraph {

/// Reads the values of a YAML data file. What is wrong becomes a fault and a harmless stand-in, so
/// that reading goes on and `finish` can report all faults at once.
class YamlFields {
 public:
  std::vector<Fault> faults;

  /// The file's map, which may have these keys beside its version and `about`.
  /// @throws BadInput if nothing can be read from it.
  [[nodiscard]] Yaml open(const std::filesystem::path& path, std::vector<std::string> keys);
  /// @throws BadInput if there are faults.
  void finish() const;

  const Yaml& required(const Yaml& map, const char* key);
  /// The items of a list, which must have some.
  const std::vector<Yaml>& list(const Yaml& value);

  double length(const Yaml& value);
  double positive_length(const Yaml& map, const char* key);
  /// A list of exactly this many.
  std::vector<double> lengths(const Yaml& value, std::size_t count);
  /// It is required unless it has a `fallback`.
  double number(const Yaml& map, const char* key, double least, double most,
                std::optional<double> fallback);
  /// The first of the choices is the default.
  std::string choice(const Yaml& map, const char* key, const std::vector<std::string>& choices);

 private:
  void expected(const Yaml& value, const std::string& what);

  Yaml missing_;
};

}  // namespace slicegraph
