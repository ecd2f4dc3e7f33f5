#pragma once
#include "fdm/skin_and_core.hpp"

namespace slicegraph {

/// Non-planar top surfaces: moves the paths of a layer onto the gentle slope above or below them,
/// where the next layer does not cover them, and orders them from low to high. The nozzle is then
/// swept along them all. Where it would collide, as with a bridge, whose order is fixed, they stay
/// flat.
/// @pre The context has a surface.
void follow_surface(std::vector<Toolpath>& paths, int layer, const SlabContext& context);

}  // namespace slicegraph
