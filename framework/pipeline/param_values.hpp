#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "slicegraph/declarations.hpp"
#include "support/yaml.hpp"

// From what was written to the value that a declaration asks for, and back to words.
namespace slicegraph {

/// Parses `written`, which may be null. Adds what is wrong to `faults`, calling the parameter
/// `name`.
[[nodiscard]] ParamValue parse_param(const Yaml& written, const ParamInfo& info,
                                     const std::string& name, std::vector<Fault>& faults);

/// A path, taken relative to the file that it was written in, or else to the working directory.
[[nodiscard]] std::filesystem::path path_from(const Place& place, std::string_view text);

/// A value as it would be typed on the command line.
[[nodiscard]] std::string as_typed(const Yaml& value);
[[nodiscard]] std::string as_typed(const ParamValue& value);

[[nodiscard]] std::vector<std::string> type_names();
[[nodiscard]] std::optional<ParamType> type_named(std::string_view name);

/// What a parameter takes, for help: "length > 0", "list of files", "exact | cover".
[[nodiscard]] std::string describe_type(const ParamInfo& info);

}  // namespace slicegraph
