#pragma once
#include "fdm/supports/undersides.hpp"

namespace slicegraph {

/// In line widths.
inline constexpr double interface_depth = 1.2;
/// The share of an interface that is plastic. Its lines stay apart, so that it peels off.
inline constexpr double interface_density = 0.7;

/// One layer of supports. It is as thick as the part's layers from `first` up to `last`.
struct SupportLayer {
  int first = 0;
  int last = 0;
  Region region;     ///< All that its plastic may cover.
  Region interface;  ///< Where it is dense, as the part lies just above. It may exceed `region`.
};

/// Drops columns from the `undersides` down to the part or the bed, and cuts the gaps out of them.
/// They are ascending, and none is empty.
[[nodiscard]] std::vector<SupportLayer> support_layers(const OutlineStack& part,
                                                       const std::vector<Region>& undersides,
                                                       const PathSettings& settings);

}  // namespace slicegraph
