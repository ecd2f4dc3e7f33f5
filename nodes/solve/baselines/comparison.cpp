#include "solve/baselines/comparison.hpp"

#include "data/stored_fields.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(Comparison, entries)
SLICEGRAPH_FIELDS(Comparison::Entry, curve, plan, volume_error, max_cusp, seconds, note,
                  print_seconds)
SLICEGRAPH_FIELDS(Curve, method, counts, series, heights, is_uniform)
SLICEGRAPH_FIELDS(Curve::Series, info, totals)

SLICEGRAPH_CACHED(Comparison)
SLICEGRAPH_CACHED(Curve)

}  // namespace slicegraph
