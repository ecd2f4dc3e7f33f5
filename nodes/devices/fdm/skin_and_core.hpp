#pragma once
#include "fdm/top_surface.hpp"
#include "fdm/walls.hpp"

// Divides a slab into skin and core. The core is the intersection of its thin layers' insides, less
// their top surfaces, and is laid once, by the top layer. The rest of a thin layer is a band: the
// outer perimeter widens to cover a narrow one, and a wide one gets solid infill. Where paths
// follow the surface, the exposed part of a gentle slope is a tread. It gets concentric lines, so
// that each runs at about one height.
namespace slicegraph {

/// A region that is filled once for the layers from `first` up to the one that holds it.
struct Filling {
  Region region;
  int first = 0;
  bool is_solid = false;  ///< Whether it is so even outside the shells.
};

/// What a layer lays, before the infill is drawn and all is put in order.
struct LayerWork {
  Walls walls;
  std::vector<Toolpath> infill;
  std::vector<Filling> fillings;
};

/// One outline that the skin follows, for the layers from `first` up to `last`.
struct Pass {
  Region outline;
  int first = 0;
  int last = 0;
};

struct SlabContext {
  const Plan& plan;
  const PathSettings& settings;
  const std::vector<Region>& outlines;  ///< Of all layers.
  const TopSurface* surface = nullptr;  ///< Null unless paths follow it.
};

/// Adds the lines for a stack of passes, bottom first, to the work of their layers. A single pass
/// is laid whole.
void lay_slab(const std::vector<Pass>& passes, const SlabContext& context,
              std::vector<LayerWork>& work);

}  // namespace slicegraph
