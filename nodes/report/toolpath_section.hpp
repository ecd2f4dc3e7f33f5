#pragma once
#include <string>

#include "data/toolpaths.hpp"

namespace slicegraph {

/// HTML: pictures of some layers' lines, coloured by their role.
[[nodiscard]] std::string toolpath_section(const Toolpaths& toolpaths);

}  // namespace slicegraph
