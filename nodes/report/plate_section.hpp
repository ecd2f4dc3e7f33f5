#pragma once
#include "write/outcome.hpp"

// What a report says of each plate.
namespace slicegraph {

/// A table of the plate's layers before and after, by every measure.
[[nodiscard]] std::string before_and_after(const Outcome::Plate& plate);

/// `before` may be null.
[[nodiscard]] std::string thickness_chart(const Plan& plan, const Plan* before);

/// The level faces and other features that were wanted as boundaries, and are none.
[[nodiscard]] std::string features_inside_layers(const Plan& plan);

}  // namespace slicegraph
