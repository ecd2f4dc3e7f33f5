#pragma once
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "framework/run/executor.hpp"

namespace slicegraph {

/// The warnings about the job itself, then those of its nodes.
[[nodiscard]] std::vector<std::string> all_warnings(const Job& job, const RunRecord& record);

/// What the nodes recorded. A name that is taken gets its node's id in front.
[[nodiscard]] Figures all_figures(const RunRecord& record);

/// A count is written without a decimal point.
[[nodiscard]] nlohmann::ordered_json figure_json(double value);

/// The content of run.json: what ran, with which values, on which files, and for how long.
[[nodiscard]] std::string run_json(const Request& request, const Job& job, const RunRecord& record,
                                   const std::vector<std::string>& outputs);

}  // namespace slicegraph
