#pragma once
#include "resin/resin_time.hpp"
#include "table_params.hpp"

namespace slicegraph {

/// What the time of a resin print depends on.
struct ExposureParams {
  Node* node;
  Param<Table<double>> exposure{node, "exposure",
                                "The exposure for each thickness; linear in between.",
                                a_duration(positive)};
  Param<double> lift_time{node, "lift_time", "The time to peel and lift, for each layer.",
                          a_duration(non_negative, "3s")};
  Param<double> return_time{node, "return_time", "The time to return and settle, for each layer.",
                            a_duration(non_negative, "2s")};
  Param<int> bottom_layers{node, "bottom_layers",
                           "Layers that get bottom_exposure, so that they stick.",
                           a_number({.least = 0, .most = 1000}, "4")};
  Param<double> bottom_exposure{node, "bottom_exposure", "The exposure of the bottom layers.",
                                a_duration(positive, "25s")};
  Param<int> transition_layers{
      node, "transition_layers",
      "The layers above the bottom layers, over which the exposure falls to the usual one.",
      a_number({.least = 0, .most = 1000}, "4")};

  [[nodiscard]] ResinPrinter printer() const {
    return {.exposures = by_thickness(exposure),
            .bottom_layers = *bottom_layers,
            .bottom_exposure = *bottom_exposure,
            .transition_layers = *transition_layers,
            .lift_time = *lift_time,
            .return_time = *return_time};
  }

  void check() const {
    if (!exposure.is_set()) throw Rejection("", "exposure=... is required: " + exposure.info.help);
    Adapter::blame(exposure, [&] { return by_thickness(exposure); });
  }
};

}  // namespace slicegraph
