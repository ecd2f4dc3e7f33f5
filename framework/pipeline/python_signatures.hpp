#pragma once
#include "slicegraph/declarations.hpp"

// Reads the signatures in a Python file without running it, as `check` and `describe` must.
namespace slicegraph {

struct PythonSignature {
  std::string name;
  /// One for each argument with a default. That tells its type, if it is a literal.
  std::vector<ParamInfo> keywords;
};

/// The functions that the source defines at its top level, the last of each name.
[[nodiscard]] std::vector<PythonSignature> signatures_in(std::string_view source);

}  // namespace slicegraph
