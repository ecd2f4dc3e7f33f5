#pragma once
#include "data/progress.hpp"
#include "exact/solid.hpp"
#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// The limits with the peak features from the kind `least` on as pins: level faces first, then
/// level edges, corners and extreme points, each only if a plan within the tolerance remains. Those
/// that get no pin are named in `warnings`.
[[nodiscard]] Limits pin_peak_features(const PlacedSolid& solid, const SliceGraph& graph,
                                       PeakFeature::Kind least, Strength source,
                                       std::vector<std::string>& warnings);

/// The procedure of Suh and Wozny: each layer is as thick as the normals and curvatures on the
/// contour at its bottom allow. It looks ahead only to land on the pins.
[[nodiscard]] Plan stepwise(const PlacedSolid& solid, const SliceGraph& graph,
                            const Progress& progress = no_progress);

/// How far one can go straight up from a point of a circle before being `tolerance` away from it:
/// equations 2 to 4.
[[nodiscard]] double thickness_at(double nz, double curvature, double tolerance);

}  // namespace slicegraph
