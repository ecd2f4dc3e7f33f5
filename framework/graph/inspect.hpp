#pragma once
#include "framework/graph/job.hpp"

namespace slicegraph {

/// JSON from which a form and a drawing of a pipeline can be made. Each of `params` has `name`,
/// `help`, `type`, `takes`, `value` and `choices`; each of `nodes` has `id`, `use` and `from`.
/// @throws InvalidPipeline
[[nodiscard]] std::string inspection_json(const Request& request, Catalog& catalog);

}  // namespace slicegraph
