#include "support/temporary_folder.hpp"

#include <cstdlib>

#include "support/file.hpp"

namespace slicegraph {

TemporaryFolder::TemporaryFolder(const std::filesystem::path& parent) {
  std::string pattern = absolute(parent) / "slicegraph-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw unwritable(parent);
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace slicegraph
