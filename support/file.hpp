#pragma once
#include <filesystem>
#include <string>

namespace slicegraph {

/// Every byte of a regular file.
/// @throws BadInput, naming the file, if it cannot be read.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// A file's text, as `decode_text` gives it.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path);

}  // namespace slicegraph
