#pragma once
#include "framework/cache/product.hpp"
#include "support/file.hpp"

// One result on disk. The file holds a checksum, an index, and then the parts that the index lists
// with their own checksums, so that a large value is read only if it is needed.
namespace slicegraph {

struct EntryContent {
  std::string use;  ///< The kind of node.
  Notes notes;
  std::map<std::string, std::string_view> files;
  std::map<std::string, std::string_view> values;
};

/// Returns the file's size.
/// @throws BadInput if it cannot be written.
std::size_t write_entry(const std::filesystem::path& path, const EntryContent& content);

class EntryFile {
 public:
  struct Part {
    std::size_t offset = 0;
    std::size_t size = 0;
    std::string hash;
  };

  /// This and `read` throw if the file is missing or damaged, or is another key's.
  explicit EntryFile(const std::filesystem::path& path);
  [[nodiscard]] std::string read(const Part& part) const;

  std::string use;
  Notes notes;
  std::map<std::string, Part> files;
  std::map<std::string, Part> values;

 private:
  InputFile file_;
  std::size_t first_part_ = 0;
};

}  // namespace slicegraph
