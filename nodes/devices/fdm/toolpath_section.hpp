#pragma once
#include <string>

#include "data/section.hpp"
#include "fdm/toolpaths.hpp"

namespace slicegraph {

/// In the order of the roles, mostly from Okabe and Ito's colours, which colour-blind people tell
/// apart.
inline constexpr std::array<std::string_view, Toolpath::role_names.size()> role_colours{
    "#0072b2", "#56b4e9", "#d55e00", "#000000", "#b0b7c3", "#009e73",
    "#e69f00", "#cc79a7", "#8a8a5c", "#d6c520", "#7a4fa3"};

/// Pictures of some layers' lines, coloured by their role.
[[nodiscard]] Section toolpath_section(const Toolpaths& toolpaths);

}  // namespace slicegraph
