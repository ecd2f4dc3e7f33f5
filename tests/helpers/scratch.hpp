#pragma once
#include <filesystem>
#include <string>
#include <vector>

#include "data/mesh.hpp"
#include "support/temporary_folder.hpp"

namespace slicegraph {

/// A test's own folder.
class Scratch {
 public:
  [[nodiscard]] std::filesystem::path path(const std::string& name = "") const {
    return folder_.path() / name;
  }

  /// These return the file's path.
  std::filesystem::path write(const std::string& name, std::string_view content) const;
  std::filesystem::path write_stl(const std::string& name, const Mesh& mesh) const;

  [[nodiscard]] std::string read(const std::string& name) const;
  /// All that is in a folder, hidden or not, sorted; nothing if there is no such folder.
  [[nodiscard]] std::vector<std::string> list(const std::string& name) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace slicegraph
