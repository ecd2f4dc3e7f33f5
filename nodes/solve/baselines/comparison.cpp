#include "solve/baselines/comparison.hpp"

#include <fmt/core.h>

#include "data/stored_fields.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(Comparison, metric, bounded, entries)
SLICEGRAPH_FIELDS(Comparison::Entry, curve, plan, error, max_cusp, seconds, note, print_seconds)
SLICEGRAPH_FIELDS(Curve, method, counts, series, heights, is_uniform)
SLICEGRAPH_FIELDS(Curve::Series, info, totals)

SLICEGRAPH_CACHED(Comparison)
SLICEGRAPH_CACHED(Curve)

std::string compared_error(double error) {
  return fmt::format("{:.{}f}", error, error < 1 ? 4 : 2);
}

}  // namespace slicegraph
