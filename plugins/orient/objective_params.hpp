#pragma once
#include "common/adapter.hpp"
#include "orient/rank.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {

struct ObjectiveParams {
  Node* node;
  Param<double> alpha{node, "alpha",
                      "The weight of the layer count, against the rest for the error.",
                      for_all(a_number(a_share, "0.5"))};
  Param<double> printability{node, "printability",
                             "The weight of overhangs and of contact with the bed; 0 ignores them.",
                             for_all(a_number(non_negative, "1"))};
  Param<std::optional<std::string>> formula{
      node, "objective",
      "A formula to minimise instead, of layers, error, "
      "time, height, overhang, bridge, support, contact, x, y and z."};

  PoseObjective operator*() const { return {*alpha, *printability, *formula}; }
};

[[nodiscard]] inline Poses::Pose pose_of(const Direction& direction, const ListInput<Trial>& trials,
                                         std::size_t index) {
  const ItemList::Item& item = trials.items()[index];
  return {direction, item.value ? std::optional(*trials[index]) : std::nullopt, 0, item.failed_node,
          item.failure};
}

}  // namespace slicegraph
