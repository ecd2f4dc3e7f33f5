#pragma once

#include <array>
#include <optional>
#include <string>

#include "geometry/interpolate.hpp"

namespace slicegraph {

/// How a resin printer is driven, in mm and seconds.
struct ResinPrinter {
  double height = 0;   ///< Of the build volume.
  Polyline exposures;  ///< By thickness.
  int bottom_layers = 0;
  double bottom_exposure = 0;
  int transition_layers = 0;  ///< Over which the exposure falls from the bottom's to the usual one.
  double lift_height = 0;
  double lift_time = 0;
  double return_time = 0;
  double time_factor = 1;  ///< Its real times over the sums of those.

  /// In mm/min, as the files have them.
  [[nodiscard]] double lift_speed() const { return 60 * lift_height / lift_time; }
  [[nodiscard]] double return_speed() const { return 60 * lift_height / return_time; }
  /// The share of the way from its usual exposure to `bottom_exposure` that a layer goes.
  [[nodiscard]] double bottom_share(int layer) const;
  [[nodiscard]] double exposure(int layer, double thickness) const;
};

/// How its masks are made and stored.
struct ResinScreen {
  std::array<int, 2> resolution{};  ///< 0 if it is not known.
  bool mirror_x = false;
  bool mirror_y = false;
  bool is_portrait = false;
  std::optional<int> rays_across;  ///< Along each side of a pixel.
  std::string format;
  bool keeps_uneven_layers = false;
};

}  // namespace slicegraph
