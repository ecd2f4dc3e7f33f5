#pragma once
#include <span>

namespace slicegraph {

/// out[i] = max(0, bottom + tops[i] - middles[i] + out[i]) * scale, in the widest SIMD that the CPU
/// has.
void add_second_differences(double bottom, const double* tops, const double* middles, double scale,
                            std::span<double> out);

}  // namespace slicegraph
