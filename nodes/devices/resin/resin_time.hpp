#pragma once
#include "data/plan.hpp"
#include "machine/build_time.hpp"
#include "machine/resin_printer.hpp"

namespace slicegraph {

/// The seconds of each layer, with lifting.
[[nodiscard]] std::vector<double> layer_times(const Plan& plan, const ResinPrinter& printer);

/// The same for any slice. A slice does not know its number, so the longer exposure of the bottom
/// layers is spread over the height that they have if they are all of middling thickness.
/// @throws Infeasible if the limits allow a thickness outside the table of exposures.
[[nodiscard]] CostPtr resin_time(const Limits& limits, const ResinPrinter& printer);

}  // namespace slicegraph
