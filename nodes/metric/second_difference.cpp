#include "metric/second_difference.hpp"

#include <algorithm>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metric/second_difference.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace slicegraph::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void second_differences(double bottom, const double* tops, const double* middles, double scale,
                        double* out, std::size_t count) {
  const hn::ScalableTag<double> d;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
    const auto ends = hn::Add(hn::Set(d, bottom), hn::LoadU(d, tops + i));
    const auto sum = hn::Add(hn::Sub(ends, hn::LoadU(d, middles + i)), hn::LoadU(d, out + i));
    hn::StoreU(hn::Mul(hn::Max(sum, hn::Zero(d)), hn::Set(d, scale)), d, out + i);
  }
  for (; i < count; ++i) out[i] = std::max(0.0, bottom + tops[i] - middles[i] + out[i]) * scale;
}

}  // namespace slicegraph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace slicegraph {

HWY_EXPORT(second_differences);

void add_second_differences(double bottom, const double* tops, const double* middles, double scale,
                            std::span<double> out) {
  HWY_DYNAMIC_DISPATCH(second_differences)(bottom, tops, middles, scale, out.data(), out.size());
}

}  // namespace slicegraph
#endif
