#pragma once
#include "framework/graph/job.hpp"

namespace slicegraph {

/// What identifies the results of a job's nodes.
struct JobKeys {
  /// For each node that runs, a hash of its plugin's build, its parsed parameters, the bytes of the
  /// files that they name, and its inputs' keys. Its place in the pipeline plays no part.
  std::vector<Hash> nodes;
  std::map<std::filesystem::path, FileHashes::Entry> files;  ///< Its input files.

  [[nodiscard]] bool files_are_unchanged() const;
};

/// @throws BadInput if an input file cannot be read.
[[nodiscard]] JobKeys keys_of(const Job& job, Catalog& catalog);

}  // namespace slicegraph
