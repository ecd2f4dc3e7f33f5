#pragma once

namespace slicegraph {

inline constexpr const char* deflection_help =
    "How far the triangles for a STEP file may be from its surfaces.";
inline constexpr const char* usual_deflection = "0.01";

}  // namespace slicegraph
