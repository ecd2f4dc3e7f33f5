#pragma once
#include <functional>
#include <string>

#include "models/real_models.hpp"

// Each part prints a Markdown table, and returns whether its targets were met.
namespace slicegraph::bench {

/// The error table and the solver, against the paper's algorithms on the same threads.
bool against_paper(const RealModels& models);
/// Whole commands: time and peak memory.
bool whole_commands(const RealModels& models);
/// Saliency, and the weighted error table against the plain one.
bool with_weights(const RealModels& models);
/// The error of other slicers' plans, over the least for their layer count.
bool against_peers(const RealModels& models);

/// The median time of `action` in seconds.
double median_seconds(int runs, const std::function<void()>& action);

/// "ok" or "MISSED"; the latter also clears `all_met`.
std::string verdict(bool met, bool& all_met);

}  // namespace slicegraph::bench
